package org.csid.core.internal.method.xas;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;

/** Rosner's two-sided generalised extreme Studentised deviate test, for samples of one size. */
final class Esd {
    private final double[] critical;

    /** @param most the largest number of outliers to look for; under half the size */
    Esd(int size, int most, double significance) {
        critical = criticalValues(size, most, significance);
    }

    static double[] criticalValues(int size, int most, double significance) {
        double[] critical = new double[most];
        for (int step = 0; step < most; step++) {
            double left = size - step;
            double t = -new TDistribution(null, left - 2).inverseCumulativeProbability(significance / (2 * left));
            critical[step] = (left - 1) * t / Math.sqrt((left - 2 + t * t) * left);
        }
        return critical;
    }

    /** The indices of the outliers, ascending. */
    int[] outliers(double[] sample) {
        double[] sorted = sample.clone();
        Arrays.sort(sorted);
        double[] removed = new double[critical.length];
        double[] statistics = statistics(sorted, removed);
        int count = critical.length;
        while (count > 0 && !(statistics[count - 1] > critical[count - 1])) {
            count--;
        }
        int[] found = new int[count];
        boolean[] taken = new boolean[count == 0 ? 0 : sample.length];
        for (int step = 0; step < count; step++) {
            int i = 0;
            while (taken[i] || sample[i] != removed[step]) {
                i++;
            }
            taken[i] = true;
            found[step] = i;
        }
        Arrays.sort(found);
        return found;
    }

    /** The statistic of each step. The value that each step takes out goes to {@code removed}. */
    double[] statistics(double[] sorted, double[] removed) {
        // Sums run outwards from the median: subtracting a huge outlier from a total would leave only rounding.
        int size = sorted.length;
        int middle = size / 2;
        double[] sums = new double[size];
        double[] squares = new double[size];
        for (int i = middle + 1; i < size; i++) {
            double value = sorted[i] - sorted[middle];
            sums[i] = sums[i - 1] + value;
            squares[i] = squares[i - 1] + value * value;
        }
        for (int i = middle - 1; i >= 0; i--) {
            double value = sorted[i] - sorted[middle];
            sums[i] = sums[i + 1] + value;
            squares[i] = squares[i + 1] + value * value;
        }
        double[] statistics = new double[critical.length];
        int low = 0;
        int high = size - 1;
        for (int step = 0; step < statistics.length; step++) {
            int left = size - step;
            double offset = (sums[low] + sums[high]) / left;
            double deviation = Math.sqrt((squares[low] + squares[high] - left * offset * offset) / (left - 1));
            double mean = sorted[middle] + offset;
            removed[step] = sorted[high] - mean > mean - sorted[low] ? sorted[high--] : sorted[low++];
            statistics[step] = deviation > 0 ? Math.abs(removed[step] - mean) / deviation : 0;
        }
        return statistics;
    }
}
