package org.csid.core.internal.hdf5;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import org.csid.core.internal.array.NumericArray;
import org.csid.core.internal.array.Slab;
import org.csid.format.ValueType;

/** An array whose values are given in another type than they are stored in. */
record ConvertedArray(NumericArray stored, ValueType type, Conversion conversion) implements NumericArray {
    @FunctionalInterface
    interface Conversion {
        long apply(long word) throws IOException;
    }

    /**
     * Converts a source to the type of its virtual dataset. A value that does not fit is an error, where HDF5 would
     * clip or round it.
     */
    static NumericArray of(NumericArray source, ValueType to, String path) {
        ValueType from = source.type();
        if (from == to) {
            return source;
        }
        return new ConvertedArray(source, to, word -> {
            double value = from.toDouble(word);
            long converted = switch (to) {
                case FLOAT32 -> Float.floatToRawIntBits((float) value) & 0xFFFFFFFFL;
                case FLOAT64 -> Double.doubleToRawLongBits(value);
                default -> wrapped(from.isFloat() ? (long) value : word, to);
            };
            double result = to.toDouble(converted);
            boolean same = value == result && (Math.abs(value) < 0x1p53 || isSame(from, word, to, converted));
            // Rounding is allowed from one float type to a narrower one.
            boolean rounded = from.isFloat() && to.isFloat() && Double.isFinite(value) == Double.isFinite(result);
            if (!same && !rounded) {
                throw new IOException(path + " holds the value " + value + ", which the type " + to
                        + " of its virtual dataset cannot hold. Convert the source itself");
            }
            return converted;
        });
    }

    private static long wrapped(long value, ValueType type) {
        int spare = Long.SIZE - 8 * type.bytes();
        return type.isUnsigned() ? value << spare >>> spare : value << spare >> spare;
    }

    private static boolean isSame(ValueType one, long word, ValueType other, long otherWord) {
        return !Double.isFinite(one.toDouble(word)) || exact(one, word).compareTo(exact(other, otherWord)) == 0;
    }

    private static BigDecimal exact(ValueType type, long word) {
        if (type.isFloat()) {
            return new BigDecimal(type.toDouble(word));
        }
        return new BigDecimal(type.isUnsigned() ? Long.toUnsignedString(word) : Long.toString(word));
    }

    @Override
    public int[] shape() {
        return stored.shape();
    }

    @Override
    public void read(Slab slab) throws IOException {
        ValueType from = stored.type();
        Slab read = Slab.allocate(slab.start(), slab.count(), from.bytes());
        stored.read(read);
        ByteBuffer converted =
                Slab.allocate(slab.start(), slab.count(), type.bytes()).out();
        for (int i = 0, size = (int) slab.size(); i < size; i++) {
            type.put(converted, i * type.bytes(), conversion.apply(from.get(read.out(), i * from.bytes())));
        }
        slab.copyFrom(converted, 0, Slab.stridesOf(slab.count(), type.bytes()), type.bytes());
    }

    @Override
    public boolean anyWritten(int[] start, int[] count) throws IOException {
        return stored.anyWritten(start, count);
    }
}
