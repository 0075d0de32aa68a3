package org.csid.core.internal.physics;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.ArrayList;
import java.util.List;
import org.csid.format.BadRequestException;

/**
 * The photons from a thick anode behind a beryllium window, by Ebel's semi-empirical formulas (1999): the continuum in
 * bins, and the anode's main lines. Line ratios depend only weakly on the beam, so one usual geometry serves all tubes.
 */
public final class TubeSpectrum {
    private static final int FIRST_WITH_M_LINES = 72;
    private static final int BINS = 40;
    private static final double LOWEST_ENERGY = 1.5;

    /** 125 micrometres of beryllium, in g/cm2. */
    private static final double WINDOW = 0.0125 * 1.848;

    /** The way out of the anode for each unit of the way in: electrons at 78 degrees, and photons at 12. */
    private static final double SLANT = Math.sin(Math.toRadians(78)) / Math.sin(Math.toRadians(12));

    /** A shell with its lines, and Ebel's constant times its electrons and their ionisation factor. */
    private record Shell(int shell, double strength, int... lines) {}

    private static final List<Shell> SHELLS = List.of(
            new Shell(
                    Xraylib.K_SHELL,
                    5e13 * 2 * 0.35,
                    Xraylib.KL3_LINE,
                    Xraylib.KL2_LINE,
                    Xraylib.KM3_LINE,
                    Xraylib.KM2_LINE,
                    Xraylib.KN3_LINE,
                    Xraylib.KN2_LINE),
            new Shell(Xraylib.L3_SHELL, 6.9e13 * 4 * 0.25, Xraylib.LA_LINE, Xraylib.L3M1_LINE, Xraylib.L3N5_LINE),
            new Shell(Xraylib.L2_SHELL, 6.9e13 * 2 * 0.25, Xraylib.L2M4_LINE, Xraylib.L2N4_LINE),
            new Shell(Xraylib.L1_SHELL, 6.9e13 * 2 * 0.25, Xraylib.L1M2_LINE, Xraylib.L1M3_LINE));

    /** Ebel gives no constant for these. That of the L shells serves, since their scatter is fitted on its own. */
    private static final List<Shell> M_SHELLS = List.of(
            new Shell(Xraylib.M5_SHELL, 6.9e13 * 6 * 0.25, Xraylib.M5N7_LINE),
            new Shell(Xraylib.M4_SHELL, 6.9e13 * 4 * 0.25, Xraylib.M4N6_LINE));

    private final int z;
    private final double voltage;
    private final List<BeamLine> lines = new ArrayList<>();

    private TubeSpectrum(int z, double voltage) {
        this.z = z;
        this.voltage = voltage;
        double width = (voltage - LOWEST_ENERGY) / BINS;
        double exponent = 1.109 - 0.00435 * z + 0.00175 * voltage;
        for (int bin = 0; bin < BINS; bin++) {
            double energy = LOWEST_ENERGY + (bin + 0.5) * width;
            double made = 1.35e9 * z * Math.pow(voltage / energy - 1, exponent) * width;
            lines.add(new BeamLine(energy, made * leaving(energy, voltage / energy), false));
        }
        SHELLS.forEach(this::addLines);
        if (z >= FIRST_WITH_M_LINES) {
            M_SHELLS.forEach(this::addLines);
        }
    }

    public static TubeSpectrum of(String anode, double kilovolts) {
        int z = Elements.atomicNumber(anode);
        if (z < 20 || z > 83 || !(kilovolts >= 4 && kilovolts <= 300)) {
            throw new BadRequestException(
                    "A tube needs an anode from Ca to Bi at 4 to 300 kV, not " + anode + " at " + kilovolts + " kV.");
        }
        return new TubeSpectrum(z, kilovolts);
    }

    /** In photons a second, steradian and milliampere. Only the anode's lines have scatter peaks. */
    public List<BeamLine> lines() {
        return List.copyOf(lines);
    }

    private void addLines(Shell shell) {
        double edge = Xraylib.EdgeEnergy(z, shell.shell);
        double u = voltage / edge;
        if (u <= 1 || edge < LOWEST_ENERGY) {
            return;
        }
        double root = Math.sqrt(u);
        double stopping = u * Math.log(u)
                + 1
                - u
                + 16.05 * Math.sqrt(meanIonisation() / edge) * (root * Math.log(u) + 2 * (1 - root));
        double retained = 1 - 0.0081517 * z + 3.613e-5 * z * z + 0.009583 * z * Math.exp(-u) + 0.001141 * voltage;
        double decays = shell.strength / z * stopping * retained * Xraylib.FluorYield(z, shell.shell);
        for (int line : shell.lines) {
            // Light anodes lack the outer electrons for some.
            double rate = Elements.orZero(() -> Xraylib.RadRate(z, line));
            double energy = Elements.orZero(() -> Xraylib.LineEnergy(z, line));
            if (rate > 0 && energy > 0) {
                lines.add(new BeamLine(energy, decays * rate * leaving(energy, u), true));
            }
        }
    }

    /** The share of the photons that get out of the anode and through the window. */
    private double leaving(double energy, double overvoltage) {
        double logZ = Math.log(z);
        double backscatter = Math.pow(voltage, 0.1382 - 0.9211 / Math.sqrt(z))
                * (0.1904 + logZ * (-0.2236 + logZ * (0.1292 - 0.0149 * logZ)));
        double range = Xraylib.AtomicWeight(z)
                / z
                * (0.787e-5 * Math.sqrt(meanIonisation()) * Math.pow(voltage, 1.5) + 0.735e-6 * voltage * voltage);
        double logU = Math.log(overvoltage);
        double meanDepth = range
                * (0.49269 + backscatter * (-1.0987 + 0.78557 * backscatter))
                * logU
                / (0.70256 + backscatter * (-1.09865 + 1.0046 * backscatter) + logU);
        double depth = Xraylib.CS_Photo(z, energy) * 2 * meanDepth * SLANT;
        return -Math.expm1(-depth) / depth * Math.exp(-Xraylib.CS_Total(4, energy) * WINDOW);
    }

    private double meanIonisation() {
        return 0.0135 * z;
    }
}
