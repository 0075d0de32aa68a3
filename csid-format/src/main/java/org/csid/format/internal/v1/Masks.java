package org.csid.format.internal.v1;

import java.util.Arrays;
import java.util.BitSet;
import org.csid.format.internal.bits.BitWriter;
import org.csid.format.internal.bits.ByteReader;
import org.csid.format.internal.bits.Malformed;

/**
 * Which pixels of a tile were measured. Both the index and the tile store this, so that a tile can be read if the index
 * is lost.
 */
final class Masks {
    private static final int ALL = 0;
    private static final int NONE = 1;
    private static final int SOME = 2;

    private Masks() {}

    static void write(BitSet measured, int pixels, BitWriter out) {
        int kind = measured.isEmpty() ? NONE : measured.cardinality() == pixels ? ALL : SOME;
        out.write(kind, 8);
        if (kind == SOME) {
            int length = (pixels + 7) / 8;
            out.writeBytes(Arrays.copyOf(measured.toByteArray(), length), 0, length);
        }
    }

    /** Returns the pixels that were <em>not</em> measured, which are usually none. */
    static BitSet readMissing(ByteReader in, int pixels) {
        int kind = in.count(SOME);
        BitSet mask = kind == SOME ? BitSet.valueOf(in.bytes((pixels + 7) / 8)) : new BitSet(0);
        Malformed.unless(mask.length() <= pixels, "a mask reaches past its tile");
        if (kind != ALL) {
            mask.flip(0, pixels);
        }
        return mask;
    }
}
