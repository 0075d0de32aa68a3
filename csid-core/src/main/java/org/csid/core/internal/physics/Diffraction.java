package org.csid.core.internal.physics;

import java.util.List;
import org.csid.format.BadRequestException;

/**
 * A peak or a hump that belongs to no element: a part of the tube's continuum that crystals reflect to the detector.
 *
 * @param energy in keV
 * @param width its own full width at half maximum in keV, without the detector's
 */
public record Diffraction(double energy, double width) {
    private static final double FWHM_PER_SIGMA = 2.3548;

    public Diffraction {
        if (!(energy >= 0.1 && energy <= 300 && width >= 0 && width <= 30)) {
            throw new BadRequestException("A diffraction peak needs an energy of 0.1 to 300 keV and a width of up"
                    + " to 30, not " + energy + " and " + width + ".");
        }
    }

    /** Named after its energy, as {@code Scatter_Diffraction_5.79} is. */
    public Profile profile() {
        long hundredths = Math.round(100 * energy);
        String name = Profile.SCATTER + "_Diffraction_" + hundredths / 100 + (hundredths % 100 < 10 ? ".0" : ".")
                + hundredths % 100;
        return new Profile(
                name, List.of(Line.bare(energy, 1, Math.pow(width / FWHM_PER_SIGMA, 2), Line.Origin.DIFFRACTION)));
    }
}
