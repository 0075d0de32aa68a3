package org.csid.tools.internal.simulate;

import org.csid.format.Axis;
import org.csid.format.BadRequestException;

/**
 * The scan to simulate. The painting is five wide to four high, and is stretched to fill it.
 *
 * @param zero the energy of channel 0, in keV
 * @param gain in keV a channel
 * @param counts the mean number of photons in a pixel, over the whole scan
 * @param seed picks the Poisson noise; the painting is always the same
 */
public record SimulationSettings(
        int rows, int columns, int channels, double zero, double gain, double counts, long seed, Effects effects) {
    /** Photons are drawn one by one, and a channel must fit in 16 bits. */
    private static final int MAX_COUNTS = 100_000;

    /** The anode's K alpha line. */
    private static final double LEAST_KEV = 20.2;

    public SimulationSettings {
        if (rows < 1 || columns < 1 || channels < 1) {
            throw new BadRequestException("A simulated scan needs at least one row, one column and one channel.");
        }
        if (!(gain > 0 && zero < 1 && zero + gain * channels > LEAST_KEV)) {
            throw new BadRequestException("The simulated channels must span 1 to " + LEAST_KEV + " keV.");
        }
        if (!(counts > 0 && counts <= MAX_COUNTS)) {
            throw new BadRequestException("A simulated pixel must have above 0 and at most " + MAX_COUNTS + " counts.");
        }
    }

    /** With {@link Effects#NONE}. */
    public SimulationSettings(int rows, int columns, int channels, double zero, double gain, double counts, long seed) {
        this(rows, columns, channels, zero, gain, counts, seed, Effects.NONE);
    }

    /** A long dwell time: 2048 channels and 12,000 counts a pixel. */
    public static SimulationSettings dense(int rows, int columns, long seed) {
        return new SimulationSettings(rows, columns, 2048, -0.02, 0.015, 12_000, seed);
    }

    /** A fast scan: 4096 channels and 1,500 counts a pixel. */
    public static SimulationSettings sparse(int rows, int columns, long seed) {
        return new SimulationSettings(rows, columns, 4096, -0.95, 0.01, 1_500, seed);
    }

    public SimulationSettings with(Effects others) {
        return new SimulationSettings(rows, columns, channels, zero, gain, counts, seed, others);
    }

    public Axis axis() {
        return Axis.linear(zero, gain, "keV");
    }
}
