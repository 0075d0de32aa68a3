package org.csid.core.internal.method;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** The usable spectra of a cube, after the preceding steps. Every pass reads the file and repeats those steps. */
public interface Spectra {
    /**
     * Up to 256 spectra. The i-th belongs to pixel number {@code pixels[i] = y * columns + x}. The arrays are reused.
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Block(int count, int[] pixels, double[][] spectra) {}

    int rows();

    int columns();

    /** The axis, and the mean of the stored spectra put through the steps before. */
    Curve mean();

    /** Whether the values are counts as they were stored. */
    boolean areCounts();

    /**
     * Visits every block once, reporting progress between {@code from} and {@code to}. Returns each thread's state, for
     * merging.
     */
    <S> List<S> pass(double from, double to, Supplier<S> newState, BiConsumer<S, Block> work);

    /** Spectra in memory, row after row. */
    static Spectra of(Curve axis, int rows, int columns, double[][] spectra, boolean counts) {
        return MemorySpectra.of(axis, rows, columns, spectra, counts);
    }
}
