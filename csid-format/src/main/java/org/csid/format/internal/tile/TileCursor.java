package org.csid.format.internal.tile;

import static org.csid.format.internal.tile.TileGrid.LANES;

import java.util.BitSet;
import java.util.Objects;
import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.internal.kernel.RowKernels;

/**
 * Reads one detector's tile at a time. It is reusable, and each thread needs its own. Pixels that were not measured
 * read as zero.
 *
 * <p>A store need only give rows, each of which holds one channel of all the tile's pixels. Every other way of reading
 * is derived from them here, and may be overridden where the store has a shorter way.
 */
public abstract class TileCursor {
    private final ValueType type;
    private final int channels;
    private final RowKernels kernels;
    private final int[] laneMask = new int[LANES];
    private final SpectrumSink spectrumSink;

    protected TileCursor(Scan scan, RowKernels kernels) {
        type = scan.valueType();
        channels = scan.channels();
        this.kernels = kernels;
        spectrumSink = new SpectrumSink(type, channels);
    }

    /** Moves to a tile. Moving to the same tile again may keep what was fetched. */
    public abstract void select(int tile, int detector);

    /** The pixels of the selected tile. */
    public abstract Rectangle bounds();

    /** Passes the rows of channels {@code from} (inclusive) to {@code to} (exclusive) to a sink. */
    public abstract void readRows(int from, int to, RowSink sink);

    /** Drops what was fetched, so that the next {@link #select} reads and checks the tile again. */
    public void forget() {}

    /** Announces a range of channels that will be read in small pieces, so that it can be fetched at once. */
    public void prefetch(int from, int to) {}

    /** Stores one pixel's spectrum as words. */
    public void readSpectrum(int pixel, long[] out) {
        Objects.checkIndex(pixel, bounds().pixels());
        readRows(0, channels, new RowSinks.ToSpectrum(type, pixel, out));
    }

    /** Adds the tile's sum spectrum. */
    public void addSum(Sums into) {
        var all = new BitSet();
        all.set(0, bounds().pixels());
        addSum(all, into);
    }

    /** Adds the spectra of some pixels. */
    public final void addSum(BitSet pixels, Sums into) {
        readRows(0, channels, new RowSinks.ToSums(kernels, lanes(pixels), into));
    }

    /** Raises maxima to the spectra of some pixels, of which there must be at least one. */
    public final void addMax(BitSet pixels, Maxima into) {
        readRows(0, channels, new RowSinks.ToMaxima(kernels, lanes(pixels), into));
    }

    /** Stores channel {@code c} of pixel {@code p} at {@code out[(c - from) * 256 + p]}, and zero in spare lanes. */
    public final void readFloats(int from, int to, float[] out) {
        Objects.checkFromIndexSize(0, (to - from) * LANES, out.length);
        readRows(from, to, new RowSinks.ToFloats(type, kernels, from, out, false));
    }

    /** Adds what {@link #readFloats} would store. */
    public final void addFloats(int from, int to, float[] out) {
        Objects.checkFromIndexSize(0, (to - from) * LANES, out.length);
        readRows(from, to, new RowSinks.ToFloats(type, kernels, from, out, true));
    }

    /**
     * Stores the spectra of pixels {@code first} up to {@code last}, which is left out, one after another from the
     * start of an array. The values are little-endian, and of the scan's own type.
     */
    public final void readSpectra(int first, int last, byte[] out) {
        Objects.checkFromToIndex(first, last, bounds().pixels());
        Objects.checkFromIndexSize(0, (last - first) * channels * type.bytes(), out.length);
        prefetch(0, channels);
        readRows(0, channels, spectrumSink.into(first, last, out));
    }

    private int[] lanes(BitSet pixels) {
        for (int i = 0; i < LANES; i++) {
            laneMask[i] = pixels.get(i) ? -1 : 0;
        }
        return laneMask;
    }
}
