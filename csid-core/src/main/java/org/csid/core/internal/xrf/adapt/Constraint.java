package org.csid.core.internal.xrf.adapt;

import static org.csid.core.internal.kernel.Kernels.LANES;

import org.csid.core.internal.xrf.model.NonNegative;

/** Keeps the areas of a block of pixels from being negative. One per thread. */
public final class Constraint {
    private final NonNegative solver;
    private final double[] areas;

    public Constraint(double[][] covariance) {
        solver = new NonNegative(covariance);
        areas = new double[covariance.length];
    }

    /** For the first {@code lanes} pixels of a block whose first rows are the areas. */
    public void apply(float[] block, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            for (int group = 0; group < areas.length; group++) {
                areas[group] = block[group * LANES + lane];
            }
            solver.constrain(areas);
            for (int group = 0; group < areas.length; group++) {
                block[group * LANES + lane] = (float) areas[group];
            }
        }
    }
}
