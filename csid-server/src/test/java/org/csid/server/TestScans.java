package org.csid.server;

import java.io.IOException;
import java.nio.file.Path;
import org.csid.core.internal.base.AtomicFile;
import org.csid.format.Codec;
import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.csid.format.internal.tile.RawTile;
import org.csid.format.internal.tile.TileGrid;
import org.csid.format.internal.v1.CsidWriter;
import org.csid.format.internal.v1.TileEncoder;

/** Writes small simulated scans whose every count is a formula. */
final class TestScans {
    interface Counts {
        long at(int detector, int x, int y, int channel);
    }

    private TestScans() {}

    /** Each plane holds x + y / 4. A pixel whose first count is negative is not measured. */
    static Path write(Path path, Scan scan, Counts counts) throws IOException {
        try (AtomicFile file = AtomicFile.create(path, true)) {
            var writer = new CsidWriter(file.channel(), scan, Codec.COMPACT);
            var encoder = new TileEncoder(scan, Codec.COMPACT);
            var tile = new RawTile(scan);
            for (int index = 0; index < TileGrid.of(scan).tiles(); index++) {
                tile.reset(index);
                for (int pixel = 0; pixel < tile.bounds().pixels(); pixel++) {
                    fill(tile, pixel, scan, counts);
                }
                writer.write(encoder.encode(tile));
            }
            writer.finish();
            file.commit();
        }
        return path;
    }

    private static void fill(RawTile tile, int pixel, Scan scan, Counts counts) {
        Rectangle bounds = tile.bounds();
        int x = bounds.x() + pixel % bounds.width();
        int y = bounds.y() + pixel / bounds.width();
        if (counts.at(0, x, y, 0) < 0) {
            return;
        }
        tile.setMeasured(pixel, true);
        for (int plane = 0; plane < scan.planes().size(); plane++) {
            tile.plane(plane)[pixel] = x + y / 4.0;
        }
        for (int detector = 0; detector < scan.detectors().size(); detector++) {
            for (int channel = 0; channel < scan.channels(); channel++) {
                int offset =
                        (pixel * scan.channels() + channel) * scan.valueType().bytes();
                scan.valueType().put(tile.spectra(detector), offset, counts.at(detector, x, y, channel));
            }
        }
    }
}
