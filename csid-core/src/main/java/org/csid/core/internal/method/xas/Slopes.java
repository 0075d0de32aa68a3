package org.csid.core.internal.method.xas;

import java.util.Arrays;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.method.signal.PointRange;

/** The slope of a spectrum on one axis: at each point, that of a line fitted over about the width of a core level. */
final class Slopes {
    /** A core level's half-width is roughly this share of its energy. */
    private static final double HALF_WIDTH = 1e-4;
    /** The rise of an edge takes roughly this share of its energy: 10 eV for iron. */
    private static final double RISE = 1.4e-3;

    private static final int MIN_POINTS_EACH_SIDE = 3;

    private final double[] x;
    private final int[] starts;
    private final double[][] rows;

    Slopes(double[] x) {
        this.x = x;
        starts = new int[x.length];
        rows = new double[x.length][];
        for (int i = 0; i < x.length; i++) {
            PointRange near = around(i, HALF_WIDTH * x[i], 1);
            double[] row = near.cut(x);
            double mean = Arrays.stream(row).average().orElseThrow();
            Arrays.setAll(row, j -> row[j] - mean);
            starts[i] = near.start();
            rows[i] = Algebra.scaled(row, 1 / Algebra.dot(row, row));
        }
    }

    /**
     * The steepest point of the largest rise from {@code low} to {@code high}. The rise is found by medians, so that a
     * glitch is not taken for it.
     */
    double edge(double[] y, double low, double high) {
        PointRange range = PointRange.between(x, low, high);
        int best = -1;
        double largest = 0;
        for (int i = Math.max(1, range.start()); i < Math.min(x.length - 1, range.end()); i++) {
            PointRange near = around(i, RISE * x[i], MIN_POINTS_EACH_SIDE);
            double rise = Medians.of(y, i + 1, near.end()) - Medians.of(y, near.start(), i);
            // Scaled down where the steps are wide, so that the background's slope is not mistaken for an edge.
            rise /= Math.max(1, (x[near.end() - 1] - x[near.start()]) / (2 * RISE * x[i]));
            if (rise > largest) {
                largest = rise;
                best = i;
            }
        }
        if (best < 0) {
            throw new UnusableSpectrumException(
                    "The spectrum has no rising edge. Its values must be absorption, not transmitted intensity.");
        }
        return steepest(y, around(best, RISE * x[best], MIN_POINTS_EACH_SIDE));
    }

    /** Where the slope is greatest among these points, refined by a parabola through its neighbours. */
    double steepest(double[] y, PointRange among) {
        int best = among.start();
        double peak = Double.NEGATIVE_INFINITY;
        for (int i = among.start(); i < among.end(); i++) {
            double slope = at(y, i);
            if (slope > peak) {
                peak = slope;
                best = i;
            }
        }
        if (best == 0 || best == x.length - 1) {
            return x[best];
        }
        double before = (peak - at(y, best - 1)) / (x[best] - x[best - 1]);
        double after = (peak - at(y, best + 1)) / (x[best + 1] - x[best]);
        if (before < 0 || after < 0 || before + after == 0) {
            return x[best];
        }
        return (x[best - 1] + x[best]) / 2 + (x[best + 1] - x[best - 1]) / 2 * before / (before + after);
    }

    private double at(double[] y, int point) {
        double[] row = rows[point];
        double sum = 0;
        for (int j = 0; j < row.length; j++) {
            sum += row[j] * y[starts[point] + j];
        }
        return sum;
    }

    /** The points within {@code reach} of one, and at least {@code fewest} on either side where there are any. */
    private PointRange around(int point, double reach, int fewest) {
        PointRange near = PointRange.between(x, x[point] - reach, x[point] + reach);
        return new PointRange(
                Math.max(0, Math.min(near.start(), point - fewest)),
                Math.min(x.length, Math.max(near.end(), point + 1 + fewest)));
    }
}
