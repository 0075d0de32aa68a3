package org.csid.core.internal.xrf.adapt;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.List;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.physics.LineGroup;

/**
 * An absorption edge of one of the fitted elements.
 *
 * @param edge in keV
 * @param group the profile whose area tells how much of the element there is
 * @param jump its height, against that of the element's main edge
 */
record Absorber(double edge, int group, double jump) {
    /** Between edges, absorption falls with this power of the energy. */
    private static final double POWER = 2.7;

    private static final double L2_JUMP = 0.4;

    /** The edges that excite a group's lines. Those of M lines are too many and too close to tell apart. */
    static List<Absorber> of(LineGroup lines, int group) {
        int element = lines.atomicNumber();
        return switch (lines.family()) {
            case K, Ka -> List.of(new Absorber(Elements.edge(element, Xraylib.K_SHELL), group, 1));
            case L, L3 ->
                List.of(
                        new Absorber(Elements.edge(element, Xraylib.L3_SHELL), group, 1),
                        new Absorber(Elements.edge(element, Xraylib.L2_SHELL), group, L2_JUMP));
            default -> List.of();
        };
    }

    /** The optical depth at an energy of a layer whose depth at another is 1, with no edge between them. */
    static double depth(double energy, double reference) {
        return Math.pow(reference / energy, POWER);
    }

    /** What the edge adds to an optical depth, against what it adds just above it. */
    double depth(double energy) {
        return energy > edge ? depth(energy, edge) : 0;
    }
}
