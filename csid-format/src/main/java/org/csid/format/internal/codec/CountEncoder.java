package org.csid.format.internal.codec;

import java.util.Arrays;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.tile.Counts;
import org.csid.format.internal.tile.RowSink;
import org.csid.format.internal.tile.TileGrid;

/** The compact codec for a tile of counts: one row for each channel, in bands that can be read apart. */
public final class CountEncoder {
    /** Larger bands predict better and spend less on checksums; smaller ones make a narrow image quicker. */
    private static final int BAND_BYTES = 3072;

    private static final int BAND_ROWS = 512;

    private final RowKernels kernels;
    private final Transposer transposer;
    private final Predictor predictor;
    private final PhotonRow photonRow;
    private final RankRow rankRow;
    private final ModeChooser chooser;
    private final int[] row = new int[TileGrid.LANES];
    private final int[] everyPixel = new int[TileGrid.LANES];
    private int[] totals = {};
    private int[] maxima = {};

    public CountEncoder(RowKernels kernels) {
        this.kernels = kernels;
        transposer = new Transposer(kernels);
        photonRow = new PhotonRow(kernels);
        predictor = new Predictor(kernels);
        rankRow = new RankRow(kernels);
        chooser = new ModeChooser(kernels);
        Arrays.fill(everyPixel, -1);
    }

    /**
     * Encodes a tile, and passes each row to an observer. Stops and returns false at the first value that is not a
     * count.
     */
    public boolean encode(TileSpectra spectra, BlockWriter out, RowSink observer) {
        int n = spectra.pixels();
        if (totals.length < spectra.channels()) {
            totals = new int[spectra.channels()];
            maxima = new int[spectra.channels()];
        }
        out.start(true);
        transposer.start(spectra);
        Arrays.fill(row, 0);
        predictor.reset();
        var headers = new HeaderWriter(out.notes());
        int bandStart = 0;
        for (int channel = 0; channel < spectra.channels(); channel++) {
            if (channel % Transposer.CHANNELS == 0) {
                transposer.load(spectra, channel, Math.min(Transposer.CHANNELS, spectra.channels() - channel));
            }
            transposer.copyRow(channel % Transposer.CHANNELS, row, n);
            if (!kernels.allBelow(row, Counts.LIMIT)) {
                return false;
            }
            observer.counts(channel, row);
            totals[channel] = kernels.maskedSum(row, everyPixel);
            maxima[channel] = kernels.maskedMax(row, everyPixel);
            writeRow(totals[channel], n, headers, out);
            int rows = channel + 1 - bandStart;
            if (out.openBytes() >= BAND_BYTES || rows == BAND_ROWS || channel + 1 == spectra.channels()) {
                headers.finish();
                out.endBlock(rows);
                bandStart = channel + 1;
                headers = new HeaderWriter(out.notes());
                predictor.reset();
            }
        }
        return true;
    }

    /** The sum of a channel in the tile last encoded. */
    public int total(int channel) {
        return totals[channel];
    }

    /** The largest count of a channel in the tile last encoded. */
    public int max(int channel) {
        return maxima[channel];
    }

    private void writeRow(int total, int n, HeaderWriter headers, BlockWriter out) {
        headers.writeTotal(total);
        if (total == 0) {
            return;
        }
        if (total <= n) {
            photonRow.write(row, total, n, out.data());
        } else {
            int mode = chooser.choose(row, total, n, predictor, headers.mode());
            int tail = rankRow.write(chooser.ranks(), n, RowMode.fieldBits(mode), RowMode.riceBits(mode), out.data());
            headers.writeRanks(mode, tail);
        }
        predictor.learn(row, total);
    }
}
