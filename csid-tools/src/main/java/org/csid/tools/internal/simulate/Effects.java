package org.csid.tools.internal.simulate;

import org.csid.format.BadRequestException;

/**
 * What makes a simulated scan hard to fit.
 *
 * @param layered whether each pixel's own layers set its line ratios and the shape of its scatter. If not, every pixel
 *     has the painting's mean ones, and only the areas vary
 * @param pileUp the share of the photons that arrive in pairs, in a pixel of the mean count rate
 * @param drift the share by which the gain grows from the first row to the last
 */
public record Effects(boolean layered, double pileUp, double drift) {
    public static final Effects NONE = new Effects(false, 0, 0);

    /** As in a scanner's map of a real painting. */
    public static final Effects PAINTING = new Effects(true, 0.03, 0);

    public Effects {
        if (!(pileUp >= 0 && pileUp <= 0.5 && Math.abs(drift) <= 0.1)) {
            throw new BadRequestException("The simulator takes a pile-up of up to 0.5, and a drift of up to 0.1.");
        }
    }
}
