package org.csid.format.internal.codec;

import java.util.Arrays;
import org.csid.format.internal.bits.Bits;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.tile.Counts;
import org.csid.format.internal.tile.TileGrid;

/**
 * Predicts a row from the preceding rows of its band, assuming that each pixel keeps its recent share of the counts.
 * Across a peak those shares are the element's map, so what remains to be coded is little more than Poisson noise. The
 * arithmetic wraps at 32 bits, which can spoil a prediction but never a decoded count.
 */
final class Predictor {
    private final int[] history = new int[TileGrid.LANES];
    private final RowKernels kernels;
    private long historyTotal;

    Predictor(RowKernels kernels) {
        this.kernels = kernels;
    }

    void reset() {
        Arrays.fill(history, 0);
        historyTotal = 0;
    }

    boolean hasHistory() {
        return historyTotal > 0;
    }

    void learn(int[] row, int total) {
        kernels.blend(history, row);
        historyTotal = learnTotal(historyTotal, total);
    }

    void predict(int total, int[] centres) {
        kernels.rescale(history, scale(total, historyTotal), shift(total), Counts.LIMIT - 1, centres);
    }

    static int learn(int history, int count) {
        return history - (history >> 2) + (count << 2);
    }

    static long learnTotal(long historyTotal, int total) {
        return historyTotal - (historyTotal >> 2) + ((long) total << 2);
    }

    static int centre(int history, int total, long historyTotal) {
        int shift = shift(total);
        return (history * scale(total, historyTotal) + (1 << shift - 2)) >>> shift & Counts.LIMIT - 1;
    }

    private static int shift(int total) {
        return Math.min(34 - Bits.length(total), 24);
    }

    private static int scale(int total, long historyTotal) {
        return (int) (((long) total << shift(total)) / Math.max(historyTotal, 1));
    }
}
