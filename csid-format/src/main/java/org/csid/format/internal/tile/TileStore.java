package org.csid.format.internal.tile;

import java.io.Closeable;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.csid.format.Codec;
import org.csid.format.Scan;

/**
 * A scan as a grid of tiles. Everything that reads a scan does so through this, and so works on any implementation.
 * Any number of threads may share a store, and its content does not change while it is open: a scan that is still
 * growing is offered as a series of snapshots.
 */
public interface TileStore extends Closeable {
    /** What error messages call it. */
    String name();

    Scan scan();

    TileGrid grid();

    /** The codec of the tiles, which a scan derived from this one gets too. */
    Codec codec();

    /** The version of the format in which it was stored. */
    int formatVersion();

    /** How many bytes it takes up. */
    long size();

    /** The pixels of a tile that were not measured. The caller must not change the set. */
    BitSet missing(int tile);

    /** A cursor for one thread. */
    TileCursor newCursor();

    /** The sum and maximum spectra of the whole scan, if the store has them precomputed. */
    Optional<Summary> readSummary();

    /** One strip of one of the scan's planes, row by row, as {@code float64} words. */
    long[] readPlane(int plane, int strip);

    /** One strip of a detector's total counts, in the form of {@link #readPlane}. */
    long[] readTotals(int detector, int strip);

    default boolean isMeasured(int tile, int pixel) {
        return !missing(tile).get(pixel);
    }

    default int measuredCount(int tile) {
        return grid().bounds(tile).pixels() - missing(tile).cardinality();
    }

    default int missingPixels() {
        return IntStream.range(0, grid().tiles())
                .map(tile -> missing(tile).cardinality())
                .sum();
    }
}
