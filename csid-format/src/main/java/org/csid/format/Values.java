package org.csid.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/** An immutable array of numbers with a type and a shape, the last axis varying fastest. */
public final class Values {
    private static final int PIECE_BYTES = 1 << 16;
    private static final long[] NO_WORDS = {};
    private static final ByteBuffer NO_BYTES = ByteBuffer.allocate(0);

    private final ValueType type;
    private final int[] shape;
    private final int size;

    // The values are in either {@code words} or {@code bytes}. The other is empty.
    private final long[] words;
    private final ByteBuffer bytes;

    private Values(ValueType type, long[] words, ByteBuffer bytes, int[] shape) {
        this.type = type;
        this.words = words;
        this.bytes = bytes;
        this.size = words.length + bytes.limit() / type.bytes();
        this.shape = shape.length == 0 ? new int[] {size} : shape.clone();
        long expected = 1;
        for (int length : this.shape) {
            expected *= length;
        }
        if (expected != size || bytes.limit() % type.bytes() != 0) {
            throw new IllegalArgumentException(size + " values do not have shape " + Arrays.toString(shape));
        }
    }

    /**
     * Wraps an array of {@linkplain ValueType words} without copying it, so the caller must not change it afterwards.
     * With no shape, the result has one axis.
     *
     * @throws IllegalArgumentException if the number of words does not match the shape
     */
    public static Values wrap(ValueType type, long[] words, int... shape) {
        return new Values(type, words, NO_BYTES, shape);
    }

    /**
     * Wraps, without copying, the remaining bytes of a buffer, which hold little-endian values at the type's own width.
     * The caller must leave them unchanged from then on. With no shape, the result has one axis.
     *
     * @throws IllegalArgumentException if the bytes are not as many as the shape needs
     */
    public static Values wrapBytes(ValueType type, ByteBuffer bytes, int... shape) {
        return new Values(type, NO_WORDS, bytes.slice().order(ByteOrder.LITTLE_ENDIAN), shape);
    }

    /**
     * A copy, as {@code float64}. With no shape, the result has one axis.
     *
     * @throws IllegalArgumentException if the number of values does not match the shape
     */
    public static Values of(double[] values, int... shape) {
        long[] words = new long[values.length];
        for (int i = 0; i < words.length; i++) {
            words[i] = Double.doubleToRawLongBits(values[i]);
        }
        return wrap(ValueType.FLOAT64, words, shape);
    }

    /**
     * A copy, as {@code float32}. With no shape, the result has one axis.
     *
     * @throws IllegalArgumentException if the number of values does not match the shape
     */
    public static Values of(float[] values, int... shape) {
        long[] words = new long[values.length];
        for (int i = 0; i < words.length; i++) {
            words[i] = Float.floatToRawIntBits(values[i]) & 0xFFFFFFFFL;
        }
        return wrap(ValueType.FLOAT32, words, shape);
    }

    public ValueType type() {
        return type;
    }

    /** The length of each axis, slowest first, in a new array. */
    public int[] shape() {
        return shape.clone();
    }

    /** The number of values. */
    public int size() {
        return size;
    }

    /**
     * The exact {@linkplain ValueType word} at a flat index.
     *
     * @throws IndexOutOfBoundsException unless the index is from 0 to below {@link #size}
     */
    public long word(int index) {
        return words.length > 0 ? words[index] : type.get(bytes, Objects.checkIndex(index, size) * type.bytes());
    }

    /**
     * The number at a flat index, rounded if it is an integer beyond 2<sup>53</sup>.
     *
     * @throws IndexOutOfBoundsException unless the index is from 0 to below {@link #size}
     */
    public double get(int index) {
        return type.toDouble(word(index));
    }

    /** All values as {@link #get} gives them, in a new flat array. */
    public double[] toDoubles() {
        double[] values = new double[size];
        for (int i = 0; i < values.length; i++) {
            values[i] = get(i);
        }
        return values;
    }

    /**
     * The same values with another shape. Nothing is copied.
     *
     * @throws IllegalArgumentException if the shape has a different number of values
     */
    public Values reshape(int... newShape) {
        return new Values(type, words, bytes, newShape);
    }

    /** Writes the bare values, little-endian and at the type's own width. The stream is neither flushed nor closed. */
    public void writeTo(OutputStream out) throws IOException {
        int step = PIECE_BYTES / type.bytes();
        ByteBuffer piece =
                ByteBuffer.allocate(Math.min(size, step) * type.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        for (int from = 0; from < size; from += step) {
            int count = Math.min(step, size - from);
            if (words.length == 0) {
                bytes.get(from * type.bytes(), piece.array(), 0, count * type.bytes());
            } else {
                narrow(from, count, piece);
            }
            out.write(piece.array(), 0, count * type.bytes());
        }
    }

    /** One loop for each width, so that the compiler can unroll it. */
    private void narrow(int from, int count, ByteBuffer piece) {
        switch (type.bytes()) {
            case 1 -> {
                for (int i = 0; i < count; i++) {
                    piece.put(i, (byte) words[from + i]);
                }
            }
            case 2 -> {
                for (int i = 0; i < count; i++) {
                    piece.putShort(2 * i, (short) words[from + i]);
                }
            }
            case 4 -> {
                for (int i = 0; i < count; i++) {
                    piece.putInt(4 * i, (int) words[from + i]);
                }
            }
            default -> piece.asLongBuffer().put(words, from, count);
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Values that
                && type == that.type
                && Arrays.equals(shape, that.shape)
                && IntStream.range(0, size).allMatch(i -> word(i) == that.word(i));
    }

    @Override
    public int hashCode() {
        int hash = Arrays.hashCode(shape);
        for (int i = 0; i < size; i++) {
            hash = 31 * hash + Long.hashCode(word(i));
        }
        return hash;
    }

    @Override
    public String toString() {
        return type + Arrays.toString(shape);
    }
}
