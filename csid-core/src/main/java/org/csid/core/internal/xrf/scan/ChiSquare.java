package org.csid.core.internal.xrf.scan;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.Arrays;

/** The reduced chi-square of a tile's pixels. */
final class ChiSquare {
    private ChiSquare() {}

    /**
     * Pearson's statistic, over its expectation. Channels that expect less than one count are weighted as if they
     * expected one, since a single photon there would otherwise outweigh the rest.
     *
     * @param fitted what the {@code curves} were fitted to: the counts, less any stripped continuum
     */
    static void find(float[] counts, float[] fitted, float[] curves, int channels, int terms, float[] out) {
        float[] expected = new float[LANES];
        Arrays.fill(out, 0);
        for (int i = 0; i < channels * LANES; i++) {
            float residual = fitted[i] - curves[i];
            float mean = counts[i] - residual;
            out[i % LANES] += residual * residual / Math.max(1, mean);
            expected[i % LANES] += Math.max(0, Math.min(1, mean));
        }
        float freedom = Math.max(1, channels - terms) / (float) channels;
        for (int lane = 0; lane < LANES; lane++) {
            out[lane] /= Math.max(1, expected[lane] * freedom);
        }
    }
}
