package org.csid.format.internal.v1;

import static org.csid.format.internal.tile.TileGrid.LANES;

import org.csid.format.Scan;
import org.csid.format.internal.bits.BitWriter;
import org.csid.format.internal.bits.ByteReader;
import org.csid.format.internal.bits.Malformed;
import org.csid.format.internal.codec.WideRow;
import org.csid.format.internal.tile.Summary;

/** The record that holds a scan's sum and maximum spectra. */
final class SummaryRecord {
    private SummaryRecord() {}

    static Summary read(ByteReader in, Scan scan) {
        Malformed.unless(in.remaining() >= 3L * scan.detectors().size() * scan.channels() / LANES, "it is too short");
        var summary = new Summary(scan);
        summary.forEachArray((type, words) -> {
            var coder = new WideRow(type);
            for (int from = 0; from < words.length; from += LANES) {
                coder.readAligned(in, words, from, Math.min(LANES, words.length - from));
            }
        });
        return summary;
    }

    static byte[] write(Summary summary) {
        var out = new BitWriter();
        summary.forEachArray((type, words) -> {
            var coder = new WideRow(type);
            for (int from = 0; from < words.length; from += LANES) {
                coder.write(words, from, Math.min(LANES, words.length - from), out);
                out.align();
            }
        });
        return Records.frame(Records.Tag.SUMS, 0, out);
    }
}
