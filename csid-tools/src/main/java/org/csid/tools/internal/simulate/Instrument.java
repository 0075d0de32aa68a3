package org.csid.tools.internal.simulate;

import com.github.tschoonj.xraylib.Xraylib;
import org.apache.commons.math3.special.Erf;

/** The beam, the geometry and the silicon detector: what becomes of a photon on its way to a channel. */
final class Instrument {
    /** Rhodium's K alpha line, which meets the surface at a right angle. */
    static final double BEAM_KEV = 20.2;

    static final double TAKE_OFF_RADIANS = Math.toRadians(45);
    static final double AIR_CM = 2;
    static final double AIR_DENSITY = 0.0012048;

    /** The electronic noise, as a FWHM in keV. */
    static final double NOISE_KEV = 0.1;

    static final double FANO = 0.114;

    private static final double PAIR_KEV = 0.00385;
    private static final double FWHM_OVER_SIGMA = 2 * Math.sqrt(2 * Math.log(2));
    private static final double COMPTON_WIDENING = 3.5;
    private static final double TUBE_KEV = 40;
    private static final int SILICON = 14;

    private final SimulationSettings settings;

    Instrument(SimulationSettings settings) {
        this.settings = settings;
    }

    static double airTransmission(double energy) {
        return Math.exp(-AIR_CM * AIR_DENSITY * Xraylib.CS_Total_CP("Air, Dry (near sea level)", energy));
    }

    /** The mean counts in each channel for one count of the group's area; escape peaks come on top of that. */
    double[] profile(SimulatedGroup group) {
        double[] profile = new double[settings.channels()];
        double siliconLine = Xraylib.LineEnergy(SILICON, Xraylib.KL3_LINE);
        for (SimulatedGroup.Line line : group.lines()) {
            double share = line.crossSection() / group.crossSection();
            addPeak(profile, line.energy(), share, 1);
            addPeak(profile, line.energy() - siliconLine, share * escapeRatio(line.energy(), siliconLine), 1);
        }
        return profile;
    }

    /** The spectrum of one scattered photon: the beam's elastic and Compton peaks, over the tube's continuum. */
    double[] scatterProfile() {
        double[] profile = new double[settings.channels()];
        double sum = 0;
        for (int channel = 0; channel < profile.length; channel++) {
            double energy = settings.zero() + settings.gain() * channel;
            if (energy > 1 && energy < TUBE_KEV) {
                // Kramers' law, hardened by the tube's window.
                profile[channel] = (TUBE_KEV / energy - 1) * Math.exp(-60 / (energy * energy));
                sum += profile[channel];
            }
        }
        for (int channel = 0; channel < profile.length; channel++) {
            profile[channel] *= 0.65 / sum;
        }
        addPeak(profile, BEAM_KEV, 0.12, 1);
        addPeak(profile, Xraylib.ComptonEnergy(BEAM_KEV, Math.PI / 2 + TAKE_OFF_RADIANS), 0.23, COMPTON_WIDENING);
        return profile;
    }

    /** Escape peak over parent peak, for a thick detector at normal incidence (Reed and Ware's formula). */
    private static double escapeRatio(double energy, double siliconLine) {
        double yield = Xraylib.FluorYield(SILICON, Xraylib.K_SHELL);
        double shellShare = 1 - 1 / Xraylib.JumpFactor(SILICON, Xraylib.K_SHELL);
        double ratio = Xraylib.CS_Total(SILICON, siliconLine) / Xraylib.CS_Total(SILICON, energy);
        double escaped = 0.5 * yield * shellShare * (1 - ratio * Math.log(1 + 1 / ratio));
        return escaped / (1 - escaped);
    }

    /** A Gaussian, integrated over each channel. */
    private void addPeak(double[] profile, double energy, double area, double widening) {
        double sigma = widening * Math.sqrt(Math.pow(NOISE_KEV / FWHM_OVER_SIGMA, 2) + PAIR_KEV * FANO * energy);
        double centre = (energy - settings.zero()) / settings.gain();
        double scale = Math.sqrt(2) * sigma / settings.gain();
        int last = (int) Math.min(profile.length - 1, centre + 5 * scale + 1);
        for (int channel = (int) Math.max(0, centre - 5 * scale); channel <= last; channel++) {
            profile[channel] += area * Erf.erf((channel - 0.5 - centre) / scale, (channel + 0.5 - centre) / scale) / 2;
        }
    }
}
