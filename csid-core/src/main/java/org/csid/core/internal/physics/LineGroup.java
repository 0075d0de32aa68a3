package org.csid.core.internal.physics;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.github.tschoonj.xraylib.Xraylib;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.csid.format.BadRequestException;

/** The lines of one element that share one area, such as {@code Fe_K} or {@code W_L3}. */
public record LineGroup(int atomicNumber, Family family) {
    public static final Comparator<LineGroup> BY_ELEMENT =
            Comparator.comparingInt(LineGroup::atomicNumber).thenComparing(LineGroup::family);

    /** Past rhodium, the K lines lie above what most instruments excite. */
    private static final int LAST_K_ELEMENT = 45;

    /** The names are spelt as users write them. */
    public enum Family {
        K(Xraylib.K_SHELL, Xraylib.K_SHELL, 5),
        Ka(Xraylib.K_SHELL, Xraylib.K_SHELL, 5),
        Kb(Xraylib.K_SHELL, Xraylib.K_SHELL, 13),
        L(Xraylib.L1_SHELL, Xraylib.L3_SHELL, 20),
        L1(Xraylib.L1_SHELL, Xraylib.L1_SHELL, 20),
        L2(Xraylib.L2_SHELL, Xraylib.L2_SHELL, 20),
        L3(Xraylib.L3_SHELL, Xraylib.L3_SHELL, 20),
        M(Xraylib.M1_SHELL, Xraylib.M5_SHELL, 57);

        final int firstShell;
        final int lastShell;
        private final int firstElement;

        Family(int firstShell, int lastShell, int firstElement) {
            this.firstShell = firstShell;
            this.lastShell = lastShell;
            this.firstElement = firstElement;
        }

        boolean existsIn(int atomicNumber) {
            return atomicNumber >= firstElement;
        }

        boolean holds(int line) {
            return this == Ka ? line >= Xraylib.KL3_LINE : this != Kb || line < Xraylib.KL3_LINE;
        }
    }

    public LineGroup {
        if (!family.existsIn(atomicNumber)) {
            throw new BadRequestException(Elements.symbol(atomicNumber) + " has no " + family + " lines to fit.");
        }
    }

    /** Reads {@code Fe}, {@code Fe_Ka} or {@code Pb L}, as {@link NamedLines} spells them. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static LineGroup parse(String name) {
        return NamedLines.group(name);
    }

    /** What a bare symbol means: K up to rhodium, and L beyond. */
    static Family usualFamily(int atomicNumber) {
        return atomicNumber <= LAST_K_ELEMENT ? Family.K : Family.L;
    }

    @JsonValue
    public String name() {
        return Elements.symbol(atomicNumber) + "_" + family;
    }

    /** The energy in keV of the strongest line of its last shell, or 0 if that has none. */
    public double strongestLine() {
        return Elements.strongestLine(atomicNumber, family.lastShell);
    }

    /** The absorption edges of its shells in keV, from the highest down. */
    public double[] edges() {
        return IntStream.rangeClosed(family.firstShell, family.lastShell)
                .mapToDouble(shell -> Elements.edge(atomicNumber, shell))
                .toArray();
    }

    /** Whether some line belongs to both groups, as with {@code Fe_K} and {@code Fe_Ka}. */
    public boolean overlaps(LineGroup other) {
        String mine = family.name();
        String theirs = other.family.name();
        return atomicNumber == other.atomicNumber && (mine.startsWith(theirs) || theirs.startsWith(mine));
    }
}
