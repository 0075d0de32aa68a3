package org.csid.tools.internal.simulate;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The K or L lines of one element, as they reach the detector through the air. */
record SimulatedGroup(String element, String shell, List<Line> lines) {
    /**
     * Softer lines, such as lead's L1-L3 at 2.83 keV, hardly leave the paint. Absorbed like the group's strongest line,
     * they would be far too strong.
     */
    private static final double MIN_KEV = 3;

    /** Xraylib lists these sums of lines beside their parts. */
    private static final Set<Integer> SUMS = Set.of(
            Xraylib.KO_LINE,
            Xraylib.KP_LINE,
            Xraylib.L1N67_LINE,
            Xraylib.L1O45_LINE,
            Xraylib.L1P23_LINE,
            Xraylib.L2P23_LINE,
            Xraylib.L3O45_LINE,
            Xraylib.L3P23_LINE,
            Xraylib.L3P45_LINE);

    /** The energy is in keV, and the cross-section in cm2 for a gram of the element. */
    record Line(double energy, double crossSection) {}

    /** @param name such as {@code Fe_K} or {@code Pb_L} */
    static SimulatedGroup named(String name) {
        String[] parts = name.split("_", 2);
        int element = Xraylib.SymbolToAtomicNumber(parts[0]);
        boolean kShell = parts[1].equals("K");
        // Xraylib numbers its lines downward, shell after shell.
        int first = kShell ? Xraylib.KL1_LINE : Xraylib.L1L2_LINE;
        int last = kShell ? Xraylib.KP5_LINE : Xraylib.L3Q1_LINE;
        var lines = new ArrayList<Line>();
        for (int line = first; line >= last; line--) {
            if (!SUMS.contains(line)) {
                lookUp(element, line).ifPresent(lines::add);
            }
        }
        return new SimulatedGroup(parts[0], parts[1], List.copyOf(lines));
    }

    double crossSection() {
        return lines.stream().mapToDouble(Line::crossSection).sum();
    }

    /** The energy of the strongest line. */
    double mainEnergy() {
        return lines.stream()
                .reduce((a, b) -> a.crossSection() >= b.crossSection() ? a : b)
                .orElseThrow()
                .energy();
    }

    private static Optional<Line> lookUp(int element, int line) {
        try {
            double energy = Xraylib.LineEnergy(element, line);
            if (energy < MIN_KEV) {
                return Optional.empty();
            }
            double crossSection = Xraylib.CS_FluorLine_Kissel(element, line, Instrument.BEAM_KEV);
            return Optional.of(new Line(energy, crossSection * Instrument.airTransmission(energy)));
        } catch (IllegalArgumentException elementHasNoSuchLine) {
            return Optional.empty();
        }
    }
}
