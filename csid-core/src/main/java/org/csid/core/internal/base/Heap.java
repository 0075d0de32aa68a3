package org.csid.core.internal.base;

import org.csid.core.Setting;

/** The heap's limit, of which each buffer that could grow with the input takes a fixed share. */
public final class Heap {
    private Heap() {}

    public static long limit() {
        return Runtime.getRuntime().maxMemory();
    }

    /** The limit over a divisor, in bytes. */
    public static long share(int divisor) {
        return limit() / divisor;
    }

    /** The advice, without its full stop, for work that needs so many bytes at once. */
    public static String advice(long neededBytes) {
        return "Raise " + Setting.HEAP + " to " + (2 * neededBytes >> 20) + "m";
    }
}
