package org.csid.core.internal.method.decompose;

import org.csid.core.internal.math.Cholesky;
import org.csid.core.internal.math.Nnls;

/** The least-squares abundances of fixed shapes in one spectrum after another. Each thread needs its own. */
public final class AbundanceSolver {
    private final Cholesky free;
    private final Nnls bounded;
    private final boolean nonNegative;

    /** @param gram the dot products of the shapes with each other */
    public AbundanceSolver(double[][] gram, boolean nonNegative) {
        free = new Cholesky(gram);
        bounded = new Nnls(gram);
        this.nonNegative = nonNegative;
    }

    /**
     * Solves for one spectrum, given its dot products with the shapes. The dot product of the result with {@code dots}
     * is the explained sum of squares.
     */
    public double[] solve(double[] dots) {
        double[] abundances = free.solve(dots);
        for (int i = 0; nonNegative && i < abundances.length; i++) {
            if (abundances[i] < 0) {
                bounded.solve(dots, abundances);
                break;
            }
        }
        return abundances;
    }
}
