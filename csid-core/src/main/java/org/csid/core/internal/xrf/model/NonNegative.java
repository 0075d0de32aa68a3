package org.csid.core.internal.xrf.model;

import java.util.Arrays;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.math.Cholesky;
import org.csid.core.internal.math.Nnls;

/**
 * Turns the areas of an unconstrained fit into those of the best fit with no negative area. The continuum's terms may
 * take either sign: working from the areas' covariance has already eliminated them. One per thread.
 */
public final class NonNegative {
    private final double[][] gram;
    private final double[] right;
    private final Nnls solver;

    public NonNegative(double[][] covariance) {
        this.gram = new Cholesky(covariance).inverse();
        this.right = new double[gram.length];
        this.solver = new Nnls(gram);
    }

    public void constrain(double[] areas) {
        if (Arrays.stream(areas).anyMatch(area -> area < 0)) {
            Arrays.setAll(right, i -> Algebra.dot(gram[i], areas, areas.length));
            Arrays.fill(areas, 0);
            solver.solve(right, areas);
        }
    }
}
