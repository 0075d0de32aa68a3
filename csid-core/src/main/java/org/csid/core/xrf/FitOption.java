package org.csid.core.xrf;

/** The parts of a fit that are either on or off. */
public enum FitOption {
    /** Model the detector's escape peaks. On by default. */
    ESCAPE,

    /** Model sum peaks, in each pixel by its own counts. On by default. */
    PILE_UP,

    /** Follow the calibration through the scan. On by default. */
    DRIFT,

    /** Refine the line ratios and positions of strong groups on the sum spectrum. On by default. */
    REFINE_RATIOS,

    /** Keep areas from going negative, which biases the means of trace elements upward. */
    NON_NEGATIVE,

    /** Map each pixel's reduced chi-square. */
    CHI_SQUARE,
    /** Let the line ratios, the continuum and the weights follow each pixel's material. On by default. */
    ADAPTIVE
}
