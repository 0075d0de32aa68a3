package org.csid.core.internal.method.peaks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.math.Cholesky;

/** Levenberg-Marquardt within bounds, which the library's does not have. Equal bounds hold a parameter. */
final class BoundedFit {
    private static final int MAX_ITERATIONS = 200;
    private static final double GAIN = 1e-6;

    interface Model {
        /** Gives the weighted residuals, data less model, and fills the model's weighted slope by each parameter. */
        double[] residuals(double[] parameters, double[][] slopes);
    }

    /** The covariance is scaled by the reduced chi-square, and is zero for a parameter that ended on a bound. */
    record Result(double[] parameters, double[][] covariance, boolean converged) {}

    private record Point(double[] parameters, double cost, double[] gradient, double[][] curvature) {}

    private final Model model;
    private final double[] lower;
    private final double[] upper;
    private final double[][] slopes;

    BoundedFit(Model model, int points, double[] lower, double[] upper) {
        this.model = model;
        this.lower = lower;
        this.upper = upper;
        this.slopes = new double[lower.length][points];
    }

    Result minimise(double[] start) {
        double[] first = moved(start, new double[start.length]);
        Point best = point(first, model.residuals(first, slopes));
        double damping = 1e-4;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double[] trial = moved(best.parameters, factor(best, damping).solve(best.gradient));
            double[] residuals = model.residuals(trial, slopes);
            double gain = best.cost - Algebra.dot(residuals, residuals);
            if (gain > 0) {
                best = point(trial, residuals);
            }
            if (gain >= 0 ? gain <= GAIN * best.cost : damping > 1e6) {
                return result(best, true);
            }
            damping = gain > 0 ? Math.max(1e-9, damping / 5) : damping * 10;
        }
        return result(best, false);
    }

    private Result result(Point point, boolean converged) {
        long free = IntStream.range(0, lower.length)
                .filter(i -> point.curvature[i][i] > 0)
                .count();
        int points = slopes[0].length;
        double reduced = points > free ? point.cost / (points - free) : Double.NaN;
        // A trace of damping gives a parameter that the data leave open a huge variance, rather than none.
        double[][] covariance = factor(point, 1e-11).inverse();
        for (double[] row : covariance) {
            Arrays.setAll(row, i -> row[i] * reduced);
        }
        return new Result(point.parameters, covariance, converged);
    }

    /** A parameter that presses against its bound gets a row of zeros, which the factor leaves out. */
    private Point point(double[] at, double[] residuals) {
        double[] gradient = new double[at.length];
        double[][] curvature = new double[at.length][at.length];
        boolean[] free = new boolean[at.length];
        for (int i = 0; i < at.length; i++) {
            gradient[i] = Algebra.dot(slopes[i], residuals);
            free[i] = gradient[i] > 0 ? at[i] < upper[i] : at[i] > lower[i];
            for (int j = 0; free[i] && j <= i; j++) {
                curvature[i][j] = free[j] ? Algebra.dot(slopes[i], slopes[j]) : 0;
                curvature[j][i] = curvature[i][j];
            }
        }
        return new Point(at, Algebra.dot(residuals, residuals), gradient, curvature);
    }

    private static Cholesky factor(Point point, double damping) {
        double[][] matrix = Arrays.stream(point.curvature).map(double[]::clone).toArray(double[][]::new);
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] *= 1 + damping;
        }
        return new Cholesky(matrix);
    }

    private double[] moved(double[] from, double[] step) {
        return IntStream.range(0, from.length)
                .mapToDouble(i -> Math.max(lower[i], Math.min(upper[i], from[i] + step[i])))
                .toArray();
    }
}
