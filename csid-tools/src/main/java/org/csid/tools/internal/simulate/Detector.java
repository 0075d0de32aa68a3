package org.csid.tools.internal.simulate;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;

/** A silicon drift detector: what becomes of a photon between the sample and a channel. */
final class Detector {
    /** The beam meets the surface at a right angle, and the detector sees it at this one. */
    static final double TAKE_OFF_RADIANS = Math.toRadians(45);

    /** The electronic noise, as a FWHM in keV. */
    static final double NOISE_KEV = 0.1;

    static final double FANO = 0.114;

    private static final double PAIR_KEV = 0.00385;
    private static final double NOISE_SIGMA = NOISE_KEV / (2 * Math.sqrt(2 * Math.log(2)));
    private static final int BERYLLIUM = 4;
    private static final int SILICON = 14;

    /** In g/cm2: 12.5 micrometres of window, 0.45 mm of sensor, and its first 0.2 micrometres, which lose charge. */
    private static final double WINDOW = 0.00231;

    private static final double SENSOR = 0.105;
    private static final double LOSSY_LAYER = 4.7e-5;

    /** As a share of the energy: how far the tail of photons that were scattered more than once reaches. */
    private static final double SLOWED_SLOPE = 0.04;

    private static final double REACH_IN_SIGMAS = 5.5;

    private final SimulationSettings settings;

    Detector(SimulationSettings settings) {
        this.settings = settings;
    }

    /** The share of the photons that pass the window and stop in the sensor. */
    static double efficiency(double energy) {
        return Math.exp(-WINDOW * Xraylib.CS_Total(BERYLLIUM, energy))
                * -Math.expm1(-SENSOR * Xraylib.CS_Total(SILICON, energy));
    }

    /** The mean counts in each channel for one count in the peak and its tails. Shelf and escape come on top. */
    double[] response(Peak peak) {
        double energy = peak.energy();
        double lossy = -Math.expm1(-LOSSY_LAYER * Xraylib.CS_Total(SILICON, energy));
        double tail = 0.012 + 0.7 * lossy;
        double slope = 0.1 + 0.012 * energy;
        double shelf = 0.002 + 0.3 * lossy;
        double[] counts = new double[settings.channels()];
        add(
                counts,
                energy,
                peak.blur(),
                offset -> (1 - tail - peak.slowed()) * lorentzian(offset, peak.width())
                        + tail * exponential(offset, slope)
                        + peak.slowed() * exponential(offset, SLOWED_SLOPE * energy)
                        + shelf * Math.max(-1, Math.min(0, offset / energy)));
        if (energy > Xraylib.EdgeEnergy(SILICON, Xraylib.K_SHELL)) {
            double siliconLine = Xraylib.LineEnergy(SILICON, Xraylib.KL3_LINE);
            double escaped = escapeRatio(energy, siliconLine);
            add(counts, energy - siliconLine, peak.blur(), offset -> escaped * lorentzian(offset, 0));
        }
        return counts;
    }

    /** One count of the peak that the electronics make at zero by reading the empty sensor. */
    double[] zeroPeak() {
        double[] counts = new double[settings.channels()];
        add(counts, 0, 0, offset -> lorentzian(offset, 0));
        return counts;
    }

    /** The share of a Lorentzian that lies below an offset from its centre. */
    private static double lorentzian(double offset, double width) {
        if (width == 0) {
            return offset > 0 ? 1 : 0;
        }
        return 0.5 + Math.atan(2 * offset / width) / Math.PI;
    }

    /** Likewise for a tail that falls off downward. */
    private static double exponential(double offset, double slope) {
        return offset < 0 ? Math.exp(offset / slope) : 1;
    }

    /** Escape peak over parent peak, for a thick detector at normal incidence (Reed and Ware's formula). */
    private static double escapeRatio(double energy, double siliconLine) {
        double yield = Xraylib.FluorYield(SILICON, Xraylib.K_SHELL);
        double shellShare = 1 - 1 / Xraylib.JumpFactor(SILICON, Xraylib.K_SHELL);
        double ratio = Xraylib.CS_Total(SILICON, siliconLine) / Xraylib.CS_Total(SILICON, energy);
        double escaped = 0.5 * yield * shellShare * (1 - ratio * Math.log(1 + 1 / ratio));
        return escaped / (1 - escaped);
    }

    /**
     * Cuts a distribution about an energy into slices one channel wide, and blurs each by the resolution.
     *
     * @param below but for a constant, the counts below an offset in keV from that energy
     */
    private void add(double[] counts, double energy, double blur, DoubleUnaryOperator below) {
        double gain = settings.gain();
        double place = (energy - settings.zero()) / gain;
        int nearest = (int) Math.round(place);
        double sigma = Math.sqrt(NOISE_SIGMA * NOISE_SIGMA + PAIR_KEV * FANO * energy + blur * blur) / gain;
        double[] gaussian = gaussian(place - nearest, sigma);
        int reach = gaussian.length / 2;
        double lower = below.applyAsDouble((-reach - nearest - 0.5) * gain);
        for (int slice = -reach; slice < counts.length + reach; slice++) {
            double upper = below.applyAsDouble((slice - nearest + 0.5) * gain);
            double share = upper - lower;
            lower = upper;
            int end = share > 0 ? Math.min(counts.length, slice + reach + 1) : 0;
            for (int channel = Math.max(0, slice - reach); channel < end; channel++) {
                counts[channel] += share * gaussian[channel - slice + reach];
            }
        }
    }

    /** Integrated over each channel, with its centre {@code shift} channels above the middle one's. */
    private static double[] gaussian(double shift, double sigma) {
        int reach = (int) Math.ceil(REACH_IN_SIGMAS * sigma);
        double[] shares = new double[2 * reach + 1];
        double lower = -1;
        for (int i = 0; i < shares.length; i++) {
            double upper = Erf.erf((i - reach + 0.5 - shift) / (Math.sqrt(2) * sigma));
            shares[i] = Math.max(0, upper - lower) / 2;
            lower = upper;
        }
        return shares;
    }
}
