package org.csid.core.internal.xrf.model;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.math.Cholesky;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.config.Parameter;

/**
 * Levenberg-Marquardt over the non-linear parameters alone; every trial solves for the areas anew. It is written here
 * because the library's cannot hold a parameter at a bound, where tails and steps often end.
 */
final class Marquardt {
    private static final int MAX_ITERATIONS = 40;
    private static final double DIFFERENCE = 1e-6;

    /** The fit ends when a full step would lower chi-square by less than this, or by this share of it. */
    private static final double ABSOLUTE_GAIN = 0.05;

    private static final double RELATIVE_GAIN = 2e-4;

    private final Parameter[] free;
    private final Bounds[] bounds;
    private final List<Profile> peaks;
    private final Function<Response, LinearFit> solver;

    record Point(Response response, LinearFit fit, double cost, boolean converged) {}

    /** The first columns of the solver's fits must be those of {@code peaks}. */
    Marquardt(Map<Parameter, Bounds> bounds, List<Profile> peaks, Function<Response, LinearFit> solver) {
        this.free = bounds.keySet().toArray(Parameter[]::new);
        this.bounds = bounds.values().toArray(Bounds[]::new);
        this.peaks = peaks;
        this.solver = solver;
    }

    Point minimise(Response start) {
        Point best = evaluate(start);
        double damping = 1e-4;
        for (int iteration = 0; iteration < MAX_ITERATIONS && free.length > 0; iteration++) {
            LinearFit.Step equations = equations(best);
            double enough = ABSOLUTE_GAIN + RELATIVE_GAIN * best.cost;
            if (Algebra.dot(step(equations, best.response, 0), equations.gradient(), free.length) < enough) {
                return best;
            }
            Point trial = evaluate(move(best.response, step(equations, best.response, damping)));
            while (!(trial.cost < best.cost)) {
                damping *= 10;
                if (damping > 1e4) {
                    return best;
                }
                trial = evaluate(move(best.response, step(equations, best.response, damping)));
            }
            if (best.cost - trial.cost < enough) {
                return trial;
            }
            best = trial;
            damping = Math.max(1e-7, damping / 10);
        }
        return new Point(best.response, best.fit, best.cost, free.length == 0);
    }

    private Point evaluate(Response response) {
        LinearFit fit = solver.apply(response);
        double cost = fit.cost();
        for (int i = 0; i < free.length; i++) {
            cost += priorWeight(i) * Math.pow(response.get(free[i]) - bounds[i].value(), 2);
        }
        return new Point(response, fit, cost, true);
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

    private LinearFit.Step equations(Point point) {
        LinearFit.Step equations = point.fit.step(derivatives(point));
        for (int i = 0; i < free.length; i++) {
            equations.curvature()[i][i] += priorWeight(i);
            equations.gradient()[i] -= priorWeight(i) * (point.response.get(free[i]) - bounds[i].value());
        }
        return equations;
    }

    private double[] curve(Response response, LinearFit fit) {
        double[] curve = new double[response.grid().length()];
        for (int i = 0; i < peaks.size(); i++) {
            response.add(peaks.get(i), fit.amplitude(i), curve);
        }
        return curve;
    }

    /** The damped step. A parameter that would cross a bound stops there, and the others are solved for again. */
    private double[] step(LinearFit.Step equations, Response from, double damping) {
        int size = free.length;
        boolean[] held = new boolean[size];
        double[] step = new double[size];
        for (boolean again = true; again; ) {
            double[][] matrix = new double[size][size];
            double[] right = equations.gradient().clone();
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    right[i] -= held[j] ? equations.curvature()[i][j] * step[j] : 0;
                    matrix[i][j] = held[i] || held[j] ? 0 : equations.curvature()[i][j] * (i == j ? 1 + damping : 1);
                }
            }
            double[] solution = new Cholesky(matrix).solve(right);
            again = false;
            for (int i = 0; i < size; i++) {
                if (!held[i]) {
                    double wanted = from.get(free[i]) + solution[i];
                    step[i] = bounds[i].clamp(wanted) - from.get(free[i]);
                    held[i] = wanted < bounds[i].min() || wanted > bounds[i].max();
                    again |= held[i];
                }
            }
        }
        return step;
    }

    private Response move(Response from, double[] step) {
        double[] values = from.values();
        for (int i = 0; i < free.length; i++) {
            values[free[i].ordinal()] = bounds[i].clamp(from.get(free[i]) + step[i]);
        }
        return new Response(from.grid(), values);
    }
}
