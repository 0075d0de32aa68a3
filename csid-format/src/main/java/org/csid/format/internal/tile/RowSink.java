package org.csid.format.internal.tile;

/**
 * Receives the rows of a tile in channel order. A row has 256 elements, zero past the tile's pixels, and is valid only
 * during the call.
 */
public interface RowSink {
    /** A row of a tile that holds nothing but {@link Counts}. */
    void counts(int channel, int[] row);

    /** A row of any other tile, as words of the scan's type. */
    void words(int channel, long[] row);
}
