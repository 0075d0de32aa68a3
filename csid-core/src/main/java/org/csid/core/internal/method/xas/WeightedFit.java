package org.csid.core.internal.method.xas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.internal.math.Algebra;

/**
 * Weighted least squares on fixed terms, so that a fit costs two passes over the data for each term. The terms are
 * made orthonormal, which stays accurate where they are nearly alike. Points of weight 0 get the fit's extrapolation.
 */
final class WeightedFit {
    /**
     * A term is linearly dependent, and is dropped, if orthogonalising leaves less than this fraction of its squared
     * norm.
     */
    private static final double DEPENDENT = 1e-20;

    private final double[] weights;
    private final List<double[]> basis = new ArrayList<>();

    WeightedFit(List<double[]> terms, double[] weights) {
        this.weights = weights;
        for (double[] term : terms) {
            // Orthogonalised twice, to remove the rounding error of the first time.
            double[] rest = rest(rest(term));
            double square = inner(rest, rest);
            if (square > DEPENDENT * inner(term, term)) {
                basis.add(Algebra.scaled(rest, 1 / Math.sqrt(square)));
            }
        }
    }

    /** The powers {@code first} to {@code last} of {@code (x - origin) / unit}. */
    static List<double[]> powers(double[] x, double origin, double unit, int first, int last) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(power -> Arrays.stream(x)
                        .map(value -> Math.pow((value - origin) / unit, power))
                        .toArray())
                .toList();
    }

    double inner(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += weights[i] * a[i] * b[i];
        }
        return sum;
    }

    /** The residual: the data minus their fit. */
    double[] rest(double[] y) {
        double[] rest = y.clone();
        for (double[] term : basis) {
            Algebra.addScaled(rest, term, -inner(term, rest));
        }
        return rest;
    }

    /**
     * The vector whose dot product with any data is the coefficient of one extra term, fitted together with the others.
     */
    double[] coefficientRow(double[] term) {
        double[] own = rest(term);
        double[] row = Algebra.scaled(own, 1 / inner(own, own));
        Arrays.setAll(row, i -> row[i] * weights[i]);
        return row;
    }

    /** The vector whose dot product with any data equals the dot product of {@code readout} with the data's fit. */
    double[] fitRow(double[] readout) {
        double[] row = new double[readout.length];
        for (double[] term : basis) {
            Algebra.addScaled(row, term, Algebra.dot(readout, term));
        }
        Arrays.setAll(row, i -> row[i] * weights[i]);
        return row;
    }
}
