package org.csid.format.internal.tile;

import static org.csid.format.internal.tile.TileGrid.LANES;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.csid.format.ValueType;

/**
 * Transposes all of a tile's rows into spectra of the scan's own type. Rows gather in a block that stays in the cache,
 * where counts keep their 32 bits.
 */
final class SpectrumSink implements RowSink {
    private static final int BLOCK_ROWS = 32;

    /** Rows a power of two apart would compete for the same cache sets. */
    private static final int STRIDE = LANES + 16;

    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final ValueType type;
    private final int channels;
    private int[] counts = {};
    private long[] words = {};
    private byte[] out = {};
    private int first;
    private int last;

    SpectrumSink(ValueType type, int channels) {
        this.type = type;
        this.channels = channels;
    }

    /** Starts on a tile, of which the pixels {@code firstPixel} up to {@code lastPixel} are wanted. */
    SpectrumSink into(int firstPixel, int lastPixel, byte[] spectra) {
        first = firstPixel;
        last = lastPixel;
        out = spectra;
        return this;
    }

    @Override
    public void counts(int channel, int[] row) {
        if (counts.length == 0) {
            counts = new int[BLOCK_ROWS * STRIDE];
        }
        System.arraycopy(row, 0, counts, channel % BLOCK_ROWS * STRIDE, LANES);
        if (endsBlock(channel)) {
            int rows = channel % BLOCK_ROWS + 1;
            for (int pixel = first; pixel < last; pixel++) {
                storeCounts(pixel, rows, offsetOf(pixel, channel + 1 - rows));
            }
        }
    }

    @Override
    public void words(int channel, long[] row) {
        if (words.length == 0) {
            words = new long[BLOCK_ROWS * STRIDE];
        }
        System.arraycopy(row, 0, words, channel % BLOCK_ROWS * STRIDE, LANES);
        if (endsBlock(channel)) {
            int rows = channel % BLOCK_ROWS + 1;
            ByteBuffer buffer = ByteBuffer.wrap(out).order(ByteOrder.LITTLE_ENDIAN);
            for (int pixel = first; pixel < last; pixel++) {
                int at = offsetOf(pixel, channel + 1 - rows);
                for (int i = 0; i < rows; i++) {
                    type.put(buffer, at + i * type.bytes(), words[i * STRIDE + pixel]);
                }
            }
        }
    }

    private boolean endsBlock(int channel) {
        return channel % BLOCK_ROWS == BLOCK_ROWS - 1 || channel == channels - 1;
    }

    private int offsetOf(int pixel, int channel) {
        return ((pixel - first) * channels + channel) * type.bytes();
    }

    /** One loop for each of the usual types, so that none has to ask for the type at every value. */
    private void storeCounts(int pixel, int rows, int at) {
        switch (type) {
            case UINT8, INT8 -> {
                for (int i = 0; i < rows; i++) {
                    out[at + i] = (byte) counts[i * STRIDE + pixel];
                }
            }
            case UINT16, INT16 -> {
                for (int i = 0; i < rows; i++) {
                    SHORTS.set(out, at + Short.BYTES * i, (short) counts[i * STRIDE + pixel]);
                }
            }
            case UINT32, INT32 -> {
                for (int i = 0; i < rows; i++) {
                    INTS.set(out, at + Integer.BYTES * i, counts[i * STRIDE + pixel]);
                }
            }
            default -> {
                ByteBuffer buffer = ByteBuffer.wrap(out).order(ByteOrder.LITTLE_ENDIAN);
                for (int i = 0; i < rows; i++) {
                    type.put(buffer, at + i * type.bytes(), type.wordOf(counts[i * STRIDE + pixel]));
                }
            }
        }
    }
}
