package org.csid.core.internal.physics;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import org.csid.format.BadRequestException;

/** The elements' symbols and radiative transitions. Symbols are known without loading xraylib, which is slow. */
public final class Elements {
    private static final List<String> SYMBOLS =
            List.of(("H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As"
                            + " Se Br Kr Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu"
                            + " Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np"
                            + " Pu Am Cm Bk Cf")
                    .split(" "));

    /** For each shell from K to M5, its first and last line from an outer shell. xraylib counts lines downwards. */
    private static final int[][] LINES = {
        {Xraylib.KL1_LINE, Xraylib.KP5_LINE},
        {Xraylib.L1M1_LINE, Xraylib.L1P5_LINE},
        {Xraylib.L2M1_LINE, Xraylib.L2Q1_LINE},
        {Xraylib.L3M1_LINE, Xraylib.L3Q1_LINE},
        {Xraylib.M1N1_LINE, Xraylib.M1P5_LINE},
        {Xraylib.M2N1_LINE, Xraylib.M2P5_LINE},
        {Xraylib.M3N1_LINE, Xraylib.M3Q1_LINE},
        {Xraylib.M4N1_LINE, Xraylib.M4P5_LINE},
        {Xraylib.M5N1_LINE, Xraylib.M5P5_LINE}
    };

    private static final double LOWEST_ENERGY = 0.15;
    private static final int OSMIUM = 76;
    private static final int BISMUTH = 83;
    private static final Map<Integer, Levels> LEVELS = new ConcurrentHashMap<>();
    private static final Map<Integer, List<Transition>> TRANSITIONS = new ConcurrentHashMap<>();

    /**
     * One of xraylib's lines. Where it knows only the sum of two neighbours, such as lead's L-beta-5, that is one line.
     *
     * @param energy in keV
     * @param rate its share of the shell's radiative decays
     * @param width its natural full width in keV
     */
    record Transition(int line, double energy, double rate, double width) {}

    /** The binding energy and the width of each level from K to O3, in keV; 0 where the tables have none. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Levels(double[] edges, double[] widths) {
        static Levels of(int atomicNumber) {
            var levels = new Levels(new double[Xraylib.O3_SHELL + 1], new double[Xraylib.O3_SHELL + 1]);
            Arrays.setAll(levels.edges, shell -> edge(atomicNumber, shell));
            Arrays.setAll(
                    levels.widths,
                    shell ->
                            levels.edges[shell] == 0 ? 0 : orZero(() -> Xraylib.AtomicLevelWidth(atomicNumber, shell)));
            return levels;
        }
    }

    private Elements() {}

    /** Starts on xraylib's tables, which take a third of a second, while the caller does other work. */
    public static void loadInBackground() {
        var loader = new Thread(() -> edge(1, 0), "csid-xraylib");
        loader.setDaemon(true);
        loader.start();
    }

    public static String symbol(int atomicNumber) {
        return SYMBOLS.get(atomicNumber - 1);
    }

    /** The atomic number of a symbol, in any case. */
    public static int atomicNumber(String symbol) {
        for (int i = 0; i < SYMBOLS.size(); i++) {
            if (SYMBOLS.get(i).equalsIgnoreCase(symbol)) {
                return i + 1;
            }
        }
        throw new BadRequestException("There is no element \"" + symbol + "\". Use symbols such as Fe or Pb_L.");
    }

    static List<Transition> transitions(int atomicNumber, int shell) {
        return TRANSITIONS.computeIfAbsent(atomicNumber * LINES.length + shell, key -> lookUp(atomicNumber, shell));
    }

    /** The absorption edge in keV, or 0 if the element lacks the shell. */
    public static double edge(int atomicNumber, int shell) {
        return orZero(() -> Xraylib.EdgeEnergy(atomicNumber, shell));
    }

    /** The energy in keV of a shell's strongest line, or 0 if it has none. */
    public static double strongestLine(int atomicNumber, int shell) {
        return transitions(atomicNumber, shell).stream()
                .max(Comparator.comparingDouble(Transition::rate))
                .map(Transition::energy)
                .orElse(0.0);
    }

    /** The cross-section for fluorescence from a shell in cm2/g, cascades included; 0 below its edge. */
    static double fluorescence(int atomicNumber, int shell, double energy) {
        return energy <= edge(atomicNumber, shell)
                ? 0
                : orZero(() -> Xraylib.CS_FluorShell_Kissel(atomicNumber, shell, energy))
                        * yieldCorrection(atomicNumber, shell);
    }

    /**
     * xraylib's M2 yield of gold is ten times too high, and it interpolates from there to osmium and to bismuth. A
     * straight line between those two agrees with PyMca's table.
     */
    private static double yieldCorrection(int atomicNumber, int shell) {
        if (shell != Xraylib.M2_SHELL || atomicNumber <= OSMIUM || atomicNumber >= BISMUTH) {
            return 1;
        }
        double share = (double) (atomicNumber - OSMIUM) / (BISMUTH - OSMIUM);
        double between = (1 - share) * Xraylib.FluorYield(OSMIUM, shell) + share * Xraylib.FluorYield(BISMUTH, shell);
        return between / Xraylib.FluorYield(atomicNumber, shell);
    }

    private static List<Transition> lookUp(int atomicNumber, int shell) {
        var found = new ArrayList<Transition>();
        for (int next = LINES[shell][0]; next >= LINES[shell][1]; next--) {
            int line = next;
            double rate = orZero(() -> Xraylib.RadRate(atomicNumber, line));
            double energy = rate > 0 ? energy(atomicNumber, shell, line) : 0;
            if (energy > LOWEST_ENERGY) {
                found.add(new Transition(line, energy, rate, width(atomicNumber, shell, energy)));
            }
        }
        return List.copyOf(found);
    }

    /** xraylib has no energy for some lines from the outermost shells. Barely bound, those lie at the edge. */
    private static double energy(int atomicNumber, int shell, int line) {
        double energy = orZero(() -> Xraylib.LineEnergy(atomicNumber, line));
        return energy > 0 ? energy : edge(atomicNumber, shell);
    }

    /** The widths of the two levels added up. The outer one is that whose binding energy the line leaves over. */
    private static double width(int atomicNumber, int shell, double energy) {
        Levels levels = LEVELS.computeIfAbsent(atomicNumber, Levels::of);
        double binding = levels.edges[shell] - energy;
        int outer = shell + 1;
        for (int level = outer; level < levels.edges.length; level++) {
            outer = Math.abs(levels.edges[level] - binding) < Math.abs(levels.edges[outer] - binding) ? level : outer;
        }
        return levels.widths[shell] + levels.widths[outer];
    }

    /** xraylib has no way to ask whether a line or shell exists but to try. */
    static double orZero(DoubleSupplier lookUp) {
        try {
            return lookUp.getAsDouble();
        } catch (IllegalArgumentException absent) {
            return 0;
        }
    }
}
