package org.csid.core.internal.method.global;

import java.util.Arrays;
import java.util.List;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.math.Cholesky;
import org.csid.core.internal.method.global.Model.Variable;
import org.csid.core.internal.method.global.VariableProjection.Point;

/** Where Levenberg's method ends. The library's needs every residual in memory, and cannot hold a limit. */
record Minimum(Model model, Point point, int iterations, boolean converged) {
    private static final int MAX_ITERATIONS = 300;

    static Minimum of(VariableProjection projection) {
        Model model = projection.model();
        Point best = projection.at(model.start());
        double damping = 1e-2;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double promised = Algebra.dot(step(model, best, 0), best.descent());
            if (promised <= 1e-10 * best.cost() + 1e-15 * best.explained()) {
                return new Minimum(model, best, iteration, true);
            }
            Point trial = search(projection, best, damping);
            while (!(trial.cost() < best.cost())) {
                damping *= 5;
                if (damping > 1e4) {
                    // Not even a short step downhill helps: what is left is rounding error.
                    return new Minimum(model, best, iteration, true);
                }
                trial = search(projection, best, damping);
            }
            best = trial;
            damping = Math.max(1e-14, damping / 5);
        }
        return new Minimum(model, best, MAX_ITERATIONS, false);
    }

    /** The curvature's factor, without the variables that are fixed or stopped by a limit. */
    Cholesky curvature() {
        return factor(model, point, 0);
    }

    /** Whether a variable is fixed, or pushes against a limit. */
    static boolean isHeld(Variable variable, double value, double descent) {
        return (value <= variable.least() && descent <= 0) || (value >= variable.most() && descent >= 0);
    }

    /**
     * Where the model fits badly, Gauss-Newton steps are all too short or too long. The parabola through the cost at both
     * ends of a step shows by how much.
     */
    private static Point search(VariableProjection projection, Point from, double damping) {
        double[] step = step(projection.model(), from, damping);
        Point whole = trial(projection, from, step);
        double promised = Algebra.dot(step, from.descent());
        double gain = from.cost() - whole.cost();
        double length = promised / Math.max(promised / 8, 2 * promised - gain);
        if (!(gain > 0) || Math.abs(length - 1) < 0.3) {
            return whole;
        }
        Point other = trial(projection, from, Algebra.scaled(step, length));
        return other.cost() < whole.cost() ? other : whole;
    }

    /** The point that a step leads to. A step so long that a peak could jump to its neighbour's place is not made. */
    private static Point trial(VariableProjection projection, Point from, double[] step) {
        List<Variable> variables = projection.model().variables();
        double[] values = new double[step.length];
        for (int i = 0; i < step.length; i++) {
            Variable variable = variables.get(i);
            values[i] = Math.max(variable.least(), Math.min(variable.most(), from.values()[i] + step[i]));
            if (!(Math.abs(values[i] - from.values()[i]) <= variable.scale() / 2)) {
                return from;
            }
        }
        return projection.model().allows(values) ? projection.at(values) : from;
    }

    private static double[] step(Model model, Point from, double damping) {
        return factor(model, from, damping).solve(from.descent());
    }

    /** Damping is alike in units of each scale, so that what the data barely determine moves last. */
    private static Cholesky factor(Model model, Point at, double damping) {
        double[] scales =
                model.variables().stream().mapToDouble(Variable::scale).toArray();
        double stiffest = 0;
        for (int i = 0; i < scales.length; i++) {
            stiffest = Math.max(stiffest, at.curvature()[i][i] * scales[i] * scales[i]);
        }
        double[][] matrix = new double[scales.length][];
        for (int i = 0; i < scales.length; i++) {
            matrix[i] = at.curvature()[i].clone();
            matrix[i][i] += damping * stiffest / (scales[i] * scales[i]);
            if (isHeld(model.variables().get(i), at.values()[i], at.descent()[i])) {
                Arrays.fill(matrix[i], 0);
            }
        }
        return new Cholesky(matrix);
    }
}
