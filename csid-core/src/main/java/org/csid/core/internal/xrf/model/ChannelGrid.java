package org.csid.core.internal.xrf.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;

/**
 * The channels {@code from <= c < to} under fit. A channel's energy is {@code zero + gain * positions[c]}; positions
 * are the channel numbers unless the detector's own axis is curved, or channels are added up in bins.
 *
 * @param sizes how far each reaches, in the unit of the positions
 */
public record ChannelGrid(double[] positions, double[] sizes, int from, int to) {
    /** For channels that each reach from the one before. */
    public ChannelGrid(double[] positions, int from, int to) {
        this(
                positions,
                IntStream.range(0, positions.length)
                        .map(c -> Math.max(1, c))
                        .mapToDouble(c -> positions[c] - positions[c - 1])
                        .toArray(),
                from,
                to);
    }

    public int length() {
        return to - from;
    }

    /** The fitted channels of a whole spectrum. */
    public double[] cut(double[] spectrum) {
        return Arrays.copyOfRange(spectrum, from, to);
    }

    /** The index of the first element at or above a value; the length if there is none. */
    public static int firstAtOrAbove(double[] ascending, double value) {
        int found = Arrays.binarySearch(ascending, value);
        return found >= 0 ? found : -found - 1;
    }

    /** The energies of an axis in keV, or none if it does not measure energy. */
    public static double[] kiloElectronVolts(Axis axis, int channels) {
        double scale = axis.unit().equalsIgnoreCase("eV") ? 1e-3 : 1;
        if (!axis.isCalibrated() || !axis.unit().matches("(?i)(k?eV)?")) {
            return new double[0];
        }
        double[] energies = axis.toDoubles(channels);
        for (int c = 0; c < channels; c++) {
            energies[c] *= scale;
            if (c > 0 && energies[c] <= energies[c - 1]) {
                throw new BadRequestException("A fit needs energies that rise from channel to channel.");
            }
        }
        return energies;
    }
}
