package org.csid.core.internal.method.xas;

/** The shells whose edges can be named, in xraylib's order. */
public enum Shell {
    K(0),
    L1(30),
    L2(20),
    L3(8),
    M1(40),
    M2(40),
    M3(35),
    M4(30),
    M5(25);

    private final int handicap;

    Shell(int handicap) {
        this.handicap = handicap;
    }

    /**
     * By how many eV an edge of this shell must match better than a K edge to be preferred, as it is seldom scanned.
     */
    int handicap() {
        return handicap;
    }
}
