package org.csid.core.internal.physics;

import java.util.Set;

/** How often an element's lines turn up in the spectra of pigments, rocks and alloys, and of the instruments. */
public enum Abundance {
    COMMON,
    OCCASIONAL,
    RARE,
    /** Too short-lived to be in a sample. */
    NEVER;

    private static final Set<String> COMMON_SYMBOLS =
            Set.of("Na Mg Al Si P S Cl Ar K Ca Ti Cr Mn Fe Ni Cu Zn Rb Sr Zr Pb".split(" "));

    private static final Set<String> OCCASIONAL_SYMBOLS =
            Set.of("V Co Ga As Se Br Y Nb Mo Ag Cd Sn Sb Ba W Au Hg Bi".split(" "));

    private static final Set<String> NEVER_SYMBOLS = Set.of("Tc Pm Po At Rn Fr Ra Ac Pa".split(" "));

    public static Abundance of(int atomicNumber) {
        String symbol = Elements.symbol(atomicNumber);
        if (COMMON_SYMBOLS.contains(symbol)) {
            return COMMON;
        }
        return OCCASIONAL_SYMBOLS.contains(symbol) ? OCCASIONAL : NEVER_SYMBOLS.contains(symbol) ? NEVER : RARE;
    }
}
