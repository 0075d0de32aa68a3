package org.csid.core.internal.method.xas;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.physics.Elements;
import org.jspecify.annotations.Nullable;

/**
 * A tabulated absorption edge.
 *
 * @param energy in eV
 */
record Edge(int atomicNumber, Shell shell, double energy) {
    /** In eV; xraylib's cross-sections start just below. */
    static final double MIN_ENERGY = 105;

    private static final int HEAVIEST = 98;
    /** Compounds have their edges a few eV above the element's. */
    private static final double USUAL_SHIFT = 3;

    /** The edges of one element, or of all, and of one shell, or of all. */
    static List<Edge> all(@Nullable String element, @Nullable Shell shell) {
        IntStream elements =
                element == null ? IntStream.rangeClosed(1, HEAVIEST) : IntStream.of(Elements.atomicNumber(element));
        List<Shell> shells = shell == null ? List.of(Shell.values()) : List.of(shell);
        return elements.boxed()
                .flatMap(z -> shells.stream().map(one -> new Edge(z, one, 1000 * Elements.edge(z, one.ordinal()))))
                .filter(edge -> edge.energy > MIN_ENERGY)
                .toList();
    }

    /** How far from the table a measured edge may be, by chemistry and calibration, in eV. */
    double tolerance() {
        return Math.max(25, 0.004 * energy);
    }

    boolean explains(double e0) {
        return Math.abs(e0 - energy) <= tolerance();
    }

    /** Lower for a likelier cause of an edge measured at {@code e0}; in eV. */
    double mismatch(double e0) {
        return Math.abs(e0 - energy - USUAL_SHIFT) + shell.handicap();
    }

    String element() {
        return Elements.symbol(atomicNumber);
    }

    String name() {
        return element() + " " + shell;
    }

    /** The energy in eV of the shell's strongest emission line, or 0 if it has none. */
    double emission() {
        return 1000 * Elements.strongestLine(atomicNumber, shell.ordinal());
    }

    /** The element's photo-absorption in cm2/g at an energy in eV. */
    double absorption(double at) {
        try {
            return Xraylib.CS_Photo(atomicNumber, at / 1000);
        } catch (IllegalArgumentException outside) {
            throw new UnusableSpectrumException("The photo-absorption of " + element() + " is not tabulated at "
                    + Energies.text(at) + ". Use the conventional method.");
        }
    }
}
