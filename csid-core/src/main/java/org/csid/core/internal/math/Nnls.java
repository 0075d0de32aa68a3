package org.csid.core.internal.math;

import java.util.Arrays;

/**
 * Non-negative least squares by Lawson and Hanson's active set, on the normal equations, so that many spectra share one
 * Gram matrix. It allocates nothing as it solves; each thread needs its own.
 */
public final class Nnls {
    /** A term of which the others leave less than this share unexplained adds nothing but rounding error. */
    private static final double DEPENDENT = 1e-13;

    private static final double TOLERANCE = 1e-11;

    private final int size;
    private final double[][] gram;
    private final double[] norms;
    private final double[][] lower;
    private final int[] free;
    private final boolean[] taken;
    private final double[] trial;
    private int freeCount;

    /** For {@code A'A}, where the columns of {@code A} are the weighted terms. */
    public Nnls(double[][] gram) {
        size = gram.length;
        this.gram = gram;
        norms = new double[size];
        Arrays.setAll(norms, i -> Math.sqrt(gram[i][i]));
        lower = new double[size][size];
        free = new int[size];
        taken = new boolean[size];
        trial = new double[size];
    }

    /**
     * Given {@code A'b}, finds the {@code x >= 0} that brings {@code Ax} closest to {@code b}. NaN in gives NaN out.
     */
    public void solve(double[] right, double[] x) {
        double scale = 0;
        for (int i = 0; i < size; i++) {
            scale = Math.max(scale, norms[i] > 0 ? Math.abs(right[i]) / norms[i] : 0);
        }
        Arrays.fill(x, 0, size, Double.isFinite(scale) ? 0 : Double.NaN);
        Arrays.fill(taken, false);
        freeCount = 0;
        // In exact arithmetic no set comes twice; the bound ends a cycle that rounding could cause.
        for (int step = 0; step < 30 * size; step++) {
            int next = steepest(right, x, TOLERANCE * scale);
            if (next < 0) {
                return;
            }
            taken[next] = true;
            free[freeCount] = next;
            if (factorRow(freeCount)) {
                freeCount++;
                solveFree(right);
                if (trial[freeCount - 1] > 0) {
                    descend(right, x);
                } else {
                    freeCount--;
                }
            }
        }
    }

    /** The term held at zero whose release would help the most, or -1. */
    private int steepest(double[] right, double[] x, double least) {
        int best = -1;
        double bestSlope = least;
        for (int i = 0; i < size; i++) {
            if (!taken[i] && norms[i] > 0) {
                double slope = right[i];
                for (int k = 0; k < freeCount; k++) {
                    slope -= gram[i][free[k]] * x[free[k]];
                }
                if (slope / norms[i] > bestSlope) {
                    bestSlope = slope / norms[i];
                    best = i;
                }
            }
        }
        return best;
    }

    /** Moves towards the trial solution, and holds at zero each term that would cross it on the way. */
    private void descend(double[] right, double[] x) {
        for (int blocked = step(x); blocked >= 0; blocked = step(x)) {
            x[free[blocked]] = 0;
            int before = freeCount;
            freeCount = 0;
            for (int k = 0; k < before; k++) {
                int term = free[k];
                free[freeCount] = term;
                if (x[term] > 0 && (k == freeCount || factorRow(freeCount))) {
                    freeCount++;
                } else {
                    x[term] = 0;
                }
            }
            solveFree(right);
        }
        Arrays.fill(taken, false);
        for (int k = 0; k < freeCount; k++) {
            taken[free[k]] = true;
        }
    }

    /** Goes as far towards the trial as stays feasible. Returns the place of the term that stopped it, or -1. */
    private int step(double[] x) {
        int blocked = -1;
        double share = 1;
        for (int k = 0; k < freeCount; k++) {
            if (trial[k] <= 0 && x[free[k]] / (x[free[k]] - trial[k]) <= share) {
                share = x[free[k]] / (x[free[k]] - trial[k]);
                blocked = k;
            }
        }
        for (int k = 0; k < freeCount; k++) {
            x[free[k]] = blocked < 0 ? trial[k] : x[free[k]] + share * (trial[k] - x[free[k]]);
        }
        return blocked;
    }

    /** Extends the Cholesky factor of the free terms by one row, unless that term depends on the others. */
    private boolean factorRow(int row) {
        int term = free[row];
        for (int j = 0; j < row; j++) {
            lower[row][j] = (gram[term][free[j]] - Algebra.dot(lower[row], lower[j], j)) / lower[j][j];
        }
        double rest = gram[term][term] - Algebra.dot(lower[row], lower[row], row);
        lower[row][row] = Math.sqrt(rest);
        return rest > DEPENDENT * gram[term][term];
    }

    private void solveFree(double[] right) {
        for (int i = 0; i < freeCount; i++) {
            trial[i] = (right[free[i]] - Algebra.dot(lower[i], trial, i)) / lower[i][i];
        }
        for (int i = freeCount - 1; i >= 0; i--) {
            trial[i] /= lower[i][i];
            for (int j = 0; j < i; j++) {
                trial[j] -= lower[i][j] * trial[i];
            }
        }
    }
}
