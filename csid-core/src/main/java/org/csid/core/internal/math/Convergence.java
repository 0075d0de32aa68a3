package org.csid.core.internal.math;

/** How a search by {@link BoundedLeastSquares} ended. */
public enum Convergence {
    /** No gain that matters is left within the bounds. */
    CONVERGED("converged", "converged"),

    /** No step lowers the cost, although the derivatives promise a gain that matters. */
    STALLED("stalled", "stalled short of a minimum"),

    OUT_OF_ITERATIONS("out_of_iterations", "ran out of iterations");

    private final String key;
    private final String phrase;

    Convergence(String key, String phrase) {
        this.key = key;
        this.phrase = phrase;
    }

    public boolean converged() {
        return this == CONVERGED;
    }

    /** Its name in a report. */
    public String key() {
        return key;
    }

    /** What the fit did, for a warning. */
    public String phrase() {
        return phrase;
    }
}
