package org.csid.core.internal.kernel;

import org.csid.format.internal.kernel.VectorSupport;

/** The inner step of a product of {@link DoubleMatrix}es. It has no state. */
interface Panels {
    int ROWS = 4;
    int COLUMNS = 16;

    static Panels best() {
        return VectorSupport.enabled() ? VectorPanels.create() : new ScalarPanels();
    }

    /** Element (row, column) is at {@code row * down + column * across}, which lets one array be read transposed. */
    @SuppressWarnings("ArrayRecordComponent")
    record View(double[] data, int down, int across) {}

    /**
     * Adds the terms {@code from <= k < to} of {@code a * b} to the panel of {@code out} whose first element is given.
     * The rows of {@code b} and {@code out} are contiguous.
     */
    void add(View a, View b, View out, int row, int column, int from, int to);
}
