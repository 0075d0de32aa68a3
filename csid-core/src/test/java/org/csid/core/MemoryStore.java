package org.csid.core;

import static org.csid.format.internal.tile.TileGrid.LANES;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.csid.format.Codec;
import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.csid.format.Values;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.tile.RowSink;
import org.csid.format.internal.tile.Summary;
import org.csid.format.internal.tile.TileCursor;
import org.csid.format.internal.tile.TileGrid;
import org.csid.format.internal.tile.TileStore;

/** The least that a store must be: rows from an array, on a grid that no file has, with no stored sums. */
record MemoryStore(Scan scan, List<Values> cubes, List<double[]> planes, BiPredicate<Integer, Integer> measured)
        implements TileStore {
    @Override
    public String name() {
        return "scan.csid";
    }

    @Override
    public TileGrid grid() {
        return new TileGrid(scan.rows(), scan.columns(), 5, 7);
    }

    @Override
    public Codec codec() {
        return Codec.COMPACT;
    }

    @Override
    public int formatVersion() {
        return 7;
    }

    @Override
    public long size() {
        return 0;
    }

    @Override
    public BitSet missing(int tile) {
        Rectangle bounds = grid().bounds(tile);
        var missing = new BitSet();
        IntStream.range(0, bounds.pixels())
                .filter(pixel -> !measured.test(bounds.columnOf(pixel), bounds.rowOf(pixel)))
                .forEach(missing::set);
        return missing;
    }

    @Override
    public TileCursor newCursor() {
        return new TileCursor(scan, RowKernels.best()) {
            private int tile;
            private int detector;

            @Override
            public void select(int nextTile, int nextDetector) {
                tile = nextTile;
                detector = nextDetector;
            }

            @Override
            public Rectangle bounds() {
                return grid().bounds(tile);
            }

            @Override
            public void readRows(int from, int to, RowSink sink) {
                Rectangle bounds = bounds();
                for (int channel = from; channel < to; channel++) {
                    long[] row = new long[LANES];
                    for (int pixel = 0; pixel < bounds.pixels(); pixel++) {
                        row[pixel] = count(detector, grid().scanPixel(bounds, pixel), channel);
                    }
                    sink.words(channel, row);
                }
            }
        };
    }

    @Override
    public Optional<Summary> readSummary() {
        return Optional.empty();
    }

    @Override
    public long[] readPlane(int plane, int strip) {
        return ofStrip(strip, pixel -> planes.get(plane)[pixel]);
    }

    @Override
    public long[] readTotals(int detector, int strip) {
        return ofStrip(
                strip,
                pixel -> IntStream.range(0, scan.channels())
                        .mapToLong(channel -> count(detector, pixel, channel))
                        .sum());
    }

    @Override
    public void close() {}

    private long count(int detector, int pixel, int channel) {
        return measured.test(pixel % scan.columns(), pixel / scan.columns())
                ? cubes.get(detector).word(pixel * scan.channels() + channel)
                : 0;
    }

    private long[] ofStrip(int strip, IntToDoubleFunction values) {
        Rectangle area = grid().strip(strip);
        return IntStream.range(0, area.pixels())
                .mapToLong(i -> Double.doubleToLongBits(values.applyAsDouble(grid().scanPixel(area, i))))
                .toArray();
    }
}
