package org.csid.format.internal.codec;

import java.util.Arrays;
import org.csid.format.ValueType;
import org.csid.format.internal.bits.BitWriter;
import org.csid.format.internal.bits.Bits;
import org.csid.format.internal.bits.ByteReader;
import org.csid.format.internal.bits.Malformed;
import org.csid.format.internal.tile.TileGrid;

/**
 * Up to 256 values of any type, as offsets of equal width from the lowest, with zeros left out where that pays. It
 * stores tiles that are not counts, the planes and the summary spectra, and bounds the worst case at the raw size plus
 * a header.
 */
public final class WideRow {
    private final ValueType type;
    private final long[] keys = new long[TileGrid.LANES];
    private final long[] present = new long[TileGrid.LANES / 64];
    private byte[] data = {};
    private boolean whole;
    private long base;
    private int shift;
    private int width;
    private int offsetsStart;

    public WideRow(ValueType type) {
        this.type = type;
    }

    public void write(long[] words, int from, int n, BitWriter out) {
        int nonZero = 0;
        whole = true;
        for (int i = from; i < from + n; i++) {
            nonZero += words[i] == 0 ? 0 : 1;
            whole &= !type.isFloat() || type.wordOf((long) type.toDouble(words[i])) == words[i];
        }
        out.write(nonZero == 0 ? 0 : 1, 1);
        if (nonZero == 0) {
            return;
        }
        int denseBits = n * frame(words, from, n, false);
        boolean sparse = nonZero < n && n + nonZero * frame(words, from, n, true) < denseBits;
        if (nonZero < n && !sparse) {
            frame(words, from, n, false);
        }
        out.write((sparse ? 1 : 0) | (whole ? 2 : 0) | shift << 2 | width << 8, 15);
        long baseCode = Bits.zigzag(base);
        out.write(Bits.length(baseCode), 7);
        out.writeWide(baseCode, Bits.length(baseCode));
        for (int i = 0; sparse && i < n; i++) {
            out.write(words[from + i] == 0 ? 0 : 1, 1);
        }
        for (int i = 0; i < (sparse ? nonZero : n); i++) {
            out.writeWide(keys[i] - base >>> shift, width);
        }
    }

    /** Finds the keys, their base, and the shift and width of their offsets, which it returns. */
    private int frame(long[] words, int from, int n, boolean skipZeros) {
        int count = 0;
        base = Long.MAX_VALUE;
        for (int i = from; i < from + n; i++) {
            if (!skipZeros || words[i] != 0) {
                keys[count] = whole && type.isFloat() ? (long) type.toDouble(words[i]) : ordered(words[i]);
                base = Math.min(base, keys[count++]);
            }
        }
        long used = 0;
        for (int i = 0; i < count; i++) {
            used |= keys[i] - base;
        }
        shift = used == 0 ? 0 : Long.numberOfTrailingZeros(used);
        width = Bits.length(used >>> shift);
        return width;
    }

    /** Maps a float's bits to an integer that rises with the float; an integer is its own key. */
    private long ordered(long word) {
        return switch (type) {
            case FLOAT32 -> (int) word ^ (int) word >> 31 >>> 1;
            case FLOAT64 -> word ^ word >> 63 >>> 1;
            default -> word;
        };
    }

    /** Moves to the row of {@code n} values that starts at a bit, and returns the bit at which it ends. */
    int open(byte[] bytes, int start, int n) {
        data = bytes;
        if (Bits.field(bytes, start, 1) == 0) {
            Arrays.fill(present, 0);
            return start + 1;
        }
        int header = Bits.field(bytes, start + 1, 22);
        whole = (header & 2) != 0;
        shift = header >>> 2 & 63;
        width = header >>> 8 & 127;
        int baseBits = header >>> 15;
        Malformed.unless(width <= 64 && baseBits <= 64, "a row is too wide");
        base = Bits.unzigzag(Bits.wideField(bytes, start + 23, baseBits));
        offsetsStart = start + 23 + baseBits;
        if ((header & 1) == 0) {
            Arrays.fill(present, -1);
            return offsetsStart + n * width;
        }
        int count = 0;
        for (int done = 0; done < n; done += 64) {
            present[done / 64] = Bits.wideField(bytes, offsetsStart + done, Math.min(64, n - done));
            count += Long.bitCount(present[done / 64]);
        }
        offsetsStart += n;
        return offsetsStart + count * width;
    }

    /** Decodes the open row. */
    void read(long[] words, int from, int n) {
        int stored = 0;
        for (int i = 0; i < n; i++) {
            words[from + i] = (present[i >>> 6] >>> i & 1) == 0 ? 0 : stored(stored++);
        }
    }

    /** Decodes a row that starts and ends on a byte boundary. */
    public void readAligned(ByteReader in, long[] words, int from, int n) {
        int end = open(in.array(), 8 * in.position(), n);
        in.skip((end + 7) / 8 - in.position());
        read(words, from, n);
    }

    /** One word of the open row. */
    long word(int i) {
        if ((present[i >>> 6] >>> i & 1) == 0) {
            return 0;
        }
        int before = Long.bitCount(present[i >>> 6] & (1L << i) - 1);
        for (int w = 0; w < i >>> 6; w++) {
            before += Long.bitCount(present[w]);
        }
        return stored(before);
    }

    private long stored(int index) {
        long key = base + (Bits.wideField(data, offsetsStart + index * width, width) << shift);
        if (whole) {
            return type.wordOf(key);
        }
        return type == ValueType.FLOAT32 ? ordered(key) & 0xFFFFFFFFL : ordered(key);
    }
}
