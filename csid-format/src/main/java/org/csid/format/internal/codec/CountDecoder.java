package org.csid.format.internal.codec;

import java.util.Arrays;
import org.csid.format.ValueType;
import org.csid.format.internal.kernel.Ranks;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.tile.RowSink;
import org.csid.format.internal.tile.Sums;
import org.csid.format.internal.tile.TileGrid;

/**
 * Reads what {@link CountEncoder} wrote. It keeps its place, so reading a tile in consecutive ranges costs no more than
 * reading it at once.
 */
final class CountDecoder implements TileDecoder {
    private final Blocks blocks;
    private final ValueType type;
    private final RowKernels kernels;
    private final RankRow rankRow;
    private final Headers headers = new Headers();
    private final Predictor predictor;
    private final int[] row = new int[TileGrid.LANES];
    private final int[] centres = new int[TileGrid.LANES];
    private long generation = -1;
    private int openBand;

    /** How many rows of the open band the predictor has seen. */
    private int learnt;

    CountDecoder(Blocks blocks, ValueType type, RowKernels kernels) {
        this.blocks = blocks;
        this.type = type;
        this.kernels = kernels;
        predictor = new Predictor(kernels);
        rankRow = new RankRow(kernels);
    }

    @Override
    public void prefetch(int from, int to) {
        blocks.load(blocks.blockOf(from), blocks.blockOf(to - 1));
    }

    @Override
    public void readRows(int from, int to, RowSink sink) {
        int firstBand = blocks.blockOf(from);
        int lastBand = blocks.blockOf(to - 1);
        byte[] data = blocks.load(firstBand, lastBand);
        for (int band = firstBand; band <= lastBand; band++) {
            int first = blocks.firstUnit(band);
            int start = Math.max(from - first, 0);
            int end = Math.min(to, blocks.firstUnit(band + 1)) - first;
            if (generation != blocks.generation() || band != openBand || start < learnt) {
                open(band);
                predictor.reset();
            }
            for (int r = start <= headers.lastPredicted ? learnt : start; r < end; r++) {
                decode(data, r);
                if (r >= start) {
                    sink.counts(first + r, row);
                }
            }
        }
    }

    private void decode(byte[] data, int r) {
        int n = blocks.pixels();
        int total = headers.totals[r];
        if (total == 0) {
            Arrays.fill(row, 0);
        } else if (total <= n) {
            PhotonRow.read(data, headers.starts[r], total, n, row);
        } else {
            decodeRanks(data, r, total, n);
        }
        if (r <= headers.lastPredicted) {
            if (total > 0) {
                predictor.learn(row, total);
            }
            learnt = r + 1;
        }
    }

    private void decodeRanks(byte[] data, int r, int total, int n) {
        int mode = headers.modes[r];
        int[] starts = headers.starts;
        rankRow.read(data, starts[r], starts[r + 1], n, RowMode.fieldBits(mode), RowMode.riceBits(mode), row);
        if (RowMode.centre(mode) == RowMode.AROUND_MEAN) {
            kernels.unfold(row, RowMode.mean(total, n), n);
        } else if (RowMode.centre(mode) == RowMode.AROUND_PREDICTION) {
            predictor.predict(total, centres);
            kernels.unfold(row, centres, n);
        }
        if (n < TileGrid.LANES) {
            Arrays.fill(row, n, TileGrid.LANES, 0);
        }
    }

    @Override
    public void readSpectrum(int pixel, long[] out) {
        byte[] data = blocks.load(0, blocks.count() - 1);
        for (int band = 0; band < blocks.count(); band++) {
            readBandOfSpectrum(data, open(band), pixel, out, blocks.firstUnit(band));
        }
        if (type.isFloat()) {
            for (int channel = 0; channel < blocks.firstUnit(blocks.count()); channel++) {
                out[channel] = type.wordOf(out[channel]);
            }
        }
        generation = -1;
    }

    private void readBandOfSpectrum(byte[] data, int rows, int pixel, long[] out, int first) {
        int n = blocks.pixels();
        int[] starts = headers.starts;
        int history = 0;
        long historyTotal = 0;
        for (int r = 0; r < rows; r++) {
            int total = headers.totals[r];
            int count = 0;
            if (total > n) {
                int mode = headers.modes[r];
                int rank = RankRow.value(
                        data, starts[r], starts[r + 1], n, RowMode.fieldBits(mode), RowMode.riceBits(mode), pixel);
                int centre = switch (RowMode.centre(mode)) {
                    case RowMode.AROUND_ZERO -> 0;
                    case RowMode.AROUND_MEAN -> RowMode.mean(total, n);
                    default -> Predictor.centre(history, total, historyTotal);
                };
                count = Ranks.count(rank, centre);
            } else if (total > 0) {
                count = PhotonRow.value(data, starts[r], total, n, pixel);
            }
            if (total > 0) {
                history = Predictor.learn(history, count);
                historyTotal = Predictor.learnTotal(historyTotal, total);
            }
            out[first + r] = count;
        }
    }

    @Override
    public boolean addStoredSum(Sums into) {
        for (int band = 0; band < blocks.count(); band++) {
            int first = blocks.firstUnit(band);
            int rows = open(band);
            for (int r = 0; r < rows; r++) {
                into.addCount(first + r, headers.totals[r]);
            }
        }
        generation = -1;
        return true;
    }

    private int open(int band) {
        generation = -1;
        int rows = headers.read(blocks, band);
        generation = blocks.generation();
        openBand = band;
        learnt = 0;
        return rows;
    }
}
