package org.csid.core.internal.physics;

import java.util.List;
import org.csid.format.BadRequestException;

/** A slab of a material, with its density in g/cm3 and its thickness in cm. */
public record Layer(Material material, double density, double thickness) {
    public Layer {
        if (material == null) {
            throw new BadRequestException("A layer needs a \"material\".");
        }
        if (!(density >= 0 && thickness >= 0 && Double.isFinite(density * thickness))) {
            throw new BadRequestException("A layer's density and thickness cannot be negative.");
        }
    }

    /** The share of the photons of one energy that cross all the layers. */
    static double transmission(List<Layer> layers, double energy) {
        double depth = 0;
        for (Layer layer : layers) {
            depth += layer.opticalDepth(energy);
        }
        return Math.exp(-depth);
    }

    double opticalDepth(double energy) {
        return material.attenuation(energy) * density * thickness;
    }
}
