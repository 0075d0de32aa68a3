package org.csid.format.internal.codec;

import org.csid.format.internal.bits.Bits;
import org.csid.format.internal.bits.Malformed;

/** A place in one nibble-coded spectrum. */
final class NibbleCursor {
    private byte[] bytes = {};
    private int bit;
    private int end;
    private long zeros;

    void open(byte[] source, int from, int to) {
        bytes = source;
        bit = 8 * from;
        end = 8 * to;
        zeros = 0;
    }

    /** Decodes the next {@code count} numbers into every {@code stride}-th place of an array. */
    void read(int count, long[] out, int offset, int stride) {
        for (int i = 0; i < count; i++) {
            long number = 0;
            if (zeros > 0) {
                zeros--;
            } else {
                int first = take(4);
                if (first < Nibbles.BYTE) {
                    number = first;
                } else if (first == Nibbles.ZEROS) {
                    zeros = number(take(4)) + Nibbles.MIN_ZERO_RUN - 1;
                } else {
                    number = number(first);
                }
            }
            out[offset + i * stride] = number;
        }
        Malformed.unless(bit <= end, "a spectrum reaches past its end");
    }

    private long number(int first) {
        return switch (first) {
            case Nibbles.BYTE -> Nibbles.BYTE + take(4);
            case Nibbles.BYTE_AND_A_HALF -> Nibbles.FIRST_OF_BYTE_AND_A_HALF + take(8);
            case Nibbles.LONG -> {
                int width = 4 * (take(4) + 1);
                bit += width;
                yield Bits.wideField(bytes, bit - width, width);
            }
            case Nibbles.ZEROS -> throw new Malformed("a run of zeros has no length");
            default -> first;
        };
    }

    private int take(int width) {
        bit += width;
        return Bits.field(bytes, bit - width, width);
    }
}
