package org.csid.format.internal.v1;

import java.util.BitSet;
import java.util.List;
import org.csid.format.internal.tile.Summary;

/** A tile ready to be written: a record for each detector, its part of each plane, and what it adds to the summary. */
public final class EncodedTile {
    final int number;
    final List<byte[]> records;
    final List<byte[]> planes;
    final BitSet measured;
    final Summary summary;

    EncodedTile(int number, List<byte[]> records, List<byte[]> planes, BitSet measured, Summary summary) {
        this.number = number;
        this.records = records;
        this.planes = planes;
        this.measured = measured;
        this.summary = summary;
    }

    /** About how many bytes of memory it holds. */
    public int size() {
        long size = summary.bytesInMemory();
        for (byte[] record : records) {
            size += record.length;
        }
        for (byte[] plane : planes) {
            size += plane.length;
        }
        return (int) Math.min(size, Integer.MAX_VALUE);
    }
}
