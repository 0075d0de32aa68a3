package org.csid.core.internal.source;

/** Checks the size that a header claims against the data present, so that a bad header cannot cause unbounded work. */
public final class Claims {
    /** A map of 10,000 lines that was stopped after its first is still read. */
    private static final int MAX_PIXELS_FOR_EACH_SPECTRUM = 10_000;

    private Claims() {}

    /** Whether a file that holds so many spectra may be the start of a scan of so many pixels. */
    public static boolean isCredible(long pixels, long spectra) {
        return pixels <= MAX_PIXELS_FOR_EACH_SPECTRUM * Math.max(spectra, 1);
    }

    /** What to say of a claim that is not credible, after the file's name or "it". */
    public static String refusal(long pixels) {
        return "claims " + pixels + " pixels, but holds spectra for fewer than one in " + MAX_PIXELS_FOR_EACH_SPECTRUM
                + ", so it is garbled or was cut off at its start";
    }
}
