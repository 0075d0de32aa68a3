package org.csid.core.internal.xrf.model;

import java.util.Arrays;

/** The weights of a spectrum's channels. */
public final class Weights {
    /** The relative error of the model that is assumed until a first fit has shown it. */
    private static final double FIRST_MODEL_ERROR = 0.03;

    /**
     * The same for the tails and the step, as a share of the highest peak. Without it, a fit whose tails start too
     * high would give up that peak to spare the empty channels beside it.
     */
    private static final double FIRST_FLOOR = 5e-4;

    /** A residual beyond this many variances belongs to something that the model lacks. */
    private static final double OUTLIER = 9;

    private Weights() {}

    /** For a first fit, from the counts themselves. */
    public static double[] first(double[] counts) {
        double[] means = smoothed(counts);
        double floor = FIRST_FLOOR * Arrays.stream(means).max().orElse(0);
        return Arrays.stream(means)
                .map(mean -> 1 / (Math.max(1, mean) + Math.pow(FIRST_MODEL_ERROR * mean, 2) + floor * floor))
                .toArray();
    }

    /**
     * The counts to expect in each channel. They come from the fit, since weights from the counts would bias the areas
     * low; the counts only step in where the fit falls far short of them.
     */
    public static double[] expected(double[] counts, double[] fitted) {
        double[] expected = smoothed(counts);
        double mean = Arrays.stream(counts).map(Math::abs).average().orElse(0);
        double floor = mean > 0 ? Math.min(1, 0.1 * mean) : 1;
        for (int i = 0; i < expected.length; i++) {
            double surely = expected[i] - 3 * Math.sqrt(Math.abs(expected[i]));
            expected[i] = Math.max(floor, fitted[i] < 0.7 * surely ? surely : fitted[i]);
        }
        return expected;
    }

    /** Poisson weights, lowered all alike where the fit is worse than counting statistics explain. */
    static double[] poisson(double[] counts, double[] fitted) {
        double[] expected = expected(counts, fitted);
        double misfit = Math.max(1, chiSquare(counts, fitted, expected) / counts.length);
        return Arrays.stream(expected).map(variance -> 1 / (misfit * variance)).toArray();
    }

    /**
     * Weights that allow for the model's own error. With the billions of counts of a sum spectrum, Poisson weights
     * would have the continuum and the trace elements bend to mend the last per mille of the strongest peak.
     */
    static double[] tolerant(double[] counts, double[] fitted) {
        double[] expected = expected(counts, fitted);
        double error = modelError(counts, fitted, expected);
        double[] weights = new double[counts.length];
        for (int i = 0; i < weights.length; i++) {
            double variance = expected[i] + Math.pow(error * expected[i], 2);
            double residual = counts[i] - fitted[i];
            // The margin of a few counts spares the long upper tail of a Poisson distribution with a small mean.
            weights[i] = 1 / Math.max(variance, residual * residual / OUTLIER - 2);
        }
        return weights;
    }

    /** The relative error of the model that, with counting statistics, explains the residuals that are not outliers. */
    static double modelError(double[] counts, double[] fitted, double[] expected) {
        double low = 1e-5;
        double high = 1;
        while (high > 1.1 * low) {
            double error = Math.sqrt(low * high);
            double sum = 0;
            for (int i = 0; i < counts.length; i++) {
                double residual = counts[i] - fitted[i];
                sum += Math.min(OUTLIER, residual * residual / (expected[i] * (1 + error * error * expected[i])));
            }
            if (sum > 1.1 * counts.length) {
                low = error;
            } else {
                high = error;
            }
        }
        return high;
    }

    static double chiSquare(double[] counts, double[] fitted, double[] variances) {
        double sum = 0;
        for (int i = 0; i < counts.length; i++) {
            sum += Math.pow(counts[i] - fitted[i], 2) / variances[i];
        }
        return sum;
    }

    private static double[] smoothed(double[] counts) {
        double[] smoothed = new double[counts.length];
        for (int i = 0; i < counts.length; i++) {
            smoothed[i] = (counts[Math.max(0, i - 1)] + counts[i] + counts[Math.min(counts.length - 1, i + 1)]) / 3;
        }
        return smoothed;
    }
}
