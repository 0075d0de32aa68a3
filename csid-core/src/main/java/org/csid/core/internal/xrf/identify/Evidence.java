package org.csid.core.internal.xrf.identify;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.xrf.material.ClassSum;
import org.csid.core.internal.xrf.model.PileUp;
import org.csid.core.internal.xrf.model.Response;

/**
 * One spectrum, in bins.
 *
 * @param sizes of the bins, in channels
 * @param pairs the shape of its sum peaks, of unit area
 * @param triples likewise of the sums of three photons
 * @param pairsError the relative error of each of those peaks
 */
record Evidence(double[] counts, double[] sizes, double[] pairs, double[] triples, double pairsError) {
    /** Below this many counts a bin's variance is taken from its neighbours too. */
    private static final double FEW = 50;

    /** The bins to each side that are looked at for the continuum: three peak widths. */
    private static final int REACH = 9;

    /** The model's error in the continuum, and beside a peak, as shares of that in a peak. */
    private static final double IN_CONTINUUM = 0.25;

    private static final double BESIDE_PEAK = 0.01;

    /** The error of each sum peak. Photons pair up within a pixel, so those of a scan are less sure. */
    private static final double PAIRS_ERROR = 0.15;

    private static final double SCAN_PAIRS_ERROR = 0.4;

    /** @param classes the parts of a scan within which its photons pair up; none for a single spectrum */
    static Evidence of(double[] spectrum, List<ClassSum> classes, SearchGrid bins, Response calibrated) {
        Response response = bins.onChannels(calibrated);
        double[] pairs = new double[response.grid().length()];
        for (ClassSum part : classes.isEmpty() ? List.of(new ClassSum(spectrum, 1)) : classes) {
            Algebra.addScaled(pairs, PileUp.of(part.counts(), response), 1.0 / Math.max(1, part.pixels()));
        }
        return new Evidence(
                bins.add(spectrum),
                bins.grid().sizes(),
                unitArea(bins.addFitted(pairs)),
                unitArea(bins.addFitted(PileUp.triples(spectrum, pairs, response))),
                classes.isEmpty() ? PAIRS_ERROR : SCAN_PAIRS_ERROR);
    }

    private static double[] unitArea(double[] curve) {
        double total = Arrays.stream(curve).sum();
        return Algebra.scaled(curve, total > 0 ? 1 / total : 0);
    }

    double total() {
        return Arrays.stream(counts).sum();
    }

    /** The sum peaks as large as the counts allow. A search starts so, or lone peaks would take their place. */
    List<Explanation.Part> sumPeaksAtMost() {
        double area = PileUp.greatestFactor(counts, pairs);
        return area > 0 ? List.of(new Explanation.Part(Candidate.sumPeaks(), area)) : List.of();
    }

    /** By counting statistics. */
    double[] variances() {
        double[] variances = new double[counts.length];
        Arrays.setAll(variances, i -> {
            double mean = (counts[Math.max(0, i - 1)] + counts[i] + counts[Math.min(counts.length - 1, i + 1)]) / 3;
            return Math.max(1, counts[i] < FEW ? mean : counts[i]);
        });
        return variances;
    }

    /** Roughly the continuum in each bin, and at least one count. */
    double[] levels() {
        return IntStream.range(0, counts.length)
                .mapToObj(this::sortedNear)
                .mapToDouble(near -> Math.max(1, near[near.length / 8]))
                .toArray();
    }

    /** What a relative error of the model is a share of, in each bin. */
    double[] errorScales() {
        double[] scales = levels();
        for (int i = 0; i < counts.length; i++) {
            double[] near = sortedNear(i);
            scales[i] =
                    Math.max(0, counts[i] - scales[i]) + IN_CONTINUUM * scales[i] + BESIDE_PEAK * near[near.length - 1];
        }
        return scales;
    }

    private double[] sortedNear(int bin) {
        return IntStream.range(Math.max(0, bin - REACH), Math.min(counts.length, bin + REACH + 1))
                .mapToDouble(i -> counts[i] * sizes[bin] / sizes[i])
                .sorted()
                .toArray();
    }
}
