package org.csid.core.internal.xrf.model;

import java.util.Arrays;
import java.util.List;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.math.Cholesky;

/** The weighted least-squares fit of some columns to a spectrum, with quadratic penalties on their amplitudes. */
public final class LinearFit {
    private final List<Column> weighted;
    private final double[] weights;
    private final Cholesky factor;
    private final double[] amplitudes;
    private final double[] residuals;
    private final double cost;

    /** Adds the square of {@code sum(factors[k] * amplitudes[first + k])} to the cost. */
    public record Penalty(int first, double[] factors) {
        Penalty shifted(int columns) {
            return new Penalty(first + columns, factors);
        }

        /**
         * The penalty for the next fit, after one in which the sum came to {@code value}. What the counts insist on
         * becomes cheap, so that a spline follows a steep foot without ringing elsewhere.
         */
        public Penalty loosened(double value) {
            return new Penalty(first, Algebra.scaled(factors, 1 / looseness(value)));
        }

        /** By what factor {@link #loosened} widens a penalty. */
        public static double looseness(double value) {
            return Math.hypot(1, 0.7 * value);
        }
    }

    /** The Gauss-Newton equations {@code curvature * step = gradient} of some non-linear parameters. */
    public record Step(double[][] curvature, double[] gradient) {}

    public LinearFit(List<Column> columns, List<Penalty> penalties, double[] weights, double[] counts) {
        this.weights = weights;
        this.weighted = columns.stream().map(column -> column.times(weights)).toList();
        int size = columns.size();
        double[][] gram = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                gram[i][j] = weighted.get(i).dot(columns.get(j));
            }
        }
        for (Penalty penalty : penalties) {
            for (int i = 0; i < penalty.factors.length; i++) {
                for (int j = 0; j <= i; j++) {
                    gram[penalty.first + i][penalty.first + j] += penalty.factors[i] * penalty.factors[j];
                }
            }
        }
        factor = new Cholesky(gram);
        amplitudes = factor.solve(project(counts));
        residuals = counts.clone();
        for (int i = 0; i < size; i++) {
            columns.get(i).addTo(residuals, -amplitudes[i]);
        }
        cost = Column.of(residuals).times(weights).dot(residuals) + penaltyCost(penalties);
    }

    public double amplitude(int column) {
        return amplitudes[column];
    }

    /** The counts less the fit. The caller must not change them. */
    public double[] residuals() {
        return residuals;
    }

    /** The weighted sum of squares, penalties included. */
    public double cost() {
        return cost;
    }

    public double[][] covariance() {
        return factor.inverse();
    }

    /** The variance of the sum of the amplitudes {@code from <= i < to}. */
    public double variance(int from, int to) {
        double[] selection = new double[amplitudes.length];
        Arrays.fill(selection, from, to, 1);
        return Algebra.dot(selection, factor.solve(selection), selection.length);
    }

    /** For each of the first {@code terms} amplitudes, the weights on the channels that give it. */
    public double[][] estimators(int terms) {
        double[][] covariance = covariance();
        double[][] rows = new double[terms][weights.length];
        for (int i = 0; i < terms; i++) {
            for (int j = 0; j < amplitudes.length; j++) {
                weighted.get(j).addTo(rows[i], covariance[i][j]);
            }
        }
        return rows;
    }

    /**
     * Variable projection in Kaufman's form: takes the derivatives of the fitted curve at fixed amplitudes, and
     * removes from them what a change of the amplitudes would make up for.
     */
    public Step step(double[][] derivatives) {
        int size = derivatives.length;
        double[][] curvature = new double[size][size];
        double[] gradient = new double[size];
        double[][] projections = new double[size][];
        for (int i = 0; i < size; i++) {
            Column derivative = Column.of(derivatives[i]).times(weights);
            projections[i] = project(derivatives[i]);
            double[] absorbed = factor.solve(projections[i]);
            gradient[i] = derivative.dot(residuals);
            for (int j = 0; j <= i; j++) {
                curvature[i][j] =
                        derivative.dot(derivatives[j]) - Algebra.dot(absorbed, projections[j], absorbed.length);
                curvature[j][i] = curvature[i][j];
            }
        }
        return new Step(curvature, gradient);
    }

    private double[] project(double[] spectrum) {
        double[] projection = new double[weighted.size()];
        for (int i = 0; i < projection.length; i++) {
            projection[i] = weighted.get(i).dot(spectrum);
        }
        return projection;
    }

    private double penaltyCost(List<Penalty> penalties) {
        double sum = 0;
        for (Penalty penalty : penalties) {
            sum += Math.pow(valueOf(penalty), 2);
        }
        return sum;
    }

    /** The sum whose square a penalty adds to the cost. */
    double valueOf(Penalty penalty) {
        double value = 0;
        for (int k = 0; k < penalty.factors.length; k++) {
            value += penalty.factors[k] * amplitudes[penalty.first + k];
        }
        return value;
    }
}
