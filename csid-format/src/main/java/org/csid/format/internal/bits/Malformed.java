package org.csid.format.internal.bits;

/** Bytes that pass their checksum but violate the format. The reader turns this into an error that names the file. */
public final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Malformed(String what) {
        super(what);
    }

    public static void unless(boolean condition, String what) {
        if (!condition) {
            throw new Malformed(what);
        }
    }
}
