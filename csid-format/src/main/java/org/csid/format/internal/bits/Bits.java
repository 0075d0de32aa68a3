package org.csid.format.internal.bits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Random access to the bits of a byte array. Bit {@code i} is bit {@code i % 8} of byte {@code i / 8}. */
public final class Bits {
    /** The bits that one {@link #peek} is sure to give. */
    public static final int WINDOW = 56;

    /** The spare bytes that an array needs after its last bit, so that every load can be a whole word. */
    public static final int PADDING = 16;

    static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private static final long WINDOW_MASK = (1L << WINDOW) - 1;
    private static final long LOW_OF_EACH_BYTE = 0x0101010101010101L;
    private static final long HIGH_OF_EACH_BYTE = 0x8080808080808080L;
    private static final byte[] SELECT_IN_BYTE = selectTable();

    private Bits() {}

    /** The {@link #WINDOW} bits from a position on. */
    public static long peek(byte[] bytes, int bit) {
        return (long) LONGS.get(bytes, bit >>> 3) >>> (bit & 7) & WINDOW_MASK;
    }

    /** A field of 0 to 31 bits. */
    public static int field(byte[] bytes, int bit, int width) {
        return (int) ((long) LONGS.get(bytes, bit >>> 3) >>> (bit & 7)) & ((1 << width) - 1);
    }

    /** A field of 0 to 64 bits. */
    public static long wideField(byte[] bytes, int bit, int width) {
        return word(bytes, bit) & (width == 64 ? -1 : (1L << width) - 1);
    }

    /** The 64 bits from a position on. */
    public static long word(byte[] bytes, int bit) {
        int shift = bit & 7;
        return (long) LONGS.get(bytes, bit >>> 3) >>> shift | (long) bytes[(bit >>> 3) + 8] << 1 << (63 - shift);
    }

    /** The position just after the {@code count}-th one, or zero, from {@code bit} on. */
    public static int skip(byte[] bytes, int bit, int count, boolean ones) {
        if (count == 0) {
            return bit;
        }
        long flip = ones ? 0 : WINDOW_MASK;
        int left = count;
        for (int at = bit; ; at += WINDOW) {
            long window = peek(bytes, at) ^ flip;
            int found = Long.bitCount(window);
            if (found >= left) {
                return at + select(window, left - 1) + 1;
            }
            left -= found;
        }
    }

    /** How many ones, or zeros, stand in a row from {@code bit} on, up to {@code most}. */
    public static int run(byte[] bytes, int bit, boolean ones, int most) {
        long flip = ones ? WINDOW_MASK : 0;
        for (int length = 0; length < most; length += WINDOW) {
            long window = peek(bytes, bit + length) ^ flip;
            if (window != 0) {
                return Math.min(most, length + Long.numberOfTrailingZeros(window));
            }
        }
        return most;
    }

    /**
     * Appends the places of a word's ones, each plus {@code base} and below 256, to a list that has eight bytes to
     * spare, and returns its new length. A table does it a byte at a time, with no branch to mispredict.
     */
    public static int listOnes(long word, int base, byte[] list, int length) {
        int end = length;
        for (int shift = 0; shift < 64; shift += 8) {
            int bits = (int) (word >>> shift) & 0xFF;
            LONGS.set(list, end, (long) LONGS.get(SELECT_IN_BYTE, bits << 3) + (base + shift) * LOW_OF_EACH_BYTE);
            end += Integer.bitCount(bits);
        }
        return end;
    }

    /** The bits that a number needs: 0 for 0. */
    public static int length(long value) {
        return 64 - Long.numberOfLeadingZeros(value);
    }

    public static long zigzag(long value) {
        return value << 1 ^ value >> 63;
    }

    public static long unzigzag(long code) {
        return code >>> 1 ^ -(code & 1);
    }

    /** The place of the set bit of a given rank, without branches: running counts by byte, then a table. */
    private static int select(long word, int rank) {
        long pairs = word - (word >>> 1 & 0x5555555555555555L);
        long fours = (pairs & 0x3333333333333333L) + (pairs >>> 2 & 0x3333333333333333L);
        long running = ((fours + (fours >>> 4)) & 0x0F0F0F0F0F0F0F0FL) * LOW_OF_EACH_BYTE;
        int place = 8 * Long.bitCount((rank * LOW_OF_EACH_BYTE | HIGH_OF_EACH_BYTE) - running & HIGH_OF_EACH_BYTE);
        int rankInByte = rank - (int) (running << 8 >>> place & 0xFF);
        return place + SELECT_IN_BYTE[((int) (word >>> place & 0xFF) << 3 | rankInByte) & 0x7FF];
    }

    private static byte[] selectTable() {
        byte[] table = new byte[256 * 8];
        for (int value = 0; value < 256; value++) {
            int rank = 0;
            for (int rest = value; rest != 0; rest &= rest - 1) {
                table[value << 3 | rank++] = (byte) Integer.numberOfTrailingZeros(rest);
            }
        }
        return table;
    }
}
