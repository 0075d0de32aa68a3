package org.csid.format.internal.v1;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.csid.format.internal.bits.ByteReader;
import org.csid.format.internal.bits.Malformed;
import org.csid.format.internal.tile.TileGrid;

/**
 * Where each record lies. The file lists only lengths, in the one order that records have, so no byte can lie outside
 * a record: the scan; each strip's tiles and then its planes; the sums.
 */
final class Index {
    private final Preamble preamble;
    private final int tileRecordsAStrip;
    private final int recordsAStrip;
    private final long[] offsets;
    private final int[] headLengths;
    private final Map<Integer, BitSet> missing = new HashMap<>();

    Index(ByteReader in, Preamble preamble) {
        this.preamble = preamble;
        TileGrid grid = preamble.grid();
        long records = 2 + grid.down() * ((long) grid.across() * preamble.detectors() + preamble.storedPlanes());
        Malformed.unless(records <= in.remaining() / 2, "it is too short for the scan");
        tileRecordsAStrip = grid.across() * preamble.detectors();
        recordsAStrip = tileRecordsAStrip + preamble.storedPlanes();
        headLengths = new int[(int) records];
        offsets = new long[headLengths.length + 1];
        offsets[0] = Preamble.LENGTH;
        for (int r = 0; r < headLengths.length; r++) {
            headLengths[r] = in.count(Records.MAX_PART);
            offsets[r + 1] = offsets[r] + Records.FRAME + headLengths[r] + in.count(Records.MAX_PART);
        }

        for (int tile = 0; tile < grid.tiles(); tile++) {
            BitSet mask = Masks.readMissing(in, grid.bounds(tile).pixels());
            if (!mask.isEmpty()) {
                missing.put(tile, mask);
            }
        }
    }

    /** Where the index itself belongs. */
    long end() {
        return offsets[headLengths.length];
    }

    int scanRecord() {
        return 0;
    }

    int tileRecord(int tile, int detector) {
        int across = preamble.grid().across();
        return 1 + tile / across * recordsAStrip + tile % across * preamble.detectors() + detector;
    }

    int planeRecord(int strip, int plane) {
        return 1 + strip * recordsAStrip + tileRecordsAStrip + plane;
    }

    int sumsRecord() {
        return headLengths.length - 1;
    }

    long offset(int record) {
        return offsets[record];
    }

    int headLength(int record) {
        return headLengths[record];
    }

    int bodyLength(int record) {
        return (int) (offsets[record + 1] - offsets[record]) - Records.FRAME - headLengths[record];
    }

    /** The unmeasured pixels of each tile that has any. Not to be changed. */
    Map<Integer, BitSet> missing() {
        return missing;
    }
}
