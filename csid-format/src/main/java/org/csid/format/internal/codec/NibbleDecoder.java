package org.csid.format.internal.codec;

import static org.csid.format.internal.tile.TileGrid.LANES;

import java.util.Arrays;
import net.jpountz.lz4.LZ4Exception;
import org.csid.format.ValueType;
import org.csid.format.internal.bits.Bits;
import org.csid.format.internal.bits.ByteReader;
import org.csid.format.internal.bits.Malformed;
import org.csid.format.internal.tile.RowSink;

/** Reads what {@link NibbleEncoder} wrote. Rows come from a cursor in each spectrum, all moving forward together. */
final class NibbleDecoder implements TileDecoder {
    private static final int CHANNELS_AT_ONCE = 16;
    private static final int STRIDE = LANES + 8;
    private static final int LZ4_GREATEST_RATIO = 256;

    private final Blocks blocks;
    private final ValueType type;
    private final int channels;
    private final NibbleCursor[] cursors = new NibbleCursor[LANES];
    private final byte[][] unpacked = new byte[LANES][0];
    private final int[] starts = new int[LANES + 1];
    private final long[] numbers = new long[CHANNELS_AT_ONCE * STRIDE];
    private final int[] countRow = new int[LANES];
    private final long[] wordRow = new long[LANES];
    private long generation = -1;
    private int nextChannel;

    NibbleDecoder(Blocks blocks, ValueType type, int channels) {
        this.blocks = blocks;
        this.type = type;
        this.channels = channels;
        Arrays.setAll(cursors, pixel -> new NibbleCursor());
    }

    @Override
    public void prefetch(int from, int to) {
        blocks.load(0, blocks.count() - 1);
    }

    @Override
    public void readRows(int from, int to, RowSink sink) {
        boolean inPlace = generation == blocks.generation() && from >= nextChannel;
        generation = -1;
        if (!inPlace) {
            byte[] data = blocks.load(0, blocks.count() - 1);
            for (int block = 0; block < blocks.count(); block++) {
                open(data, block);
            }
            nextChannel = 0;
            Arrays.fill(countRow, 0);
            Arrays.fill(wordRow, 0);
        }
        for (int pixel = 0; pixel < blocks.pixels(); pixel++) {
            cursors[pixel].read(from - nextChannel, numbers, 0, 0);
        }
        for (int first = from; first < to; first += CHANNELS_AT_ONCE) {
            int count = Math.min(CHANNELS_AT_ONCE, to - first);
            for (int pixel = 0; pixel < blocks.pixels(); pixel++) {
                cursors[pixel].read(count, numbers, pixel, STRIDE);
            }
            for (int c = 0; c < count; c++) {
                emit(first + c, c * STRIDE, sink);
            }
        }
        nextChannel = to;
        generation = blocks.generation();
    }

    private void emit(int channel, int offset, RowSink sink) {
        if (blocks.holdsCounts()) {
            for (int pixel = 0; pixel < blocks.pixels(); pixel++) {
                countRow[pixel] = (int) numbers[offset + pixel];
            }
            sink.counts(channel, countRow);
        } else {
            for (int pixel = 0; pixel < blocks.pixels(); pixel++) {
                wordRow[pixel] = Nibbles.word(type, numbers[offset + pixel]);
            }
            sink.words(channel, wordRow);
        }
    }

    @Override
    public void readSpectrum(int pixel, long[] out) {
        generation = -1;
        int block = blocks.blockOf(pixel);
        open(blocks.load(block, block), block);
        cursors[pixel].read(channels, out, 0, 1);
        for (int channel = 0; channel < channels; channel++) {
            out[channel] = blocks.holdsCounts() ? type.wordOf(out[channel]) : Nibbles.word(type, out[channel]);
        }
    }

    /** Puts the cursors of a block's pixels at the start of their spectra. */
    private void open(byte[] data, int block) {
        int first = blocks.firstUnit(block);
        int count = blocks.firstUnit(block + 1) - first;
        var notes = new ByteReader(blocks.head(), blocks.notesStart(block), blocks.notesStart(block + 1));
        for (int i = 0; i < count; i++) {
            starts[i + 1] = starts[i] + notes.count(channels * Nibbles.MAX_BYTES_A_VALUE);
        }
        int offset = blocks.dataStart(block);
        int stored = blocks.dataStart(block + 1) - offset;
        byte[] source = data;
        if (stored != starts[count]) {
            source = unpack(data, offset, stored, block, starts[count]);
            offset = 0;
        }
        for (int i = 0; i < count; i++) {
            cursors[first + i].open(source, offset + starts[i], offset + starts[i + 1]);
        }
    }

    private byte[] unpack(byte[] data, int offset, int stored, int block, int length) {
        Malformed.unless(length / LZ4_GREATEST_RATIO <= stored, "a block claims more than LZ4 can hold");
        if (unpacked[block].length < length + Bits.PADDING) {
            unpacked[block] = new byte[length + length / 4 + Bits.PADDING];
        }
        try {
            int got = Nibbles.LZ4.safeDecompressor().decompress(data, offset, stored, unpacked[block], 0, length);
            Malformed.unless(got == length, "an LZ4 block is short");
        } catch (LZ4Exception e) {
            throw new Malformed("a block is not LZ4");
        }
        return unpacked[block];
    }
}
