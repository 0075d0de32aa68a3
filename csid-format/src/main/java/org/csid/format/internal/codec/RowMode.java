package org.csid.format.internal.codec;

/** How a row of ranks is coded, packed into an {@code int} because a tile has thousands of them. */
final class RowMode {
    /** Ranks are the counts themselves. */
    static final int AROUND_ZERO = 0;

    static final int AROUND_MEAN = 1;
    static final int AROUND_PREDICTION = 2;

    /** What each band starts from. */
    static final int FIRST = of(AROUND_MEAN, 2, 0);

    private RowMode() {}

    static int of(int centre, int fieldBits, int riceBits) {
        return centre | fieldBits << 8 | riceBits << 16;
    }

    static int centre(int mode) {
        return mode & 0xFF;
    }

    static int fieldBits(int mode) {
        return mode >>> 8 & 0xFF;
    }

    static int riceBits(int mode) {
        return mode >>> 16;
    }

    /**
     * The centre of {@link #AROUND_MEAN}. Ranks visit the lower side first, so it rounds up only from three quarters.
     */
    static int mean(int total, int n) {
        int shifted = total + (n >> 2);
        return n == 256 ? shifted >> 8 : shifted / n;
    }
}
