package org.csid.core.internal.xrf.scan;

import static org.csid.core.internal.kernel.Kernels.LANES;

/**
 * One tile's results, with group {@code g} at pixel {@code p} in {@code [g * 256 + p]}.
 *
 * @param classes each pixel's nearest class of material, if the fit has classes
 */
public record TileMaps(float[] areas, float[] variances, float[] chiSquare, float[] classes) {
    /** With room for a kernel's product of this many rows. */
    static TileMaps withRows(int rows) {
        return new TileMaps(new float[rows * LANES], new float[rows * LANES], new float[LANES], new float[LANES]);
    }
}
