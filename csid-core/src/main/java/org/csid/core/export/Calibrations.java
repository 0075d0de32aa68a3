package org.csid.core.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.csid.core.result.Quantity;
import org.csid.format.Axis;
import org.csid.format.ValueType;
import org.csid.format.Values;

/** An axis in the terms that other programs' formats have for it. */
final class Calibrations {
    private Calibrations() {}

    /** The a, b and c of a + b * channel + c * channel^2, if the axis is calibrated and has that form. */
    static Optional<double[]> quadratic(Axis axis) {
        if (axis.isCalibrated() && axis instanceof Axis.Polynomial polynomial) {
            List<Double> terms = polynomial.coefficients();
            if (terms.stream().skip(3).allMatch(term -> term == 0)) {
                return Optional.of(new double[] {terms.get(0), terms.get(1), terms.size() > 2 ? terms.get(2) : 0});
            }
        }
        return Optional.empty();
    }

    /** Like {@link #quadratic}, for formats that name no unit and are read as keV. */
    static Optional<double[]> inKev(Axis axis) {
        return switch (axis.unit()) {
            case "keV", "" -> quadratic(axis);
            case "eV" ->
                quadratic(axis)
                        .map(terms ->
                                Arrays.stream(terms).map(term -> term / 1000).toArray());
            default -> Optional.empty();
        };
    }

    /** The axis of the channels {@code from} up to {@code to}, numbered from 0. */
    static Axis crop(Axis axis, int from, int to) {
        if (axis instanceof Axis.Listed listed) {
            return new Axis.Listed(listed.values().subList(from, to), axis.unit());
        } else if (!axis.isCalibrated() || !(axis instanceof Axis.Polynomial polynomial)) {
            return axis;
        } else {
            // Horner's scheme, repeated, gives the coefficients of p(channel + from).
            List<Double> terms = new ArrayList<>(polynomial.coefficients());
            for (int done = 0; done < terms.size() - 1; done++) {
                for (int i = terms.size() - 2; i >= done; i--) {
                    terms.set(i, terms.get(i) + from * terms.get(i + 1));
                }
            }
            return new Axis.Polynomial(terms, axis.unit());
        }
    }

    /** What a column or a dataset of the axis's values is called. */
    static Quantity quantity(Axis axis, int channels) {
        if (!axis.isCalibrated()) {
            long[] numbers = LongStream.range(0, channels).toArray();
            return Quantity.of("channel", "", Values.wrap(ValueType.INT32, numbers));
        }
        String name = axis.unit().endsWith("eV") ? "energy" : "axis";
        return Quantity.of(name, axis.unit(), Values.of(axis.toDoubles(channels)));
    }

    /** The warning for a format that cannot hold an axis. */
    static String lost(Object file, String instead) {
        return "The format of " + file + " cannot hold this axis, so it has no calibration. Use " + instead
                + " to keep it.";
    }
}
