package org.csid.core.internal.method.baseline;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.csid.core.analysis.UnusableSpectrumException;

/** Shirley's background: it goes from one end's level to the other's in step with the area of the peaks above it. */
public final class Shirley {
    private static final int MAX_PASSES = 1000;
    private static final double TOLERANCE = 1e-6;

    private Shirley() {}

    /** How many points at each end are averaged for its level. */
    public static int endPoints(int size) {
        return Math.max(1, Math.min(10, size / 25));
    }

    public static double[] baseline(double[] x, double[] y) {
        // Noise cancels in a signed area. Where that has no solution, only what lies above the background counts.
        return iterate(x, y, Double.NEGATIVE_INFINITY)
                .or(() -> iterate(x, y, 0))
                .orElseThrow(() -> new UnusableSpectrumException(
                        "The Shirley background does not converge. Give a range that ends on either side of a peak."));
    }

    /** Whether Shirley's iteration converges when the area is signed. */
    public static boolean converges(double[] x, double[] y) {
        return iterate(x, y, Double.NEGATIVE_INFINITY).isPresent();
    }

    private static Optional<double[]> iterate(double[] x, double[] y, double least) {
        int ends = endPoints(y.length);
        double first = StatUtils.mean(y, 0, ends);
        double last = StatUtils.mean(y, y.length - ends, ends);
        double enough = TOLERANCE * Math.abs(last - first);
        double[] background = new double[y.length];
        Arrays.fill(background, Math.min(first, last));
        if (first == last) {
            return Optional.of(background);
        }
        double[] area = new double[y.length];
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            for (int i = 1; i < y.length; i++) {
                double height = (y[i - 1] - background[i - 1] + y[i] - background[i]) / 2;
                area[i] = area[i - 1] + Math.max(least, height) * (x[i] - x[i - 1]);
            }
            double total = area[y.length - 1];
            if (!(total > 0)) {
                return Optional.empty();
            }
            double change = 0;
            // Undamped corrections oscillate when the background's step is as high as the peak.
            double damping = Math.min(0.7, 7.0 / (pass + 1));
            for (int i = 0; i < y.length; i++) {
                double step = first + (last - first) * area[i] / total - background[i];
                change = Math.max(change, Math.abs(step));
                background[i] += damping * step;
            }
            if (change <= enough + 4 * Math.ulp(first)) {
                return Optional.of(background);
            }
        }
        return Optional.empty();
    }
}
