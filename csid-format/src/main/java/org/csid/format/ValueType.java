package org.csid.format;

import java.nio.ByteBuffer;
import java.util.Locale;

/**
 * The type of a scan's values.
 *
 * <p>A value of any type travels as a <em>word</em>, a {@code long}: an integer as itself (a {@code uint64} above
 * 2<sup>63</sup> wraps), and a float as its IEEE 754 bits, so that even a NaN keeps its payload.
 */
public enum ValueType {
    UINT8(1),
    INT8(1),
    UINT16(2),
    INT16(2),
    UINT32(4),
    INT32(4),
    UINT64(8),
    INT64(8),
    FLOAT32(4),
    FLOAT64(8);

    private final int bytes;

    ValueType(int bytes) {
        this.bytes = bytes;
    }

    /** The size of one value. */
    public int bytes() {
        return bytes;
    }

    public boolean isFloat() {
        return this == FLOAT32 || this == FLOAT64;
    }

    public boolean isUnsigned() {
        return this == UINT8 || this == UINT16 || this == UINT32 || this == UINT64;
    }

    /**
     * The word at a byte offset, in the buffer's byte order.
     *
     * @throws IndexOutOfBoundsException if the value does not lie within the buffer's limit
     */
    public long get(ByteBuffer buffer, int offset) {
        return switch (this) {
            case UINT8 -> buffer.get(offset) & 0xFFL;
            case INT8 -> buffer.get(offset);
            case UINT16 -> buffer.getShort(offset) & 0xFFFFL;
            case INT16 -> buffer.getShort(offset);
            case UINT32, FLOAT32 -> buffer.getInt(offset) & 0xFFFFFFFFL;
            case INT32 -> buffer.getInt(offset);
            case UINT64, INT64, FLOAT64 -> buffer.getLong(offset);
        };
    }

    /**
     * Stores a word at a byte offset, in the buffer's byte order.
     *
     * @throws IndexOutOfBoundsException if the value does not lie within the buffer's limit
     */
    public void put(ByteBuffer buffer, int offset, long word) {
        switch (bytes) {
            case 1 -> buffer.put(offset, (byte) word);
            case 2 -> buffer.putShort(offset, (short) word);
            case 4 -> buffer.putInt(offset, (int) word);
            default -> buffer.putLong(offset, word);
        }
    }

    /** The number that a word stands for, rounded if it is an integer beyond 2<sup>53</sup>. */
    public double toDouble(long word) {
        return switch (this) {
            case FLOAT32 -> Float.intBitsToFloat((int) word);
            case FLOAT64 -> Double.longBitsToDouble(word);
            case UINT64 -> word >= 0 ? word : 2.0 * (word >>> 1 | word & 1);
            default -> word;
        };
    }

    /** The word of a whole number that this type can hold. */
    public long wordOf(long whole) {
        return switch (this) {
            case FLOAT32 -> Float.floatToRawIntBits((float) whole) & 0xFFFFFFFFL;
            case FLOAT64 -> Double.doubleToRawLongBits((double) whole);
            default -> whole;
        };
    }

    /** The name that NumPy gives this type. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
