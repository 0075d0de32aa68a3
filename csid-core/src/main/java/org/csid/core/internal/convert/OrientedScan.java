package org.csid.core.internal.convert;

import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.csid.format.internal.tile.RawTile;

/**
 * A recording, laid out as it will be stored.
 *
 * @param scan the recording's scan in this orientation, with any calibration that the user gave
 */
public record OrientedScan(Scan scan, Recording recording, Orientation orientation) {
    public static OrientedScan asRecorded(Recording recording) {
        return new OrientedScan(recording.scan(), recording, Orientation.AS_RECORDED);
    }

    /** Fills a tile that has just been reset. Pixels that were recorded one after another take one read. */
    void fill(RawTile tile, Recording.Cursor cursor) {
        Rectangle bounds = tile.bounds();
        for (int pixel = 0; pixel < bounds.pixels(); ) {
            int first = spectrumAt(bounds, pixel);
            int count = 1;
            if (first != Orientation.NOWHERE) {
                while (pixel + count < bounds.pixels() && spectrumAt(bounds, pixel + count) == first + count) {
                    count++;
                }
                cursor.read(first, count, tile, pixel);
            }
            pixel += count;
        }
    }

    private int spectrumAt(Rectangle bounds, int pixel) {
        return orientation.spectrumAt(bounds.columnOf(pixel), bounds.rowOf(pixel), scan);
    }
}
