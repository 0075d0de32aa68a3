package org.csid.core.xrf;

/** How a spectrum's counts become areas. */
public enum FitMethod {
    /**
     * The counts in a window about each group's strongest line, scaled to the whole group. Overlaps are not resolved.
     */
    WINDOW,

    /** Linear least squares with the calibration, widths and line ratios as given. */
    LINEAR,

    /** Hybrid least squares: a non-linear fit of the sum spectrum gives the profiles for a linear fit of each pixel. */
    HLS,

    /** As {@link #HLS}, after which each pixel's calibration and widths are fitted too. Thousands of times slower. */
    NONLINEAR
}
