package org.csid.format.internal.tile;

import java.util.Arrays;
import org.csid.format.CsidException;
import org.csid.format.ValueType;
import org.csid.format.Values;

/**
 * Running sums, each in two words: a 128-bit integer, or for floats a sum and its rounding error, so that the order of
 * the terms hardly matters.
 */
public final class Sums {
    private final ValueType type;
    private final long[] low;
    private final long[] high;

    /** Sums of values of the given type. */
    public Sums(ValueType type, int size) {
        this(type, new long[size], new long[size]);
    }

    Sums(ValueType type, long[] low, long[] high) {
        this.type = type;
        this.low = low;
        this.high = high;
    }

    /** The type in which sums of a type are given. */
    public static ValueType typeFor(ValueType type) {
        return type.isFloat() ? ValueType.FLOAT64 : type == ValueType.UINT64 ? type : ValueType.INT64;
    }

    public int size() {
        return low.length;
    }

    /** Adds a value given as a word of the source's type. */
    public void addWord(int i, long word) {
        if (type.isFloat()) {
            addFloat(i, type.toDouble(word), 0);
        } else {
            addInteger(i, word, type.isUnsigned() ? 0 : word >> 63);
        }
    }

    /** Adds a whole number that is not negative. */
    public void addCount(int i, long count) {
        if (type.isFloat()) {
            addFloat(i, (double) count, 0);
        } else {
            addInteger(i, count, 0);
        }
    }

    public void addAll(Sums other) {
        for (int i = 0; i < low.length; i++) {
            if (type.isFloat()) {
                addFloat(i, Double.longBitsToDouble(other.low[i]), Double.longBitsToDouble(other.high[i]));
            } else {
                addInteger(i, other.low[i], other.high[i]);
            }
        }
    }

    public void clear() {
        Arrays.fill(low, 0);
        Arrays.fill(high, 0);
    }

    /** One sum as a word of {@link #typeFor}; an integer that does not fit is refused, never wrapped. */
    public long word(int i) {
        if (type.isFloat()) {
            return Double.doubleToRawLongBits(toDouble(i));
        }
        if (!fits(i)) {
            throw new CsidException("A sum of about " + toDouble(i) + " does not fit in " + typeFor(type)
                    + ". Ask for fewer pixels, channels or detectors at a time.");
        }
        return low[i];
    }

    public double toDouble(int i) {
        if (type.isFloat()) {
            double sum = Double.longBitsToDouble(low[i]);
            return Double.isFinite(sum) ? sum + Double.longBitsToDouble(high[i]) : sum;
        }
        return fits(i) ? typeFor(type).toDouble(low[i]) : high[i] * 0x1p64 + ValueType.UINT64.toDouble(low[i]);
    }

    public Values toValues() {
        long[] words = new long[low.length];
        for (int i = 0; i < words.length; i++) {
            words[i] = word(i);
        }
        return Values.wrap(typeFor(type), words);
    }

    public double[] toDoubles() {
        double[] values = new double[low.length];
        Arrays.setAll(values, this::toDouble);
        return values;
    }

    long[] low() {
        return low;
    }

    long[] high() {
        return high;
    }

    private boolean fits(int i) {
        return high[i] == (type == ValueType.UINT64 ? 0 : low[i] >> 63);
    }

    private void addInteger(int i, long addedLow, long addedHigh) {
        long before = low[i];
        long sum = before + addedLow;
        low[i] = sum;
        high[i] += addedHigh + ((before & addedLow | (before | addedLow) & ~sum) >>> 63);
    }

    /** Knuth's two-sum. */
    private void addFloat(int i, double term, double termError) {
        double before = Double.longBitsToDouble(low[i]);
        double sum = before + term;
        double taken = sum - before;
        double error = Double.isFinite(sum) ? before - (sum - taken) + (term - taken) + termError : 0;
        // Stores the canonical NaN, since processors differ in the NaN bits that they produce.
        low[i] = Double.doubleToLongBits(sum);
        high[i] = Double.doubleToLongBits(Double.longBitsToDouble(high[i]) + error);
    }
}
