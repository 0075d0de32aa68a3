package org.csid.tools.internal.simulate;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.List;

/**
 * How strongly a stack of paint layers emits one line group: primary fluorescence, absorbed on the way in and out.
 * The whole group is absorbed like its strongest line, so its profile is the same in every pixel.
 */
final class SimulatedEmission {
    private static final double GRAMS_IN_A_MILLIGRAM = 1e-3;

    private final double[] yields = new double[Pigment.values().length];
    private final double[] attenuations = new double[yields.length];

    SimulatedEmission(SimulatedGroup group) {
        int element = Xraylib.SymbolToAtomicNumber(group.element());
        for (Pigment pigment : Pigment.values()) {
            double in = Xraylib.CS_Total_CP(pigment.formula, Instrument.BEAM_KEV);
            double out =
                    Xraylib.CS_Total_CP(pigment.formula, group.mainEnergy()) / Math.sin(Instrument.TAKE_OFF_RADIANS);
            attenuations[pigment.ordinal()] = GRAMS_IN_A_MILLIGRAM * (in + out);
            yields[pigment.ordinal()] = GRAMS_IN_A_MILLIGRAM * massFraction(pigment, element) * group.crossSection();
        }
    }

    /** Photons for each photon of the beam, but for the detector's solid angle. Layers run from the surface down. */
    double of(List<Paint> layers) {
        double emitted = 0;
        double transmission = 1;
        for (Paint layer : layers) {
            double depth = layer.total(attenuations);
            if (depth > 0) {
                double absorbed = 1 - Math.exp(-depth);
                emitted += transmission * layer.total(yields) * absorbed / depth;
                transmission *= 1 - absorbed;
            }
        }
        return emitted;
    }

    private static double massFraction(Pigment pigment, int element) {
        var compound = Xraylib.CompoundParser(pigment.formula);
        for (int i = 0; i < compound.nElements; i++) {
            if (compound.Elements[i] == element) {
                return compound.massFractions[i];
            }
        }
        return 0;
    }
}
