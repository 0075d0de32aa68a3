package org.csid.core.internal.method.global;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.math.BoundedLeastSquares;
import org.csid.core.internal.math.BoundedLeastSquares.Equations;
import org.csid.core.internal.math.BoundedLeastSquares.Result;
import org.csid.core.internal.math.BoundedLeastSquares.Tolerance;
import org.csid.core.internal.math.Cholesky;
import org.csid.core.internal.method.decompose.AbundanceSolver;
import org.csid.core.internal.method.global.Model.Slope;
import org.csid.core.internal.method.global.Model.Variable;

/**
 * Variable projection: the residual of compressed spectra, {@code scores * loadings}, as a function of the non-linear
 * parameters alone, with the best heights solved for at each trial.
 */
@SuppressWarnings("ArrayRecordComponent")
record VariableProjection(Model model, double[][] loadings, double[][] scores, boolean nonNegative)
        implements BoundedLeastSquares.Problem<VariableProjection.Point> {
    private static final int MAX_ITERATIONS = 300;

    /**
     * The Gauss-Newton equations at one trial: {@code curvature * step = descent}.
     *
     * @param explained the sum of squares that is not in the cost
     */
    record Point(double[] values, double cost, double explained, double[] descent, double[][] curvature) {}

    Result<Point> minimise() {
        return solver().minimise(this, model.start());
    }

    /** The curvature's factor, without the variables that are fixed or stopped by a limit. */
    Cholesky curvature(Point point) {
        return solver().curvature(point.values, equations(point), 0);
    }

    private BoundedLeastSquares solver() {
        return new BoundedLeastSquares(each(Variable::least), each(Variable::most), MAX_ITERATIONS)
                .cautious(each(Variable::scale));
    }

    private double[] each(ToDoubleFunction<Variable> property) {
        return model.variables().stream().mapToDouble(property).toArray();
    }

    @Override
    public boolean allows(double[] values) {
        return model.allows(values);
    }

    @Override
    public double cost(Point point) {
        return point.cost;
    }

    @Override
    public Equations equations(Point point) {
        return new Equations(point.curvature, point.descent);
    }

    /**
     * The cost is a difference of large sums, so its rounding error grows with what is explained. In one spectrum, a
     * gain of one channel's share of the cost is a move of about one standard deviation.
     */
    @Override
    public Tolerance tolerance(Point point) {
        return new Tolerance(
                1e-10 * point.cost + 1e-15 * point.explained,
                point.cost / loadings[0].length + 1e-12 * point.explained);
    }

    @Override
    public Point at(double[] values) {
        double[][] shapes = model.shapes(values);
        int terms = shapes.length;
        double[][] gram = Algebra.dots(shapes, shapes);
        double[][] compressed = Algebra.dots(shapes, loadings);
        var solver = new AbundanceSolver(gram, nonNegative);
        // Spectra with the same heights held at zero share a projector, so only their sums matter.
        Map<Long, double[][]> momentsByHeld = new TreeMap<>();
        double[][] cross = new double[terms][loadings.length];
        double cost = 0;
        double explained = 0;
        for (double[] row : scores) {
            double[] dots = Algebra.dots(compressed, row);
            double[] heights = solver.solve(dots);
            double fitted = Algebra.dot(heights, dots);
            cost += Algebra.dot(row, row) - fitted;
            explained += fitted;
            Algebra.addOuter(cross, heights, row);
            Algebra.addOuter(
                    momentsByHeld.computeIfAbsent(held(heights), key -> new double[terms][terms]), heights, heights);
        }
        var point = new Point(
                values,
                Math.max(0, cost),
                explained,
                new double[values.length],
                new double[values.length][values.length]);
        List<Slope> slopes = model.slopes(values);
        double[][] curves = slopes.stream().map(Slope::curve).toArray(double[][]::new);
        for (Slope slope : slopes) {
            point.descent[slope.variable()] += Algebra.dot(Algebra.dots(loadings, slope.curve()), cross[slope.term()]);
        }
        var overlaps = new Overlaps(slopes, gram, Algebra.dots(curves, shapes), Algebra.dots(curves, curves));
        momentsByHeld.forEach((held, moments) -> overlaps.add(held, moments, point));
        return point;
    }

    /** One bit for each height that is held at zero. */
    private long held(double[] heights) {
        long held = 0;
        for (int t = 0; nonNegative && t < heights.length; t++) {
            held |= heights[t] == 0 ? 1L << t : 0;
        }
        return held;
    }

    /** The dot products among the shapes, of the slopes with the shapes, and among the slopes. */
    private record Overlaps(List<Slope> slopes, double[][] gram, double[][] withShapes, double[][] withSlopes) {
        /** Kaufman's approximation: of each slope, only the part that the free shapes cannot make up counts. */
        void add(long held, double[][] moments, Point point) {
            double[][] free = new double[gram.length][];
            // The factor leaves out a term whose row is zero.
            Arrays.setAll(free, t -> (held >> t & 1) == 0 ? gram[t] : new double[gram.length]);
            var factor = new Cholesky(free);
            for (int s = 0; s < slopes.size(); s++) {
                Slope one = slopes.get(s);
                point.descent[one.variable()] -= Algebra.dot(withShapes[s], moments[one.term()]);
                double[] madeUp = factor.solve(withShapes[s]);
                for (int u = 0; u < slopes.size(); u++) {
                    Slope other = slopes.get(u);
                    point.curvature[one.variable()][other.variable()] +=
                            moments[one.term()][other.term()] * (withSlopes[s][u] - Algebra.dot(madeUp, withShapes[u]));
                }
            }
        }
    }
}
