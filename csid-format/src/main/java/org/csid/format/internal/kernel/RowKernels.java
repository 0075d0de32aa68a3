package org.csid.format.internal.kernel;

/**
 * Loops over the first {@code n} values of a row. Every row array has 256 places, and a kernel may overwrite those
 * from {@code n} on only where it says so.
 */
public interface RowKernels {
    /** The places in a row. */
    int LANES = 256;

    /** The 32-bit words of one bit plane. */
    int PLANE_WORDS = 8;

    static RowKernels best() {
        return VectorSupport.enabled() ? vector() : scalar();
    }

    static RowKernels scalar() {
        return new ScalarRowKernels();
    }

    static RowKernels vector() {
        return new VectorRowKernels();
    }

    /**
     * Ranks counts by their distance from a centre: the centre is 0, one less is 1, one more is 2 and so on, until
     * the counts below run out. Returns the sum of the ranks.
     */
    int fold(int[] counts, int[] centres, int[] ranks, int n);

    /** Turns ranks back into counts, in place. */
    void unfold(int[] row, int[] centres, int n);

    /** The same, where all pixels have one centre. */
    void unfold(int[] row, int centre, int n);

    /**
     * Packs runs of 64 little-endian 32-bit values into 16 words each, so that byte {@code b} of word {@code i} is
     * value {@code 16 * b + i}. A run with a value over 255 is garbled, and sets bits above the lowest 8 in its 16
     * places of {@code used}.
     */
    void narrow(byte[] values, int from, int runs, int[] out, int at, int[] used);

    /** Takes one byte, from 0 to 3, out of each of 256 words. */
    void widen(int[] words, int from, int place, int[] row);

    /** Sets all 256 places to {@code (values * factor + 2^(shift - 2)) >>> shift & mask}. */
    void rescale(int[] values, int factor, int shift, int mask, int[] out);

    /** Fades all 256 places of a history by a quarter, and adds four times a row. */
    void blend(int[] history, int[] row);

    /** The number of ranks from {@code limit} up in the high 32 bits, and the sum of their excess in the low. */
    long excess(int[] ranks, int limit, int n);

    /** Splits ranks, capped at {@code 2^bits - 1}, into bit planes. Bits from {@code n} on are undefined. */
    void pack(int[] ranks, int bits, int[] planes, int n);

    /** Joins bit planes. Places from {@code n} on are undefined afterwards. */
    void unpack(int[] planes, int bits, int[] row, int n);

    /** Stores all 256 places of a row as floats. */
    void toFloats(int[] row, float[] out, int offset);

    /** Adds all 256 places of a row to floats. */
    void addToFloats(int[] row, float[] out, int offset);

    /** The sum over all 256 places where the mask is -1. */
    int maskedSum(int[] row, int[] mask);

    /** The largest count of all 256 places where the mask is -1, or 0. */
    int maskedMax(int[] row, int[] mask);

    /** Whether all 256 places are from 0 to below a power of two. */
    boolean allBelow(int[] row, int limit);
}
