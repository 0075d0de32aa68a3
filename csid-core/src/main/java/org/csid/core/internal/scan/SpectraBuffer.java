package org.csid.core.internal.scan;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.csid.format.ValueType;
import org.csid.format.Values;

/**
 * Collects values at their type's own width, or as words if their bytes are more than one array can hold. Threads may
 * fill separate parts at once. Positions count values.
 */
final class SpectraBuffer {
    static final int MAX_BYTES = Integer.MAX_VALUE - 8;

    private final ValueType type;
    private final ByteBuffer bytes;
    private final long[] words;

    SpectraBuffer(ValueType type, int size, int maxBytes) {
        this.type = type;
        boolean fits = (long) size * type.bytes() <= maxBytes;
        bytes = ByteBuffer.allocate(fits ? size * type.bytes() : 0).order(ByteOrder.LITTLE_ENDIAN);
        words = new long[fits ? 0 : size];
    }

    void put(int at, long[] spectrum) {
        if (words.length > 0) {
            System.arraycopy(spectrum, 0, words, at, spectrum.length);
            return;
        }
        for (int i = 0; i < spectrum.length; i++) {
            type.put(bytes, (at + i) * type.bytes(), spectrum[i]);
        }
    }

    /** From a little-endian buffer. */
    void put(int at, ByteBuffer source, int from, int count) {
        if (words.length == 0) {
            bytes.put(at * type.bytes(), source, from * type.bytes(), count * type.bytes());
            return;
        }
        for (int i = 0; i < count; i++) {
            words[at + i] = type.get(source, (from + i) * type.bytes());
        }
    }

    Values toValues(int... shape) {
        return words.length > 0 ? Values.wrap(type, words, shape) : Values.wrapBytes(type, bytes, shape);
    }
}
