package org.csid.core.internal.method.decompose;

import java.util.Arrays;
import java.util.Comparator;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.math.Algebra;

/**
 * Non-negative alternating least squares on compressed spectra: T P' = A S', with neither A nor S below zero.
 *
 * @param shapes the rows of S', each of length 1, or all zero if no pixel contains that component
 */
@SuppressWarnings("ArrayRecordComponent")
record AlternatingLeastSquares(double[][] shapes, int iterations, boolean converged) {
    /** The iteration stops when it lowers the residual by less than this fraction. */
    private static final double TOLERANCE = 1e-7;

    /** Factorises the scores. The shapes are ordered by the sums of squares of their abundances. */
    static AlternatingLeastSquares of(double[][] scores, Components components, int count, int mostIterations) {
        double[][] loadings = components.loadings();
        double[][] shapes = start(scores, loadings, count);
        double squares = Scores.squares(scores);
        double before = Double.POSITIVE_INFINITY;
        for (int iteration = 1; ; iteration++) {
            var solver = new AbundanceSolver(Algebra.dots(shapes, shapes), true);
            double[][] compressed = Algebra.dots(shapes, loadings);
            double[][] gram = new double[count][count];
            double[][] cross = new double[count][loadings.length];
            double residual = squares + components.remainder();
            for (double[] row : scores) {
                double[] dots = Algebra.dots(compressed, row);
                double[] abundances = solver.solve(dots);
                Algebra.addOuter(gram, abundances, abundances);
                Algebra.addOuter(cross, abundances, row);
                residual -= Algebra.dot(abundances, dots);
            }
            boolean converged = before - residual <= TOLERANCE * residual + 1e-13 * squares;
            if (converged || iteration == mostIterations) {
                return new AlternatingLeastSquares(ordered(shapes, gram), iteration, converged);
            }
            before = residual;
            shapes = shapes(gram, Algebra.combine(cross, loadings));
        }
    }

    /** The best shapes for the abundances A, channel by channel, from A'A and A'D. */
    private static double[][] shapes(double[][] gram, double[][] cross) {
        var solver = new AbundanceSolver(gram, true);
        double[][] channels = new double[cross[0].length][];
        Arrays.setAll(channels, j -> solver.solve(Algebra.column(cross, j)));
        double[][] shapes = new double[gram.length][];
        Arrays.setAll(shapes, k -> unit(Algebra.column(channels, k)));
        return shapes;
    }

    /**
     * The purest pixels, by successive projection: each is the farthest from the span of those before. Spectra are
     * brought to about one brightness first, but not fully, since that would make the faintest and noisiest win.
     */
    private static double[][] start(double[][] scores, double[][] loadings, int count) {
        double floor = 0.3 * Math.sqrt(Scores.squares(scores) / scores.length);
        double[][] rest = Arrays.stream(scores)
                .map(row -> Algebra.scaled(Arrays.copyOf(row, count), 1 / (Math.abs(row[0]) + floor)))
                .toArray(double[][]::new);
        double[][] shapes = new double[count][];
        for (int k = 0; k < count; k++) {
            int best = 0;
            for (int i = 1; i < rest.length; i++) {
                best = Algebra.norm(rest[i]) > Algebra.norm(rest[best]) ? i : best;
            }
            double[] spectrum = Algebra.combine(Arrays.copyOf(scores[best], count), loadings);
            shapes[k] = unit(Arrays.stream(spectrum).map(y -> Math.max(0, y)).toArray());
            double[] direction = unit(rest[best]);
            for (double[] row : rest) {
                Algebra.addScaled(row, direction, -Algebra.dot(row, direction));
            }
        }
        if (Scores.squares(shapes) == 0) {
            throw new UnusableSpectrumException("The spectra are negative, so they have no non-negative components.");
        }
        return shapes;
    }

    private static double[][] ordered(double[][] shapes, double[][] gram) {
        Integer[] order = new Integer[shapes.length];
        Arrays.setAll(order, k -> k);
        Arrays.sort(order, Comparator.comparingDouble(k -> -gram[k][k]));
        return Arrays.stream(order).map(k -> shapes[k]).toArray(double[][]::new);
    }

    private static double[] unit(double[] vector) {
        double norm = Algebra.norm(vector);
        return norm > 0 ? Algebra.scaled(vector, 1 / norm) : vector;
    }
}
