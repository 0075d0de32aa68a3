package org.csid.core.internal.xrf.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.csid.core.Progress;
import org.csid.core.internal.base.TileScheduler;
import org.csid.core.internal.scan.ScanView;
import org.csid.core.internal.xrf.material.GoodPixels;
import org.csid.core.internal.xrf.model.Column;
import org.csid.format.internal.tile.Sums;
import org.csid.format.internal.tile.TileGrid;

/** A part of the scan, from {@code firstTile} to the next segment's, with its sum spectrum. */
record Segment(int firstTile, double[] sum) {
    private static final int MAX_SEGMENTS = 64;

    /** Enough to place the peaks within about an electronvolt. */
    private static final double MIN_COUNTS = 2e5;

    /** Divides a scan into runs of whole strips, or of tiles if it is a single row. Reads the tiles' headers alone. */
    static List<Segment> of(ScanView raw, GoodPixels good, Progress progress) {
        TileGrid grid = raw.grid();
        int unit = grid.rows() == 1 ? 1 : grid.across();
        int length = unit * ((grid.tiles() / unit + MAX_SEGMENTS - 1) / MAX_SEGMENTS);
        var segments = new Segment[(grid.tiles() + length - 1) / length];
        TileScheduler.run(segments.length, progress, raw::newCursor, (cursor, i) -> {
            Sums sums = raw.newSums();
            for (int tile = i * length; tile < Math.min(grid.tiles(), (i + 1) * length); tile++) {
                cursor.addSum(tile, good.pixels(tile), sums);
            }
            segments[i] = new Segment(i * length, sums.toDoubles());
        });
        return joinFaint(List.of(segments));
    }

    static double[] total(List<Segment> segments) {
        double[] total = new double[segments.get(0).sum.length];
        segments.forEach(segment -> Column.of(segment.sum).addTo(total, 1));
        return total;
    }

    private static List<Segment> joinFaint(List<Segment> segments) {
        var joined = new ArrayList<Segment>();
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            int last = joined.size() - 1;
            if (last >= 0 && (joined.get(last).isFaint() || (i == segments.size() - 1 && segment.isFaint()))) {
                joined.set(last, new Segment(joined.get(last).firstTile, total(List.of(joined.get(last), segment))));
            } else {
                joined.add(segment);
            }
        }
        return joined;
    }

    private boolean isFaint() {
        return Arrays.stream(sum).sum() < MIN_COUNTS;
    }
}
