package org.csid.core.internal.source.nexus;

import java.io.IOException;
import java.util.Optional;
import org.csid.core.Setting;
import org.csid.core.internal.source.ReadOptions;
import org.csid.format.PixelSize;

/** The grid of a scan and the size of its pixels: as the file states them, or else as its positions show them. */
record Geometry(Raster grid, Optional<PixelSize> pixelSize) {
    static Geometry of(Description scan, ReadOptions options) throws IOException {
        // The planned grid is ignored in a line file, where it describes the whole scan, and if the user gave a shape.
        boolean asStored = options.inSeries() || options.pixels().isPresent();
        Raster grid = asStored ? scan.stored() : scan.grid();
        PixelValues x = scan.positions().get("x");
        PixelValues y = scan.positions().get("y");
        if (x == null || y == null || asStored) {
            return new Geometry(grid, scan.pixelSize());
        }
        int points = scan.recorded();
        int sample = Math.min(points, Raster.MAX_ROW_POINTS);
        boolean xIsFast = Raster.travel(x.read(0, sample)) >= Raster.travel(y.read(0, sample));
        PixelValues fast = xIsFast ? x : y;
        PixelValues slow = xIsFast ? y : x;
        if (grid.rows() == 1) {
            grid = Raster.traced(fast, slow, points).orElse(grid);
        }
        if (points >= 2 * grid.columns() && grid.sweep(fast, 0) * grid.sweep(fast, 1) < 0) {
            options.warnings()
                    .accept("By its positions this is a snake scan, whose picture is right only with " + Setting.SNAKE
                            + ".");
        }
        return new Geometry(grid, scan.pixelSize().isPresent() ? scan.pixelSize() : grid.pixelSize(fast, slow, points));
    }
}
