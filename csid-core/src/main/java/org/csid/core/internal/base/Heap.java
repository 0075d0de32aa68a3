package org.csid.core.internal.base;

import org.csid.core.Setting;

/** The maximum heap size. Each buffer that could grow with the input is limited to a fixed share of it. */
public final class Heap {
    private Heap() {}

    public static long limit() {
        return Runtime.getRuntime().maxMemory();
    }

    /** The maximum heap size divided by {@code divisor}, in bytes. */
    public static long share(int divisor) {
        return limit() / divisor;
    }

    /** Advice on the heap size for work that needs this many bytes at once, with no final full stop. */
    public static String advice(long neededBytes) {
        return "Raise " + Setting.HEAP + " to " + (2 * neededBytes >> 20) + "m";
    }
}
