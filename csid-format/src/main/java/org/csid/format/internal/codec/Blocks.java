package org.csid.format.internal.codec;

import java.util.Arrays;
import java.util.BitSet;
import java.util.zip.CRC32C;
import org.csid.format.internal.bits.Bits;
import org.csid.format.internal.bits.ByteReader;
import org.csid.format.internal.bits.Malformed;
import org.csid.format.internal.tile.Counts;

/** The blocks of the tile being read. A block's data is fetched and checked when first needed, and not before. */
public final class Blocks {
    /** Reads a part of the record's body into the same place of an array. */
    public interface Body {
        void read(int offset, byte[] into, int length);
    }

    private static final int MIN_ENTRY_BYTES = 7;

    private final Body body;
    private final CRC32C crc = new CRC32C();
    private final BitSet loaded = new BitSet();
    private int[] firstUnit = new int[1];
    private int[] notesStart = new int[1];
    private int[] dataStart = new int[1];
    private int[] checksum = new int[1];
    private byte[] head = {};
    private byte[] data = {};
    private int count;
    private int pixels;
    private boolean counts;
    private long generation;

    public Blocks(Body body) {
        this.body = body;
    }

    /** Moves to a tile whose blocks must add up to {@code units} and {@code bodyLength}. */
    public void open(ByteReader in, int tilePixels, int units, int bodyLength) {
        generation++;
        loaded.clear();
        pixels = tilePixels;
        counts = in.count(1) == 0;
        count = in.count(Math.min(units, in.remaining() / MIN_ENTRY_BYTES));
        if (firstUnit.length <= count) {
            firstUnit = new int[2 * count];
            notesStart = new int[2 * count];
            dataStart = new int[2 * count];
            checksum = new int[2 * count];
        }
        notesStart[0] = 0;
        int headLength = in.remaining();
        for (int b = 0; b < count; b++) {
            firstUnit[b + 1] = firstUnit[b] + in.count(units - firstUnit[b]);
            Malformed.unless(firstUnit[b + 1] > firstUnit[b], "a block is empty");
            notesStart[b + 1] = notesStart[b] + in.count(headLength - notesStart[b]);
            dataStart[b + 1] = dataStart[b] + in.count(bodyLength - dataStart[b]);
            checksum[b] = in.i32();
        }
        Malformed.unless(
                firstUnit[count] == units && dataStart[count] == bodyLength && notesStart[count] == in.remaining(),
                "its blocks do not add up");
        for (int b = 0; b <= count; b++) {
            notesStart[b] += in.position();
        }
        head = in.array();
    }

    /** Whether the tile holds nothing but {@link Counts}. */
    public boolean holdsCounts() {
        return counts;
    }

    public int count() {
        return count;
    }

    /** Fetches and checks blocks {@code first} to {@code last}, both included, and returns the array that has them. */
    public byte[] load(int first, int last) {
        int from = loaded.nextClearBit(first);
        if (from > last) {
            return data;
        }
        if (data.length < dataStart[count] + Bits.PADDING) {
            data = new byte[dataStart[count] + dataStart[count] / 8 + Bits.PADDING];
        }
        loaded.clear(from, last + 1);
        body.read(dataStart[from], data, dataStart[last + 1] - dataStart[from]);
        for (int b = from; b <= last; b++) {
            crc.reset();
            crc.update(data, dataStart[b], dataStart[b + 1] - dataStart[b]);
            Malformed.unless((int) crc.getValue() == checksum[b], "a block does not match its checksum");
        }
        loaded.set(from, last + 1);
        return data;
    }

    /** Changes with each tile, so that a decoder knows when its place is stale. */
    long generation() {
        return generation;
    }

    int pixels() {
        return pixels;
    }

    int blockOf(int unit) {
        int found = Arrays.binarySearch(firstUnit, 0, count, unit);
        return found >= 0 ? found : -found - 2;
    }

    int firstUnit(int block) {
        return firstUnit[block];
    }

    byte[] head() {
        return head;
    }

    int notesStart(int block) {
        return notesStart[block];
    }

    int dataStart(int block) {
        return dataStart[block];
    }
}
