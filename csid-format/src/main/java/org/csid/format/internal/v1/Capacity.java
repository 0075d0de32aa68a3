package org.csid.format.internal.v1;

import org.csid.format.CsidException;
import org.csid.format.Scan;
import org.csid.format.internal.tile.TileGrid;

/**
 * The limits on a scan's sizes taken together. They keep each record under {@link Records#MAX_PART} whatever the
 * values are, so that a conversion is refused at its start and not at its end.
 */
public final class Capacity {
    /** A plane's record has up to 8 bytes for each pixel of a strip. */
    private static final int MAX_PIXELS_A_STRIP = 1 << 24;

    /** The summary has up to three words for each channel of each detector. */
    static final int MAX_VALUES_A_PIXEL = 1 << 23;

    /** The index has up to 8 bytes for each record. */
    private static final int MAX_RECORDS = 1 << 24;

    /** The description has up to 3 bytes for each character. */
    private static final int MAX_CHARACTERS = 1 << 25;

    private Capacity() {}

    public static void require(Scan scan) {
        TileGrid grid = TileGrid.of(scan);
        long detectors = scan.detectors().size();
        require((long) grid.tileHeight() * scan.columns(), MAX_PIXELS_A_STRIP, "pixels in one row of tiles");
        require(detectors * scan.channels(), MAX_VALUES_A_PIXEL, "channels over all its detectors");
        require(
                detectors * grid.tiles() + (detectors + scan.planes().size()) * grid.down(),
                MAX_RECORDS,
                "records (one for each tile of each detector, and each strip of each plane)");
        long characters = 0;
        for (var entry : scan.metadata().entrySet()) {
            characters += entry.getKey().length() + entry.getValue().length();
        }
        require(characters, MAX_CHARACTERS, "characters of metadata");
    }

    private static void require(long count, int most, String what) {
        if (count > most) {
            throw new CsidException("A scan may have at most " + most + " " + what + ", not " + count + ".");
        }
    }
}
