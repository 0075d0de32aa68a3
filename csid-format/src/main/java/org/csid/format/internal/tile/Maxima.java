package org.csid.format.internal.tile;

import java.util.Arrays;
import org.csid.format.ValueType;
import org.csid.format.Values;

/** Running maxima, as words of one type. A NaN wins over every number, as in NumPy. */
public final class Maxima {
    private final ValueType type;
    private final long[] words;

    /** Starts from the lowest value of the type. */
    public Maxima(ValueType type, int size) {
        this(type, new long[size]);
        long lowest = switch (type) {
            case FLOAT32 -> 0xFF800000L;
            case FLOAT64 -> Double.doubleToRawLongBits(Double.NEGATIVE_INFINITY);
            default -> type.isUnsigned() ? 0 : -1L << (8 * type.bytes() - 1);
        };
        Arrays.fill(words, lowest);
    }

    Maxima(ValueType type, long[] words) {
        this.type = type;
        this.words = words;
    }

    public void addWord(int i, long word) {
        boolean greater;
        if (type.isFloat()) {
            greater = Double.compare(type.toDouble(word), type.toDouble(words[i])) > 0;
        } else {
            greater = type == ValueType.UINT64 ? Long.compareUnsigned(word, words[i]) > 0 : word > words[i];
        }
        if (greater) {
            words[i] = word;
        }
    }

    public void addCount(int i, int count) {
        addWord(i, type.wordOf(count));
    }

    public void addAll(Maxima other) {
        for (int i = 0; i < words.length; i++) {
            addWord(i, other.words[i]);
        }
    }

    public Values toValues() {
        return Values.wrap(type, words.clone());
    }

    long[] words() {
        return words;
    }
}
