package org.csid.core.internal.repair;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.csid.core.Setting;
import org.csid.format.Rectangle;
import org.csid.format.internal.tile.TileGrid;

/**
 * What has been lost from a damaged file. Its index, total counts and summary spectra are not listed, as they can be
 * rebuilt from the tiles.
 *
 * @param tiles those that held measured pixels, or may have, and of which any selected detector is lost
 * @param pixels how many measured pixels those tiles held; an upper bound unless {@code exact}
 * @param keptPixels how many measured pixels are intact
 * @param spared how many of the lost tiles still have an intact detector
 * @param strips the lost strips of each plane that has any, by its name
 */
public record Losses(
        TileGrid grid,
        BitSet tiles,
        int pixels,
        boolean exact,
        int keptPixels,

        int spared,
        Map<String, BitSet> strips,
        boolean description,
        long unreadableBytes) {

    /** A sentence for each loss, and one for what is intact. */
    public List<String> sentences() {
        List<String> lines = new ArrayList<>();
        forEachRun(tiles, (from, to) -> addRectangles(from, to, lines));
        strips.forEach((name, lost) -> forEachRun(
                lost,
                (from, to) -> lines.add("Lost: plane " + name + " at y " + from * grid.tileHeight() + ":"
                        + Math.min(to * grid.tileHeight(), grid.rows()) + ".")));
        if (description) {
            lines.add("Lost: the calibration, the pixel size, the metadata and the names of detectors and planes.");
        }
        if (unreadableBytes > 0) {
            lines.add("The disk could not read " + unreadableBytes + " bytes. Another try may save more.");
        }
        if (spared > 0) {
            lines.add("In " + spared + " of the lost tiles some detectors are intact. A repair with " + Setting.DETECTOR
                    + " saves one detector alone.");
        }
        lines.add(
                lines.isEmpty()
                        ? "Nothing is lost: all spectra, planes and metadata are intact."
                        : "Measured pixels: " + keptPixels + " intact, " + (exact ? "" : "up to ") + pixels + " lost.");
        return lines;
    }

    /** A run of tiles is the end of a strip, some whole strips, and the start of another. */
    private void addRectangles(int from, int to, List<String> lines) {
        int across = grid.across();
        for (int first = from; first < to; ) {
            boolean wholeStrips = first % across == 0 && to - first >= across;
            int end = wholeStrips ? to / across * across : Math.min(to, (first / across + 1) * across);
            Rectangle top = grid.bounds(first);
            Rectangle bottom = grid.bounds(end - 1);
            String area = "x " + top.x() + ":" + (bottom.x() + bottom.width()) + ", y " + top.y() + ":"
                    + (bottom.y() + bottom.height());
            lines.add("Lost: "
                    + (end - first == 1
                            ? grid.describe(first)
                            : "tiles " + first + " to " + (end - 1) + " (" + area + ")")
                    + ".");
            first = end;
        }
    }

    private static void forEachRun(BitSet set, BiConsumer<Integer, Integer> action) {
        for (int from = set.nextSetBit(0); from >= 0; from = set.nextSetBit(set.nextClearBit(from))) {
            action.accept(from, set.nextClearBit(from));
        }
    }
}
