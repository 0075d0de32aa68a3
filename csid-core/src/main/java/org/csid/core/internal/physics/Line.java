package org.csid.core.internal.physics;

import java.util.List;

/**
 * One peak of a profile.
 *
 * @param energy in keV; for a Compton peak, before scattering
 * @param rate its share of the profile's area
 * @param spread the variance in keV2 of the transitions that were merged into it
 */
public record Line(double energy, double rate, double spread, Origin origin, List<Escape> escapes) {
    public enum Origin {
        FLUORESCENCE,
        /**
         * Fluorescence from the M shell or beyond to the K shell, which has radiative Auger satellites just below it.
         */
        K_BETA,
        RAYLEIGH,
        COMPTON;

        public boolean isScatter() {
            return this == RAYLEIGH || this == COMPTON;
        }
    }

    /** A peak {@code shift} keV below its parent, with {@code ratio} times its area. */
    public record Escape(double shift, double ratio) {}

    public boolean compton() {
        return origin == Origin.COMPTON;
    }

    public Line scaled(double factor) {
        return new Line(energy, rate * factor, spread, origin, escapes);
    }
}
