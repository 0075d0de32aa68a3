package org.csid.tools.internal.simulate;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The K, L or M lines of one element. */
record SimulatedGroup(String name, int element, List<Line> lines) {
    /** Weaker lines than this share of their shell are left out. */
    private static final double LEAST_RATE = 1e-4;

    /** That of mercury and lead, for which xraylib's is several times too high. */
    private static final double M2_YIELD = 0.004;

    /** xraylib numbers its lines downward, shell after shell. */
    private enum Shell {
        K(Xraylib.K_SHELL, Xraylib.KL1_LINE, Xraylib.KP5_LINE, Xraylib.L3_SHELL),
        L1(Xraylib.L1_SHELL, Xraylib.L1M1_LINE, Xraylib.L1P5_LINE, Xraylib.M3_SHELL),
        L2(Xraylib.L2_SHELL, Xraylib.L2M1_LINE, Xraylib.L2Q1_LINE, Xraylib.M4_SHELL),
        L3(Xraylib.L3_SHELL, Xraylib.L3M1_LINE, Xraylib.L3Q1_LINE, Xraylib.M5_SHELL),
        M1(Xraylib.M1_SHELL, Xraylib.M1N1_LINE, Xraylib.M1P5_LINE, Xraylib.N2_SHELL),
        M2(Xraylib.M2_SHELL, Xraylib.M2N1_LINE, Xraylib.M2P5_LINE, Xraylib.N4_SHELL),
        M3(Xraylib.M3_SHELL, Xraylib.M3N1_LINE, Xraylib.M3Q1_LINE, Xraylib.N5_SHELL),
        M4(Xraylib.M4_SHELL, Xraylib.M4N1_LINE, Xraylib.M4P5_LINE, Xraylib.N6_SHELL),
        M5(Xraylib.M5_SHELL, Xraylib.M5N1_LINE, Xraylib.M5P5_LINE, Xraylib.N7_SHELL);

        final int number;
        final int firstLine;
        final int lastLine;

        /** Where most of the electrons that fill it come from. Its width stands for that of every outer level. */
        final int filler;

        Shell(int number, int firstLine, int lastLine, int filler) {
            this.number = number;
            this.firstLine = firstLine;
            this.lastLine = lastLine;
            this.filler = filler;
        }
    }

    /**
     * A transition, or two neighbours of which xraylib knows only the sum, such as lead's L-beta-5.
     *
     * @param rate its share of the shell's photons
     */
    record Line(Peak peak, int shell, double rate) {}

    /** @param name such as {@code Fe_K} or {@code Pb_L} */
    static SimulatedGroup named(String name) {
        String[] parts = name.split("_", 2);
        int element = Xraylib.SymbolToAtomicNumber(parts[0]);
        List<Line> lines = Arrays.stream(Shell.values())
                .filter(shell -> shell.name().startsWith(parts[1]))
                .flatMap(shell -> lines(name, element, shell))
                .toList();
        return new SimulatedGroup(name, element, lines);
    }

    /** For each line, the cross-section in cm2 for a gram of the element under a beam of this energy. */
    double[] crossSections(double beam) {
        Map<Integer, Double> byShell = new HashMap<>();
        return lines.stream()
                .mapToDouble(line -> line.rate * byShell.computeIfAbsent(line.shell, shell -> emission(shell, beam)))
                .toArray();
    }

    private double emission(int shell, double beam) {
        if (beam <= Xraylib.EdgeEnergy(element, shell)) {
            return 0;
        }
        double tabulated = Xraylib.CS_FluorShell_Kissel(element, shell, beam);
        return shell == Xraylib.M2_SHELL ? tabulated * M2_YIELD / Xraylib.FluorYield(element, shell) : tabulated;
    }

    private static Stream<Line> lines(String name, int element, Shell shell) {
        double edge = Xraylib.EdgeEnergy(element, shell.number);
        double width = Xraylib.AtomicLevelWidth(element, shell.number)
                + tabulated(() -> Xraylib.AtomicLevelWidth(element, shell.filler), 0);
        return IntStream.rangeClosed(shell.lastLine, shell.firstLine).boxed().flatMap(line -> {
            double rate = tabulated(() -> Xraylib.RadRate(element, line), 0);
            if (rate < LEAST_RATE) {
                return Stream.empty();
            }
            // A line with no listed energy comes from a level that is barely bound.
            double energy = tabulated(() -> Xraylib.LineEnergy(element, line), edge);
            return Stream.of(new Line(new Peak(name, energy, width, 0, 0), shell.number, rate));
        });
    }

    private static double tabulated(DoubleSupplier lookUp, double otherwise) {
        try {
            return lookUp.getAsDouble();
        } catch (IllegalArgumentException notListed) {
            return otherwise;
        }
    }
}
