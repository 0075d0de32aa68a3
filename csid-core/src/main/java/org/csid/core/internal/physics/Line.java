package org.csid.core.internal.physics;

import java.util.List;

/**
 * One peak of a profile.
 *
 * @param energy in keV; for a Compton peak, before scattering
 * @param rate its share of the profile's area
 * @param spread the variance in keV2 of the transitions that were merged into it
 * @param width its natural full width in keV, which is that of a Lorentzian
 */
public record Line(double energy, double rate, double spread, double width, Origin origin, List<Escape> escapes) {
    public enum Origin {
        FLUORESCENCE,
        /**
         * Fluorescence from the M shell or beyond to the K shell, which has radiative Auger satellites just below it.
         */
        K_BETA,
        RAYLEIGH,
        COMPTON,
        /** A part of the tube's continuum that the sample's crystals reflect into the detector. */
        DIFFRACTION,
        /** The electronics' readings of the baseline, which make a peak at zero energy. */
        BASELINE;

        /** Whether it comes from one of the beam's lines. */
        public boolean isScatter() {
            return this == RAYLEIGH || this == COMPTON;
        }
    }

    /** A peak {@code shift} keV below its parent, with {@code ratio} times its area. */
    public record Escape(double shift, double ratio) {}

    /** A peak with no natural width and no escape peaks. */
    public static Line bare(double energy, double rate, double spread, Origin origin) {
        return new Line(energy, rate, spread, 0, origin, List.of());
    }

    /**
     * The power of the energy by which a centimetre or so of air, or a window, tilts the rates of lines near an energy
     * in keV. It is the usual error of a group's soft ratios, since the path is seldom known.
     */
    public static double softness(double energy) {
        return 20 / Math.pow(Math.max(2, energy), 3);
    }

    public boolean compton() {
        return origin == Origin.COMPTON;
    }

    public Line scaled(double factor) {
        return new Line(energy, rate * factor, spread, width, origin, escapes);
    }
}
