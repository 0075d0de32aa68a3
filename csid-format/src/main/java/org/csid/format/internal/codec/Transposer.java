package org.csid.format.internal.codec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.csid.format.ValueType;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.tile.Counts;
import org.csid.format.internal.tile.TileGrid;

/** Transposes a tile of counts, a few channels at a time, so that the rows stay in the L1 cache. */
final class Transposer {
    /** The length of one run of {@link RowKernels#narrow}. */
    static final int CHANNELS = 64;

    private static final int WORDS = CHANNELS / 4;

    /** Rows a power of two apart would compete for the same cache sets. */
    private static final int STRIDE = TileGrid.LANES + 16;

    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final RowKernels kernels;
    private final int[] rows = new int[CHANNELS * STRIDE];

    private int[] narrowed = {};
    private int[] used = {};
    private int runs;
    private boolean holdsBytes;

    Transposer(RowKernels kernels) {
        this.kernels = kernels;
    }

    /** Most 32-bit counts fit in a byte. Packed in one sweep through the tile, four of them then move as one. */
    void start(TileSpectra spectra) {
        boolean wide = spectra.type() == ValueType.UINT32 || spectra.type() == ValueType.INT32;
        runs = wide ? spectra.channels() / CHANNELS : 0;
        if (used.length != runs * WORDS) {
            used = new int[runs * WORDS];
            narrowed = new int[TileGrid.LANES * narrowStride()];
        }
        Arrays.fill(used, 0);
        byte[] bytes = spectra.bytes().array();
        for (int pixel = 0; pixel < spectra.pixels() && wide; pixel++) {
            kernels.narrow(bytes, 4 * pixel * spectra.channels(), runs, narrowed, pixel * narrowStride(), used);
        }
    }

    /**
     * Loads {@code count} channels from {@code first} on. A value that is not a count is never turned into a valid one.
     */
    void load(TileSpectra spectra, int first, int count) {
        holdsBytes = fitsBytes(first / CHANNELS);
        if (holdsBytes) {
            for (int word = 0; word < WORDS; word++) {
                loadNarrowed(first / 4 + word, word * STRIDE, spectra.pixels());
            }
        } else {
            loadWide(spectra, first, count);
        }
    }

    private boolean fitsBytes(int run) {
        int bits = 0;
        for (int i = 0; i < WORDS && run < runs; i++) {
            bits |= used[run * WORDS + i];
        }
        return run < runs && bits >>> 8 == 0;
    }

    private int narrowStride() {
        return (runs | 1) * WORDS;
    }

    private void loadNarrowed(int from, int to, int pixels) {
        int stride = narrowStride();
        for (int pixel = 0; pixel < pixels; pixel++) {
            rows[to + pixel] = narrowed[from + pixel * stride];
        }
    }

    private void loadWide(TileSpectra spectra, int first, int count) {
        byte[] bytes = spectra.bytes().array();
        int size = spectra.type().bytes();
        for (int pixel = 0; pixel < spectra.pixels(); pixel++) {
            int at = (pixel * spectra.channels() + first) * size;
            switch (spectra.type()) {
                case UINT8 -> loadBytes(bytes, at, pixel, count);
                case UINT16 -> loadShorts(bytes, at, pixel, count);
                case UINT32, INT32 -> loadInts(bytes, at, pixel, count);
                case FLOAT32 -> loadFloats(bytes, at, pixel, count);
                default -> loadAny(spectra, first, pixel, count);
            }
        }
    }

    void copyRow(int index, int[] row, int n) {
        if (holdsBytes) {
            kernels.widen(rows, index % WORDS * STRIDE, index / WORDS, row);
            Arrays.fill(row, n, TileGrid.LANES, 0);
        } else {
            System.arraycopy(rows, index * STRIDE, row, 0, n);
        }
    }

    private void loadBytes(byte[] bytes, int at, int pixel, int count) {
        for (int c = 0; c < count; c++) {
            rows[c * STRIDE + pixel] = bytes[at + c] & 0xFF;
        }
    }

    private void loadShorts(byte[] bytes, int at, int pixel, int count) {
        for (int c = 0; c < count; c++) {
            rows[c * STRIDE + pixel] = (short) SHORTS.get(bytes, at + 2 * c) & 0xFFFF;
        }
    }

    private void loadInts(byte[] bytes, int at, int pixel, int count) {
        for (int c = 0; c < count; c++) {
            rows[c * STRIDE + pixel] = (int) INTS.get(bytes, at + 4 * c);
        }
    }

    private void loadFloats(byte[] bytes, int at, int pixel, int count) {
        for (int c = 0; c < count; c++) {
            int bits = (int) INTS.get(bytes, at + 4 * c);
            int whole = (int) Float.intBitsToFloat(bits);
            rows[c * STRIDE + pixel] = Float.floatToRawIntBits((float) whole) == bits ? whole : -1;
        }
    }

    private void loadAny(TileSpectra spectra, int first, int pixel, int count) {
        for (int c = 0; c < count; c++) {
            rows[c * STRIDE + pixel] = Counts.of(spectra.type(), spectra.word(pixel, first + c));
        }
    }
}
