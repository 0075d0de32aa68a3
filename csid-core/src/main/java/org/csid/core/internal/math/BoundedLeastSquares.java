package org.csid.core.internal.math;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Levenberg-Marquardt within bounds. Equal bounds fix a parameter. It is written here because the library's needs every
 * residual in memory, and cannot hold a parameter at a bound. Immutable.
 */
public final class BoundedLeastSquares {
    private static final Damping BOLD = new Damping(1e-4, 10, 1e-6);
    private static final Damping CAUTIOUS = new Damping(1e-2, 5, 0);
    private static final double MIN_DAMPING = 1e-14;

    /** Beyond this a step is so short that rounding error would decide whether it lowers the cost. */
    private static final double MAX_DAMPING = 1e8;

    private final double[] lower;
    private final double[] upper;
    private final int maxIterations;
    private final double @Nullable [] scales;
    private final boolean pins;

    /**
     * A sum of squares to minimise.
     *
     * @param <P> what the caller keeps of a trial, such as the linear parameters that it solved for
     */
    public interface Problem<P> {
        /** Evaluates the model at values within the bounds. The array may be kept, but not changed. */
        P at(double[] values);

        /** A point whose cost is infinite or NaN is never moved to. */
        double cost(P point);

        /** Asked only of the start and of points that were moved to. The solver does not change them. */
        Equations equations(P point);

        Tolerance tolerance(P point);

        /** Whether the model can be evaluated at values that lie within the bounds. */
        default boolean allows(double[] values) {
            return true;
        }
    }

    /** The normal equations {@code curvature * step = gradient}: J'J and J'r, where r is the data less the model. */
    public record Equations(double[][] curvature, double[] gradient) {}

    /**
     * Two gains, in the units of the cost. Rounding error and inexact derivatives make the equations promise a little
     * even at a minimum, so a promise that cannot be kept is a stall only above the second.
     *
     * @param negligible a gain that is not worth another step
     * @param significant a gain that would change the answer for its user
     */
    public record Tolerance(double negligible, double significant) {}

    /**
     * The lowest point that was found.
     *
     * @param iterations how many steps led there
     */
    public record Result<P>(double[] values, P point, int iterations, Convergence convergence) {}

    /** After a step that fails the damping is at least {@code retry}, which spares trials that would differ little. */
    private record Damping(double first, double factor, double retry) {}

    private record Trial<P>(double[] values, P point, double cost) {}

    /** Damps each parameter by its own curvature, as Marquardt does, so that their units do not matter. */
    public BoundedLeastSquares(double[] lower, double[] upper, int maxIterations) {
        this(lower.clone(), upper.clone(), maxIterations, null, false);
    }

    private BoundedLeastSquares(
            double[] lower, double[] upper, int maxIterations, double @Nullable [] scales, boolean pins) {
        this.lower = lower;
        this.upper = upper;
        this.maxIterations = maxIterations;
        this.scales = scales;
        this.pins = pins;
    }

    /**
     * A solver for rough starts and models that fit badly. Damping is alike in units of each scale, as Levenberg's is,
     * so that what the data barely determine moves last. No step is longer than half a scale, lest a peak jump to its
     * neighbour's place, and each step's length is corrected by the cost that it meets.
     *
     * @param scales for each parameter, a move that changes the model much
     */
    public BoundedLeastSquares cautious(double[] scales) {
        return new BoundedLeastSquares(lower, upper, maxIterations, scales.clone(), pins);
    }

    /**
     * A solver whose steps stop every parameter that would cross a bound, in place of finding the best step within the
     * bounds. It needs more steps where many bounds are met. Convergence is judged alike.
     */
    public BoundedLeastSquares pinning() {
        return new BoundedLeastSquares(lower, upper, maxIterations, scales, true);
    }

    /** A start outside the bounds is first moved onto them. */
    public <P> Result<P> minimise(Problem<P> problem, double[] start) {
        Trial<P> best = evaluate(problem, moved(start, new double[start.length]));
        if (IntStream.range(0, lower.length).noneMatch(i -> lower[i] < upper[i])) {
            return result(best, 0, Convergence.CONVERGED);
        }
        if (!Double.isFinite(best.cost)) {
            return result(best, 0, Convergence.STALLED);
        }
        Damping schedule = scales == null ? BOLD : CAUTIOUS;
        double damping = schedule.first;
        for (int steps = 0; ; steps++) {
            Equations equations = problem.equations(best.point);
            Tolerance tolerance = problem.tolerance(best.point);
            double promised = promise(equations, bestStep(best.values, equations, 0));
            if (promised <= tolerance.negligible) {
                return result(best, steps, Convergence.CONVERGED);
            }
            if (steps >= maxIterations) {
                return result(best, steps, Convergence.OUT_OF_ITERATIONS);
            }
            boolean near = promised <= tolerance.significant;
            Optional<Trial<P>> better = search(problem, best, equations, damping);
            while (better.isEmpty()) {
                damping = Math.max(schedule.retry, damping * schedule.factor);
                if (damping > MAX_DAMPING) {
                    return result(best, steps, near ? Convergence.CONVERGED : Convergence.STALLED);
                }
                better = search(problem, best, equations, damping);
            }
            double gain = best.cost - better.get().cost;
            best = better.get();
            // A small gain alone proves nothing, since heavy damping makes it small anywhere.
            if (near && gain <= tolerance.negligible) {
                return result(best, steps + 1, Convergence.CONVERGED);
            }
            damping = Math.max(MIN_DAMPING, damping / schedule.factor);
        }
    }

    /** Whether a parameter is fixed, or presses against a bound. */
    public boolean isHeld(int parameter, double[] values, Equations equations) {
        double gradient = equations.gradient[parameter];
        return (values[parameter] <= lower[parameter] && gradient <= 0)
                || (values[parameter] >= upper[parameter] && gradient >= 0);
    }

    /** The factor of the damped curvature without the parameters that are held. Its inverse gives the covariance. */
    public Cholesky curvature(double[] values, Equations equations, double damping) {
        return factor(damped(equations.curvature, damping), held(values, equations));
    }

    private static <P> Result<P> result(Trial<P> best, int steps, Convergence convergence) {
        return new Result<>(best.values, best.point, steps, convergence);
    }

    private static <P> Trial<P> evaluate(Problem<P> problem, double[] values) {
        P point = problem.at(values);
        return new Trial<>(values, point, problem.cost(point));
    }

    /**
     * A lower point along the damped step. Where the model fits badly, Gauss-Newton steps are all too short or too
     * long, and the parabola through the cost at both ends of one shows by how much.
     */
    private <P> Optional<Trial<P>> search(Problem<P> problem, Trial<P> from, Equations equations, double damping) {
        double[] step = pins ? pinnedStep(from.values, equations, damping) : bestStep(from.values, equations, damping);
        Optional<Trial<P>> whole = below(from.cost, problem, from.values, step);
        if (scales == null || whole.isEmpty()) {
            return whole;
        }
        double cost = whole.get().cost;
        double slope = Algebra.dot(step, equations.gradient);
        double length = slope / Math.max(slope / 8, 2 * slope - (from.cost - cost));
        return Math.abs(length - 1) < 0.3
                ? whole
                : below(cost, problem, from.values, Algebra.scaled(step, length))
                        .or(() -> whole);
    }

    /** The point that a step leads to, if the step may be made and ends below a cost. */
    private <P> Optional<Trial<P>> below(double cost, Problem<P> problem, double[] from, double[] step) {
        double[] values = moved(from, step);
        for (int i = 0; i < values.length; i++) {
            if (!(Math.abs(values[i] - from[i]) <= (scales == null ? Double.MAX_VALUE : scales[i] / 2))) {
                return Optional.empty();
            }
        }
        return problem.allows(values)
                ? Optional.of(evaluate(problem, values)).filter(trial -> trial.cost < cost)
                : Optional.empty();
    }

    /** A step to a bound ends exactly on it, whatever the rounding of the sum. */
    private double[] moved(double[] from, double[] step) {
        double[] values = new double[from.length];
        for (int i = 0; i < values.length; i++) {
            if (step[i] <= lower[i] - from[i]) {
                values[i] = lower[i];
            } else if (step[i] >= upper[i] - from[i]) {
                values[i] = upper[i];
            } else {
                values[i] = Math.max(lower[i], Math.min(upper[i], from[i] + step[i]));
            }
        }
        return values;
    }

    /** The gain of a step if the model were linear. */
    private static double promise(Equations equations, double[] step) {
        return 2 * Algebra.dot(step, equations.gradient) - Algebra.dot(step, Algebra.dots(equations.curvature, step));
    }

    /** A damped step. A parameter that would cross a bound stops there, and the others are solved for again. */
    private double[] pinnedStep(double[] from, Equations equations, double damping) {
        double[][] matrix = damped(equations.curvature, damping);
        boolean[] held = new boolean[from.length];
        for (int i = 0; i < held.length; i++) {
            held[i] = lower[i] == upper[i];
        }
        double[] step = new double[from.length];
        for (boolean again = true; again; ) {
            double[] rest = equations.gradient.clone();
            Algebra.addScaled(rest, Algebra.dots(matrix, step), -1);
            Algebra.addScaled(step, factor(matrix, held).solve(rest), 1);
            again = false;
            for (int i = 0; i < step.length; i++) {
                if (step[i] < lower[i] - from[i] || step[i] > upper[i] - from[i]) {
                    step[i] = (step[i] > 0 ? upper[i] : lower[i]) - from[i];
                    held[i] = true;
                    again = true;
                }
            }
        }
        return step;
    }

    /**
     * The best damped step within the bounds, by an active set. Only this can tell a minimum, since a step that pins
     * the wrong parameters may promise nothing far from one.
     */
    private double[] bestStep(double[] from, Equations equations, double damping) {
        double[][] matrix = damped(equations.curvature, damping);
        boolean[] held = held(from, equations);
        double[] step = new double[from.length];
        double[] rest = equations.gradient.clone();
        // Rounding error could have one parameter held and freed for ever.
        for (int round = 0; round < 4 * from.length; round++) {
            double[] change = factor(matrix, held).solve(rest);
            double share = 1;
            int stopped = -1;
            for (int i = 0; i < from.length; i++) {
                double room = (change[i] > 0 ? upper[i] : lower[i]) - from[i] - step[i];
                if (change[i] != 0 && room / change[i] < share) {
                    share = Math.max(0, room / change[i]);
                    stopped = i;
                }
            }
            Algebra.addScaled(step, change, share);
            Algebra.addScaled(rest, Algebra.dots(matrix, change), -share);
            if (stopped >= 0) {
                step[stopped] = (change[stopped] > 0 ? upper[stopped] : lower[stopped]) - from[stopped];
                held[stopped] = true;
            } else if (!release(held, from, step, rest)) {
                break;
            }
        }
        return step;
    }

    /** Frees the first held parameter that what is left of the gradient draws away from its bound, if there is one. */
    private boolean release(boolean[] held, double[] from, double[] step, double[] rest) {
        for (int i = 0; i < held.length; i++) {
            if (held[i] && (rest[i] > 0 ? step[i] < upper[i] - from[i] : rest[i] < 0 && step[i] > lower[i] - from[i])) {
                held[i] = false;
                return true;
            }
        }
        return false;
    }

    private boolean[] held(double[] values, Equations equations) {
        boolean[] held = new boolean[values.length];
        for (int i = 0; i < held.length; i++) {
            held[i] = isHeld(i, values, equations);
        }
        return held;
    }

    private double[][] damped(double[][] curvature, double damping) {
        double stiffest = 0;
        for (int i = 0; scales != null && i < scales.length; i++) {
            stiffest = Math.max(stiffest, curvature[i][i] * scales[i] * scales[i]);
        }
        double[][] matrix = new double[curvature.length][];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = curvature[i].clone();
            matrix[i][i] += damping * (scales == null ? curvature[i][i] : stiffest / (scales[i] * scales[i]));
        }
        return matrix;
    }

    /** The factor leaves out a parameter whose row is zero. */
    private static Cholesky factor(double[][] matrix, boolean[] held) {
        double[] zeros = new double[held.length];
        double[][] free = new double[held.length][];
        Arrays.setAll(free, i -> held[i] ? zeros : matrix[i]);
        return new Cholesky(free);
    }
}
