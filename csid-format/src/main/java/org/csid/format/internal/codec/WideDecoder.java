package org.csid.format.internal.codec;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.csid.format.ValueType;
import org.csid.format.internal.bits.Malformed;
import org.csid.format.internal.tile.RowSink;
import org.csid.format.internal.tile.TileGrid;

/** Reads what {@link WideEncoder} wrote. */
final class WideDecoder implements TileDecoder {
    private final Blocks blocks;
    private final WideRow coder;
    private final long[] row = new long[TileGrid.LANES];

    WideDecoder(Blocks blocks, ValueType type) {
        this.blocks = blocks;
        coder = new WideRow(type);
    }

    @Override
    public void prefetch(int from, int to) {
        blocks.load(blocks.blockOf(from), blocks.blockOf(to - 1));
    }

    @Override
    public void readRows(int from, int to, RowSink sink) {
        Arrays.fill(row, 0);
        openEachRow(from, to, channel -> {
            coder.read(row, 0, blocks.pixels());
            sink.words(channel, row);
        });
    }

    @Override
    public void readSpectrum(int pixel, long[] out) {
        openEachRow(0, blocks.firstUnit(blocks.count()), channel -> out[channel] = coder.word(pixel));
    }

    private void openEachRow(int from, int to, IntConsumer action) {
        int firstBand = blocks.blockOf(from);
        int lastBand = blocks.blockOf(to - 1);
        byte[] data = blocks.load(firstBand, lastBand);
        for (int band = firstBand; band <= lastBand; band++) {
            int bit = 8 * blocks.dataStart(band);
            for (int channel = blocks.firstUnit(band); channel < Math.min(to, blocks.firstUnit(band + 1)); channel++) {
                bit = coder.open(data, bit, blocks.pixels());
                Malformed.unless(bit <= 8 * blocks.dataStart(band + 1), "a row reaches past its band");
                if (channel >= from) {
                    action.accept(channel);
                }
            }
        }
    }
}
