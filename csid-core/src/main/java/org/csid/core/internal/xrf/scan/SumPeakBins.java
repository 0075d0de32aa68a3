package org.csid.core.internal.xrf.scan;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.internal.kernel.Kernels;

/**
 * Takes each pixel's sum peaks off its bins. Most pairs of terms add next to nothing to most bins, so each pair lists
 * its bins by how much it matters there, and a tile goes only as far down the list as it needs. Immutable.
 */
final class SumPeakBins {
    /** What is left in a bin, in standard deviations of the mean pixel's counts. Hundreds of pairs can add up. */
    private static final double NEGLIGIBLE = 0.002;

    private final List<Pair> pairs;

    /** @param thresholds the product of amplitudes from which each bin matters, rising */
    private record Pair(int[] bins, float[] values, float[] thresholds) {}

    /**
     * @param shapes the bins of each pair's sum peaks, for a product of 1
     * @param noise the standard deviation of each bin in the mean pixel
     */
    SumPeakBins(List<double[]> shapes, double[] noise) {
        pairs = shapes.stream().map(shape -> pair(shape, noise)).toList();
    }

    /** From a block with the products of the amplitudes, in the order of the shapes. */
    void subtract(Kernels kernels, float[] products, float[] bins) {
        for (int row = 0; row < pairs.size(); row++) {
            float largest = 0;
            for (int at = row * LANES; at < (row + 1) * LANES; at++) {
                if (Math.abs(products[at]) > largest) {
                    largest = Math.abs(products[at]);
                }
            }
            Pair pair = pairs.get(row);
            for (int i = 0; i < pair.bins.length && pair.thresholds[i] < largest; i++) {
                kernels.addRow(-pair.values[i], products, row, bins, pair.bins[i]);
            }
        }
    }

    private static Pair pair(double[] shape, double[] noise) {
        int[] bins = IntStream.range(0, shape.length)
                .filter(bin -> shape[bin] != 0)
                .boxed()
                .sorted(Comparator.comparingDouble(bin -> noise[bin] / Math.abs(shape[bin])))
                .mapToInt(Integer::intValue)
                .toArray();
        var pair = new Pair(bins, new float[bins.length], new float[bins.length]);
        for (int i = 0; i < bins.length; i++) {
            pair.values[i] = (float) shape[bins[i]];
            pair.thresholds[i] = (float) (NEGLIGIBLE * noise[bins[i]] / Math.abs(shape[bins[i]]));
        }
        return pair;
    }
}
