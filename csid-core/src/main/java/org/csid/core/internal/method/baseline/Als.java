package org.csid.core.internal.method.baseline;

import java.util.Arrays;
import org.csid.core.analysis.UnusableSpectrumException;

/**
 * Eilers and Boelens' asymmetric least squares: {@code (W + λ D'D) z = W y}, where a point above z weighs p and any
 * other 1 - p. The matrix has five bands, so a pass is one LDL' factorisation in linear time.
 */
final class Als {
    private static final int MAX_PASSES = 50;

    /** The diagonal of λ D'D, and the two bands above it. */
    private final double[][] penalty;

    private final double asymmetry;

    /** D takes divided differences in units of the mean step: 1, -2, 1 on an even axis. */
    Als(double[] x, double lambda, double asymmetry) {
        this.asymmetry = asymmetry;
        penalty = new double[3][x.length];
        double step = (x[x.length - 1] - x[0]) / (x.length - 1);
        for (int i = 0; i + 2 < x.length; i++) {
            double left = (x[i + 1] - x[i]) / step;
            double right = (x[i + 2] - x[i + 1]) / step;
            double[] row = {1 / left, -1 / left - 1 / right, 1 / right};
            for (int j = 0; j < 3; j++) {
                for (int k = j; k < 3; k++) {
                    penalty[k - j][i + j] += lambda * row[j] * row[k] * 2 / (left + right);
                }
            }
        }
    }

    double[] baseline(double[] y) {
        // A constant passes through unchanged, and would only add rounding error.
        double mean = Arrays.stream(y).average().orElseThrow();
        double[] centred = Arrays.stream(y).map(value -> value - mean).toArray();
        double[] weights = new double[y.length];
        Arrays.fill(weights, 1);
        double[] z = new double[y.length];
        double[][] factor = new double[3][y.length];
        boolean changed = true;
        for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
            solve(weights, centred, factor, z);
            changed = false;
            for (int i = 0; i < y.length; i++) {
                double weight = centred[i] > z[i] ? asymmetry : 1 - asymmetry;
                changed |= weight != weights[i];
                weights[i] = weight;
            }
        }
        return Arrays.stream(z).map(value -> value + mean).toArray();
    }

    private void solve(double[] weights, double[] y, double[][] factor, double[] z) {
        double[] pivot = factor[0];
        double[] first = factor[1];
        double[] second = factor[2];
        for (int i = 0; i < y.length; i++) {
            double diagonal = weights[i] + penalty[0][i];
            double beside = penalty[1][i];
            z[i] = weights[i] * y[i];
            if (i >= 1) {
                diagonal -= first[i - 1] * first[i - 1] * pivot[i - 1];
                beside -= first[i - 1] * second[i - 1] * pivot[i - 1];
                z[i] -= first[i - 1] * z[i - 1];
            }
            if (i >= 2) {
                diagonal -= second[i - 2] * second[i - 2] * pivot[i - 2];
                z[i] -= second[i - 2] * z[i - 2];
            }
            if (!(diagonal > 1e-14 * penalty[0][i])) {
                throw new UnusableSpectrumException(
                        "The baseline is lost in rounding error on this axis. Lower lambda.");
            }
            pivot[i] = diagonal;
            first[i] = beside / diagonal;
            second[i] = penalty[2][i] / diagonal;
        }
        for (int i = y.length - 1; i >= 0; i--) {
            z[i] = z[i] / pivot[i]
                    - (i + 1 < y.length ? first[i] * z[i + 1] : 0)
                    - (i + 2 < y.length ? second[i] * z[i + 2] : 0);
        }
    }
}
