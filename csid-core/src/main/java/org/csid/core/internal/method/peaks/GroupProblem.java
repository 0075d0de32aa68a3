package org.csid.core.internal.method.peaks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.math.BoundedLeastSquares;
import org.csid.core.internal.math.BoundedLeastSquares.Equations;
import org.csid.core.internal.math.BoundedLeastSquares.Tolerance;
import org.csid.core.internal.math.Convergence;

/** The weighted least squares of a group of peaks, and the covariance of its answer. */
final class GroupProblem implements BoundedLeastSquares.Problem<GroupProblem.Point> {
    private static final int MAX_ITERATIONS = 200;
    private static final double NEGLIGIBLE = 1e-6;

    /** The share of the data's sum of squares that rounding may leave of an exact fit. */
    private static final double ROUNDING = 1e-20;

    interface Model {
        /** Gives the weighted residuals, data less model, and fills the model's weighted slope by each parameter. */
        double[] residuals(double[] parameters, double[][] slopes);
    }

    /** The covariance is scaled by the reduced chi-square, and is zero for a parameter that ended on a bound. */
    record Fit(double[] parameters, double[][] covariance, Convergence convergence) {}

    record Point(double[] residuals, double[][] slopes, double cost) {}

    private final Model model;
    private final int points;
    private final double rounding;
    private final double[] lower;
    private final double[] upper;

    /** The data are weighted as the residuals are. Equal bounds fix a parameter. */
    GroupProblem(Model model, double[] data, double[] lower, double[] upper) {
        this.model = model;
        this.points = data.length;
        this.rounding = ROUNDING * Algebra.dot(data, data);
        this.lower = lower;
        this.upper = upper;
    }

    Fit fit(double[] start) {
        var solver = new BoundedLeastSquares(lower, upper, MAX_ITERATIONS);
        BoundedLeastSquares.Result<Point> result = solver.minimise(this, start);
        Equations equations = equations(result.point());
        long free = IntStream.range(0, lower.length)
                .filter(i -> equations.curvature()[i][i] > 0 && !solver.isHeld(i, result.values(), equations))
                .count();
        double reduced = points > free ? result.point().cost / (points - free) : Double.NaN;
        // A trace of damping gives a parameter that the data leave open a huge variance, rather than none.
        double[][] covariance =
                solver.curvature(result.values(), equations, 1e-11).inverse();
        for (double[] row : covariance) {
            Arrays.setAll(row, i -> row[i] * reduced);
        }
        return new Fit(result.values(), covariance, result.convergence());
    }

    @Override
    public Point at(double[] values) {
        double[][] slopes = new double[values.length][points];
        double[] residuals = model.residuals(values, slopes);
        return new Point(residuals, slopes, Algebra.dot(residuals, residuals));
    }

    @Override
    public double cost(Point point) {
        return point.cost;
    }

    /** Most parameters of a pixel's fit are fixed, so their sums are skipped. */
    @Override
    public Equations equations(Point point) {
        double[] gradient = new double[lower.length];
        double[][] curvature = new double[lower.length][lower.length];
        for (int i = 0; i < lower.length; i++) {
            if (lower[i] < upper[i]) {
                gradient[i] = Algebra.dot(point.slopes[i], point.residuals);
                for (int j = 0; j <= i; j++) {
                    curvature[i][j] = lower[j] < upper[j] ? Algebra.dot(point.slopes[i], point.slopes[j]) : 0;
                    curvature[j][i] = curvature[i][j];
                }
            }
        }
        return new Equations(curvature, gradient);
    }

    /** A gain of one point's share of the cost is a move of about one standard deviation. */
    @Override
    public Tolerance tolerance(Point point) {
        return new Tolerance(NEGLIGIBLE * point.cost + rounding, point.cost / points + rounding);
    }
}
