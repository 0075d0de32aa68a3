package org.csid.format.internal.codec;

import net.jpountz.lz4.LZ4Factory;
import org.csid.format.ValueType;
import org.csid.format.internal.bits.Bits;

/** The codes that the nibble encoder and decoder share. A value's first nibble is the value itself, or one of these. */
final class Nibbles {
    /** One more nibble follows, for 12 to 27. */
    static final int BYTE = 12;

    /** Two more follow, for 28 to 283. */
    static final int BYTE_AND_A_HALF = 13;

    /** A nibble follows that gives the number of further nibbles, less one. */
    static final int LONG = 14;

    /** The code of a number follows: that many zeros, and {@link #MIN_ZERO_RUN} more. */
    static final int ZEROS = 15;

    static final int FIRST_OF_BYTE_AND_A_HALF = BYTE + 16;
    static final int FIRST_OF_LONG = FIRST_OF_BYTE_AND_A_HALF + 256;
    static final int MIN_ZERO_RUN = 3;
    static final int MAX_BYTES_A_VALUE = 9;

    /** Pure Java: no native library to unpack, and the same bytes on every machine. */
    static final LZ4Factory LZ4 = LZ4Factory.safeInstance();

    private Nibbles() {}

    /** What is coded for a word in a tile that is not all counts. */
    static long number(ValueType type, long word) {
        return type.isFloat() || type.isUnsigned() ? word : Bits.zigzag(word);
    }

    static long word(ValueType type, long number) {
        return type.isFloat() || type.isUnsigned() ? number : Bits.unzigzag(number);
    }
}
