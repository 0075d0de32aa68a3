package org.csid.format.internal.codec;

import static org.csid.format.internal.kernel.RowKernels.PLANE_WORDS;

import org.csid.format.internal.bits.BitWriter;
import org.csid.format.internal.bits.Bits;
import org.csid.format.internal.bits.Malformed;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.tile.TileGrid;

/**
 * A row of ranks, as fields of a few bits whose highest value escapes to a Rice code. For Poisson counts this comes
 * within a few per cent of the entropy, where Rice alone loses a tenth; and as the fields lie in bit planes, population
 * counts lead to any one value.
 */
final class RankRow {
    static final int MAX_BITS = 24;

    private final RowKernels kernels;
    private final int[] planes = new int[MAX_BITS * PLANE_WORDS];
    private final long[] escaped = new long[TileGrid.LANES / 64];
    private final int[] excesses = new int[TileGrid.LANES];
    private final byte[] escapedPixels = new byte[TileGrid.LANES + Long.BYTES];
    private long[] unary = new long[64];

    RankRow(RowKernels kernels) {
        this.kernels = kernels;
    }

    /** Writes a row and returns the number of bits that follow its planes. */
    int write(int[] ranks, int n, int fieldBits, int riceBits, BitWriter out) {
        kernels.pack(ranks, fieldBits, planes, n);
        int limit = (1 << fieldBits) - 1;
        int escapes = 0;
        startEscapes(n);
        for (int plane = 0; plane < fieldBits; plane++) {
            for (int done = 0; done < n; done += 64) {
                int at = plane * PLANE_WORDS + done / 32;
                long word = planes[at] & 0xFFFFFFFFL | (long) planes[at + 1] << 32;
                out.writeWide(word, Math.min(64, n - done));
                escaped[done / 64] &= word;
            }
        }
        int unaryBits = 0;
        for (int done = 0; done < n; done += 64) {
            for (long rest = escaped[done / 64]; rest != 0; rest &= rest - 1) {
                int excess = ranks[done + Long.numberOfTrailingZeros(rest)] - limit;
                excesses[escapes++] = excess;
                unaryBits += (excess >>> riceBits) + 1;
            }
        }
        writeEscapes(escapes, unaryBits, riceBits, out);
        return unaryBits + escapes * riceBits;
    }

    private void writeEscapes(int escapes, int unaryBits, int riceBits, BitWriter out) {
        if (unary.length <= unaryBits / 64) {
            unary = new long[unaryBits / 32];
        }
        int bit = -1;
        long word = 0;
        for (int j = 0; j < escapes; j++) {
            int last = bit >> 6;
            bit += (excesses[j] >>> riceBits) + 1;
            word = word & (last - (bit >> 6) >> 31 ^ -1) | 1L << bit;
            unary[bit >> 6] = word;
        }
        out.drain(unary, unaryBits);
        if (riceBits > 0) {
            // Backwards from the row's end, so that a reader finds one without counting all the escapes.
            for (int j = escapes - 1; j >= 0; j--) {
                out.write(excesses[j] & (1 << riceBits) - 1, riceBits);
            }
        }
    }

    /** Decodes the ranks between two bit positions. Places from {@code n} on are undefined afterwards. */
    void read(byte[] data, int start, int end, int n, int fieldBits, int riceBits, int[] ranks) {
        int escapes = readPlanes(data, start, n, fieldBits);
        kernels.unpack(planes, fieldBits, ranks, n);
        int found = addQuotients(data, start + fieldBits * n, end - escapes * riceBits, riceBits, ranks);
        Malformed.unless(found == escapes, "a row's escapes do not add up");
        if (riceBits > 0) {
            for (int j = 0; j < escapes; j++) {
                ranks[escapedPixels[j] & 0xFF] += Bits.field(data, end - (j + 1) * riceBits, riceBits);
            }
        }
    }

    /** Fetches the planes, and lists the pixels that escape. */
    private int readPlanes(byte[] data, int start, int n, int fieldBits) {
        int escapes = 0;
        for (int done = 0; done < n; done += 64) {
            long all = firstBits(n - done);
            for (int plane = 0; plane < fieldBits; plane++) {
                long word = Bits.word(data, start + plane * n + done);
                planes[plane * PLANE_WORDS + (done >>> 5)] = (int) word;
                planes[plane * PLANE_WORDS + (done >>> 5) + 1] = (int) (word >>> 32);
                all &= word;
            }
            escapes = Bits.listOnes(all, done, escapedPixels, escapes);
        }
        return escapes;
    }

    private int addQuotients(byte[] data, int from, int to, int riceBits, int[] ranks) {
        int found = 0;
        int next = 0;
        for (int at = from; at < to; at += 64) {
            long ones = Bits.word(data, at) & firstBits(to - at);
            for (int last = found + Long.bitCount(ones); found < last; found++) {
                int place = Long.numberOfTrailingZeros(ones);
                ranks[escapedPixels[found] & 0xFF] += place - next << riceBits;
                next = place + 1;
                ones &= ones - 1;
            }
            next -= 64;
        }
        return found;
    }

    /** The rank of one pixel. */
    static int value(byte[] data, int start, int end, int n, int fieldBits, int riceBits, int pixel) {
        int field = 0;
        for (int plane = 0, bit = start + pixel; plane < fieldBits; plane++, bit += n) {
            field |= (data[bit >>> 3] >>> (bit & 7) & 1) << plane;
        }
        if (field != (1 << fieldBits) - 1) {
            return field;
        }
        int before = 0;
        for (int done = 0; done < pixel; done += 64) {
            long all = firstBits(pixel - done);
            for (int plane = 0; plane < fieldBits; plane++) {
                all &= Bits.word(data, start + plane * n + done);
            }
            before += Long.bitCount(all);
        }
        int at = Bits.skip(data, start + fieldBits * n, before, true);
        int quotient = Bits.run(data, at, false, end - at);
        return field + (quotient << riceBits | Bits.field(data, end - (before + 1) * riceBits, riceBits));
    }

    private void startEscapes(int n) {
        for (int done = 0; done < n; done += 64) {
            escaped[done / 64] = firstBits(n - done);
        }
    }

    /** A word whose lowest {@code count} bits are set, for a count of 1 or more. */
    private static long firstBits(int count) {
        return -1L >>> Math.max(0, 64 - count);
    }
}
