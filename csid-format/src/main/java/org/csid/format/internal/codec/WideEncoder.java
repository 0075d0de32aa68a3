package org.csid.format.internal.codec;

import org.csid.format.internal.tile.TileGrid;

/** The compact codec for a tile that holds fractions, negative or very large numbers: a {@link WideRow} a channel. */
public final class WideEncoder {
    private static final int BAND_BYTES = 8192;
    private static final int CHANNELS_AT_ONCE = 16;

    private WideEncoder() {}

    public static void encode(TileSpectra spectra, BlockWriter out) {
        var coder = new WideRow(spectra.type());
        long[] rows = new long[CHANNELS_AT_ONCE * TileGrid.LANES];
        out.start(false);
        int bandStart = 0;
        for (int channel = 0; channel < spectra.channels(); channel++) {
            if (channel % CHANNELS_AT_ONCE == 0) {
                transpose(spectra, channel, Math.min(CHANNELS_AT_ONCE, spectra.channels() - channel), rows);
            }
            coder.write(rows, channel % CHANNELS_AT_ONCE * TileGrid.LANES, spectra.pixels(), out.data());
            if (out.openBytes() >= BAND_BYTES || channel + 1 == spectra.channels()) {
                out.endBlock(channel + 1 - bandStart);
                bandStart = channel + 1;
            }
        }
    }

    private static void transpose(TileSpectra spectra, int first, int count, long[] rows) {
        for (int pixel = 0; pixel < spectra.pixels(); pixel++) {
            for (int c = 0; c < count; c++) {
                rows[c * TileGrid.LANES + pixel] = spectra.word(pixel, first + c);
            }
        }
    }
}
