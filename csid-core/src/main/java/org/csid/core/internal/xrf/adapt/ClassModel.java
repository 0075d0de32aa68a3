package org.csid.core.internal.xrf.adapt;

import org.csid.core.internal.kernel.PackedMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The linear fit of a pixel of one class, as plain matrices. Immutable.
 *
 * @param estimators turn the bins into the areas and the continuum's amplitude, then the departures if those are needed
 * @param variances turn the bins into the areas' variances by counting
 * @param doubts turn the squares of those amplitudes into what the pixel's unknown departures add to the variances
 * @param curves turn all amplitudes back into bins, if chi-square is wanted
 * @param covariance of the areas, if they must not be negative
 */
record ClassModel(
        PackedMatrix estimators,
        PackedMatrix variances,
        PackedMatrix doubts,
        @Nullable PackedMatrix curves,
        double @Nullable [][] covariance) {}
