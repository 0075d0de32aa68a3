package org.csid.format.internal.codec;

import java.util.Arrays;
import org.csid.format.internal.bits.Bits;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.tile.TileGrid;

/** Picks a cheap mode for a row of ranks. Any choice decodes, so this can improve without a change of format. */
final class ModeChooser {
    /** Below this mean count, prediction from earlier rows adds more noise than it removes. */
    private static final int MIN_MEAN_TO_PREDICT = 2;

    /** About what a change of mode adds to the header. */
    private static final int CHANGE_BITS = 6;

    /**
     * Escapes are slow to decode, so this many are charged one extra bit. That costs 0.15 % in size and saves 7 % in
     * time.
     */
    private static final int ESCAPES_WORTH_A_BIT = 4;

    private final RowKernels kernels;
    private final int[] centres = new int[TileGrid.LANES];
    private final int[] aroundMean = new int[TileGrid.LANES];
    private final int[] aroundPrediction = new int[TileGrid.LANES];
    private int[] ranks = aroundMean;
    private int bestMode;
    private long bestBits;

    ModeChooser(RowKernels kernels) {
        this.kernels = kernels;
    }

    /** The ranks for the mode last chosen. */
    int[] ranks() {
        return ranks;
    }

    int choose(int[] row, int total, int n, Predictor predictor, int previousMode) {
        int mean = RowMode.mean(total, n);
        Arrays.fill(centres, mean);
        int centre = RowMode.AROUND_MEAN;
        int sum = kernels.fold(row, centres, aroundMean, n);
        ranks = aroundMean;
        if (total < sum) {
            centre = RowMode.AROUND_ZERO;
            sum = total;
            ranks = row;
        }
        if (mean >= MIN_MEAN_TO_PREDICT && predictor.hasHistory()) {
            predictor.predict(total, centres);
            int predictedSum = kernels.fold(row, centres, aroundPrediction, n);
            // Prediction makes readers decode the preceding rows too, so it is used only for a clear gain.
            if (predictedSum < sum - sum / 32) {
                centre = RowMode.AROUND_PREDICTION;
                sum = predictedSum;
                ranks = aroundPrediction;
            }
        }
        return chooseWidths(centre, sum, n, previousMode);
    }

    private int chooseWidths(int centre, int sum, int n, int previousMode) {
        bestBits = Long.MAX_VALUE;
        int likely = Bits.length((sum + (long) sum / 2) / n);
        weigh(centre, likely, n, previousMode);
        weigh(centre, likely + 1, n, previousMode);
        // Narrower fields pay where a few pixels hold most of the counts.
        for (int bits = likely - 1; bits >= 0 && RowMode.fieldBits(bestMode) == bits + 1; bits--) {
            weigh(centre, bits, n, previousMode);
        }
        return bestMode;
    }

    private void weigh(int centre, int fieldBits, int n, int previousMode) {
        if (fieldBits > RankRow.MAX_BITS) {
            return;
        }
        long excess = kernels.excess(ranks, (1 << fieldBits) - 1, n);
        long escapes = excess >>> 32;
        long sum = excess & 0xFFFFFFFFL;
        int likely = escapes == 0 ? 0 : Math.max(0, Bits.length(sum / escapes) - 1);
        for (int riceBits = likely; riceBits <= likely + 1; riceBits++) {
            // The low bits are taken to hold a little under half their range, as the excess falls off.
            long quotients = Math.max(0, sum - escapes * ((1L << riceBits) - 1) * 2 / 5) >> riceBits;
            int mode = RowMode.of(centre, fieldBits, riceBits);
            long bits = (long) fieldBits * n + escapes * (1 + riceBits) + quotients;
            bits += escapes / ESCAPES_WORTH_A_BIT;
            bits += mode == previousMode ? 0 : CHANGE_BITS;
            if (bits < bestBits) {
                bestBits = bits;
                bestMode = mode;
            }
        }
    }
}
