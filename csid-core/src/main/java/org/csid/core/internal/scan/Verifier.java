package org.csid.core.internal.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.IntStream;
import org.csid.core.internal.base.TileScheduler;
import org.csid.core.internal.text.Listing;
import org.csid.format.DamagedFileException;
import org.csid.format.Scan;
import org.csid.format.internal.tile.PixelTotals;
import org.csid.format.internal.tile.RowSink;
import org.csid.format.internal.tile.TileCursor;
import org.csid.format.internal.tile.TileGrid;
import org.csid.format.internal.tile.TileStore;

/** Checks and decodes everything that a store holds. Opening a file has already checked its description and index. */
public final class Verifier {
    private static final int MAX_NAMED = 20;

    private Verifier() {}

    public static void verify(ScanView view) {
        TileStore store = view.store();
        TileGrid grid = store.grid();
        Scan scan = store.scan();
        var tiles = new ConcurrentSkipListSet<Integer>();
        TileScheduler.run(grid.tiles(), view.progress(), () -> new PixelTotals(scan.valueType()), (sink, tile) -> {
            if (!isIntact(() -> view.cursors().use(cursor -> readTile(scan, cursor, tile, sink)))) {
                tiles.add(tile);
            }
        });
        List<String> damaged =
                new ArrayList<>(tiles.stream().map(grid::describe).toList());
        IntStream.range(0, grid.down())
                .filter(strip -> !isIntact(() -> readStrip(store, strip)))
                .forEach(strip -> damaged.add("the planes or total counts from row " + strip * grid.tileHeight()));
        if (!isIntact(store::readSummary)) {
            damaged.add("the sum and maximum spectra");
        }
        if (!damaged.isEmpty()) {
            throw new DamagedFileException(store.name(), "the check fails in " + Listing.of(damaged, MAX_NAMED));
        }
    }

    private static void readTile(Scan scan, TileCursor cursor, int tile, RowSink sink) {
        for (int detector = 0; detector < scan.detectors().size(); detector++) {
            cursor.select(tile, detector);
            cursor.readRows(0, scan.channels(), sink);
        }
    }

    private static void readStrip(TileStore store, int strip) {
        for (int plane = 0; plane < store.scan().planes().size(); plane++) {
            store.readPlane(plane, strip);
        }
        for (int detector = 0; detector < store.scan().detectors().size(); detector++) {
            store.readTotals(detector, strip);
        }
    }

    private static boolean isIntact(Runnable read) {
        try {
            read.run();
            return true;
        } catch (DamagedFileException e) {
            return false;
        }
    }
}
