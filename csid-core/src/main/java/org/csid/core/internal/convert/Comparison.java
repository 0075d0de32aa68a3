package org.csid.core.internal.convert;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.csid.core.Progress;
import org.csid.core.internal.scan.ScanView;
import org.csid.core.internal.scan.Verifier;
import org.csid.format.ByteSource;
import org.csid.format.CsidException;
import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.csid.format.internal.FileSource;
import org.csid.format.internal.TileStores;
import org.csid.format.internal.tile.RawTile;
import org.csid.format.internal.tile.TileCursor;
import org.csid.format.internal.tile.TileStore;

/** Compares a written file, bit for bit, with a second reading of its source. Each thread has its own. */
final class Comparison {
    private final TileStore file;
    private final Scan scan;
    private final TileCursor tiles;
    private final int spectrumBytes;
    private final ByteBuffer stored;
    private final long[][] planes;
    private int stripOfPlanes = -1;

    private Comparison(TileStore file) {
        this.file = file;
        scan = file.scan();
        tiles = file.newCursor();
        spectrumBytes = scan.channels() * scan.valueType().bytes();
        stored = ByteBuffer.allocate(file.grid().bounds(0).pixels() * spectrumBytes)
                .order(ByteOrder.LITTLE_ENDIAN);
        planes = new long[scan.planes().size()][];
    }

    static void run(OrientedScan oriented, Path written, int threads, Progress progress) throws IOException {
        try (ByteSource source = FileSource.open(written)) {
            TileStore file = TileStores.open(source);
            if (!file.scan().equals(oriented.scan())) {
                throw mismatch("the scan's description");
            }
            oriented.recording().forgetCopies();
            new TilePass(oriented, progress.part(0, 0.8), threads).run(() -> new Comparison(file)::compare, () -> {});
            // The comparison does not touch the stored sums.
            Verifier.verify(ScanView.of(file).withProgress(progress.part(0.8, 1)));
        }
    }

    private void compare(RawTile source, int tile) {
        Rectangle bounds = source.bounds();
        for (int pixel = 0; pixel < bounds.pixels(); pixel++) {
            if (source.isMeasured(pixel) != file.isMeasured(tile, pixel)) {
                throw mismatch("whether " + name(bounds, pixel) + " was measured");
            }
        }
        for (int detector = 0; detector < scan.detectors().size(); detector++) {
            tiles.select(tile, detector);
            tiles.readSpectra(0, bounds.pixels(), stored.array());
            byte[] expected = source.spectra(detector).array();
            for (int pixel = 0; pixel < bounds.pixels(); pixel++) {
                int from = pixel * spectrumBytes;
                int to = from + spectrumBytes;
                if (source.isMeasured(pixel) && !Arrays.equals(expected, from, to, stored.array(), from, to)) {
                    throw mismatch("the spectrum of " + name(bounds, pixel));
                }
            }
        }
        comparePlanes(source, tile / file.grid().across());
    }

    private void comparePlanes(RawTile source, int strip) {
        if (strip != stripOfPlanes) {
            Arrays.setAll(planes, plane -> file.readPlane(plane, strip));
            stripOfPlanes = strip;
        }
        Rectangle bounds = source.bounds();
        for (int plane = 0; plane < planes.length; plane++) {
            for (int pixel = 0; pixel < bounds.pixels(); pixel++) {
                long word =
                        planes[plane][pixel / bounds.width() * scan.columns() + bounds.x() + pixel % bounds.width()];
                if (word != Double.doubleToRawLongBits(source.plane(plane)[pixel])) {
                    throw mismatch(scan.planes().get(plane).name() + " at " + name(bounds, pixel));
                }
            }
        }
    }

    private static String name(Rectangle bounds, int pixel) {
        return "pixel " + bounds.columnOf(pixel) + "," + bounds.rowOf(pixel);
    }

    private static CsidException mismatch(String what) {
        return new CsidException("The result differs from the source in " + what
                + ", so it was not kept. Was the source still being written?");
    }
}
