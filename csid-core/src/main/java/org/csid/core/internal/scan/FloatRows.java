package org.csid.core.internal.scan;

/** The counts of one tile as floats, in rows that each hold one channel of all its pixels. */
@FunctionalInterface
public interface FloatRows {
    /** Puts the count of channel {@code c} at pixel {@code p} into {@code out[(c - from) * 256 + p]}. */
    void read(int from, int to, float[] out);

    /** Announces channels that will be read in small pieces. */
    default void prefetch(int from, int to) {}
}
