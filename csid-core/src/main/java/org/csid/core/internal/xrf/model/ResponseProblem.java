package org.csid.core.internal.xrf.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.csid.core.internal.math.BoundedLeastSquares;
import org.csid.core.internal.math.BoundedLeastSquares.Equations;
import org.csid.core.internal.math.BoundedLeastSquares.Result;
import org.csid.core.internal.math.BoundedLeastSquares.Tolerance;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.config.Parameter;

/** Chi-square as a function of the non-linear parameters alone; every trial solves for the areas anew. */
final class ResponseProblem implements BoundedLeastSquares.Problem<ResponseProblem.Point> {
    private static final int MAX_ITERATIONS = 40;
    private static final double DIFFERENCE = 1e-6;

    /** The fit ends when a full step would lower chi-square by less than this, or by this share of it. */
    private static final double ABSOLUTE_GAIN = 0.05;

    private static final double RELATIVE_GAIN = 2e-4;

    /**
     * A gain that no step achieves is a stall only above this much chi-square plus this share of it. Chi-square jumps
     * where a coefficient of the continuum gets pinned, and a good fit can end at such a jump with a few percent still
     * promised.
     */
    private static final double ABSOLUTE_STALL = 1;

    private static final double RELATIVE_STALL = 0.05;

    private final Response start;
    private final Parameter[] free;
    private final Bounds[] bounds;
    private final List<Profile> peaks;
    private final Function<Response, LinearFit> solver;

    record Point(Response response, LinearFit fit, double cost) {}

    /** The first columns of the solver's fits must be those of {@code peaks}. */
    ResponseProblem(
            Response start, Map<Parameter, Bounds> bounds, List<Profile> peaks, Function<Response, LinearFit> solver) {
        this.start = start;
        this.free = bounds.keySet().toArray(Parameter[]::new);
        this.bounds = bounds.values().toArray(Bounds[]::new);
        this.peaks = peaks;
        this.solver = solver;
    }

    /** Since chi-square has jumps, the kind of step decides where a fit ends: areas can differ by their uncertainty. */
    Result<Point> minimise() {
        double[] lower = Arrays.stream(bounds).mapToDouble(Bounds::min).toArray();
        double[] upper = Arrays.stream(bounds).mapToDouble(Bounds::max).toArray();
        return new BoundedLeastSquares(lower, upper, MAX_ITERATIONS)
                .pinning()
                .minimise(this, Arrays.stream(free).mapToDouble(start::get).toArray());
    }

    @Override
    public Point at(double[] values) {
        double[] all = start.values();
        for (int i = 0; i < free.length; i++) {
            all[free[i].ordinal()] = values[i];
        }
        var response = new Response(start.grid(), all);
        LinearFit fit = solver.apply(response);
        double cost = fit.cost();
        for (int i = 0; i < free.length; i++) {
            cost += priorWeight(i) * Math.pow(response.get(free[i]) - bounds[i].value(), 2);
        }
        return new Point(response, fit, cost);
    }

    @Override
    public double cost(Point point) {
        return point.cost;
    }

    @Override
    public Tolerance tolerance(Point point) {
        return new Tolerance(ABSOLUTE_GAIN + RELATIVE_GAIN * point.cost, ABSOLUTE_STALL + RELATIVE_STALL * point.cost);
    }

    /** A weak pull towards the start settles what the spectrum leaves open, such as zero against gain for one peak. */
    private double priorWeight(int i) {
        return 16 / Math.pow(bounds[i].max() - bounds[i].min(), 2);
    }

    /** How the fitted curve changes as each parameter moves by the spread of its prior. */
    List<Column> sensitivities(Point point) {
        double[][] derivatives = derivatives(point);
        return IntStream.range(0, free.length)
                .mapToObj(i -> Column.of(derivatives[i]).scaled(1 / Math.sqrt(priorWeight(i))))
                .toList();
    }

    private double[][] derivatives(Point point) {
        double[] curve = curve(point.response, point.fit);
        double[][] derivatives = new double[free.length][];
        for (int i = 0; i < free.length; i++) {
            double change = DIFFERENCE * (bounds[i].max() - bounds[i].min());
            derivatives[i] = curve(point.response.with(free[i], point.response.get(free[i]) + change), point.fit);
            for (int c = 0; c < curve.length; c++) {
                derivatives[i][c] = (derivatives[i][c] - curve[c]) / change;
            }
        }
        return derivatives;
    }

    @Override
    public Equations equations(Point point) {
        LinearFit.Step equations = point.fit.step(derivatives(point));
        for (int i = 0; i < free.length; i++) {
            equations.curvature()[i][i] += priorWeight(i);
            equations.gradient()[i] -= priorWeight(i) * (point.response.get(free[i]) - bounds[i].value());
        }
        return new Equations(equations.curvature(), equations.gradient());
    }

    private double[] curve(Response response, LinearFit fit) {
        double[] curve = new double[response.grid().length()];
        for (int i = 0; i < peaks.size(); i++) {
            response.add(peaks.get(i), fit.amplitude(i), curve);
        }
        return curve;
    }
}
