package org.csid.format.internal.tile;

import org.csid.format.ValueType;

/** Counts are the whole numbers from 0 to below {@link #LIMIT}, in whatever type the source kept them. */
public final class Counts {
    /** Low enough that the sum of a row's ranks fits an {@code int}, and that every count is exact as a float. */
    public static final int LIMIT = 1 << 22;

    private Counts() {}

    /** The count that a word stands for, or -1. */
    public static int of(ValueType type, long word) {
        long whole = type.isFloat() ? (long) type.toDouble(word) : word;
        return whole >= 0 && whole < LIMIT && type.wordOf(whole) == word ? (int) whole : -1;
    }
}
