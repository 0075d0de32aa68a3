package org.csid.core.internal.method.baseline;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.method.signal.Noise;

/**
 * A polynomial that passes under the peaks: it is fitted again and again to the spectrum, cut off one standard
 * deviation above the fit before. A single fit would be lifted by the peaks' whole area.
 */
final class Polynomial {
    private static final int MAX_PASSES = 200;
    private static final double TOLERANCE = 1e-7;

    /** Orthonormal over the axis, so that a fit is a projection. */
    private final double[][] basis;

    Polynomial(double[] x, int degree) {
        basis = new double[degree + 1][x.length];
        Arrays.fill(basis[0], 1 / Math.sqrt(x.length));
        double middle = (x[0] + x[x.length - 1]) / 2;
        for (int k = 1; k <= degree; k++) {
            double[] before = basis[k - 1];
            double[] term = basis[k];
            Arrays.setAll(term, i -> (x[i] - middle) * before[i]);
            double[] known = project(term, k);
            Arrays.setAll(term, i -> term[i] - known[i]);
            double norm = Math.sqrt(StatUtils.sumSq(term));
            Arrays.setAll(term, i -> term[i] / norm);
        }
    }

    double[] baseline(double[] y) {
        double noise = Noise.quickly(y);
        double enough = 1e-3 * noise + TOLERANCE * (StatUtils.max(y) - StatUtils.min(y));
        double[] clipped = y.clone();
        double[] fit = project(clipped, basis.length);
        double change = Double.POSITIVE_INFINITY;
        for (int pass = 0; change > enough && pass < MAX_PASSES; pass++) {
            // Clipping at the noise level from the first pass would converge slowly when the noise is low.
            double margin = Math.max(noise, scatterBelow(y, fit));
            change = 0;
            for (int i = 0; i < y.length; i++) {
                double value = Math.min(y[i], fit[i] + margin);
                change = Math.max(change, Math.abs(value - clipped[i]));
                clipped[i] = value;
            }
            fit = project(clipped, basis.length);
        }
        return fit;
    }

    /** The standard deviation about the fit, judged from the side that has no peaks. */
    private static double scatterBelow(double[] y, double[] fit) {
        double squares = 0;
        for (int i = 0; i < y.length; i++) {
            double depth = Math.max(0, fit[i] - y[i]);
            squares += depth * depth;
        }
        return Math.sqrt(2 * squares / y.length);
    }

    private double[] project(double[] y, int terms) {
        double[] fit = new double[y.length];
        for (int k = 0; k < terms; k++) {
            Algebra.addScaled(fit, basis[k], Algebra.dot(basis[k], y));
        }
        return fit;
    }
}
