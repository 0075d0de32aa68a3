package org.csid.core.internal.source.nexus;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.csid.format.Axis;
import org.csid.format.ValueType;

/** The ways in which HDF5 files state a spectral axis. A placeholder, such as the channel numbers, gives none. */
final class SpectralAxes {
    private SpectralAxes() {}

    /** Constant term first, in keV. */
    static Optional<Axis> polynomial(double... terms) {
        int count = terms.length;
        while (count > 2 && terms[count - 1] == 0) {
            count--;
        }
        boolean placeholder = count < 2 || terms[1] == 0 || (count == 2 && terms[0] == 0 && terms[1] == 1);
        if (placeholder || !Arrays.stream(terms).allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        return Optional.of(
                new Axis.Polynomial(Arrays.stream(terms, 0, count).boxed().toList(), "keV"));
    }

    /** PyMca's a + b n + c n^2, where n is the number that each channel had in the analyser. */
    static Optional<Axis> polynomial(double[] terms, double[] numbers) {
        if (polynomial(terms).isEmpty() || numbers.length < 2 || terms.length > 3) {
            return polynomial(terms);
        }
        double a = terms[0];
        double b = terms[1];
        double c = terms.length > 2 ? terms[2] : 0;
        double first = numbers[0];
        double step = numbers[1] - first;
        if (isLinear(numbers, first, step, 0)) {
            return polynomial(a + (b + c * first) * first, (b + 2 * c * first) * step, c * step * step);
        }
        return values(Arrays.stream(numbers).map(n -> a + (b + c * n) * n).toArray(), "keV", 0);
    }

    /** From a dataset with a value for each channel, or for each edge of one. */
    static Optional<Axis> listed(Node field, int channels, String usualUnit) {
        if (field.rank() != 1 || (field.size() != channels && field.size() != channels + 1L)) {
            return Optional.empty();
        }
        double[] stored = field.numbers();
        if (stored.length == 0) {
            return Optional.empty();
        }
        double[] centres = stored.length == channels
                ? stored
                : IntStream.range(0, channels)
                        .mapToDouble(i -> (stored[i] + stored[i + 1]) / 2)
                        .toArray();
        double rounding = field.array().type() == ValueType.FLOAT32 ? 3e-7 : 1e-14;
        return values(centres, field.unit().isEmpty() ? usualUnit : field.unit(), rounding);
    }

    /**
     * A linear axis. One in eV that starts near zero is a fluorescence spectrum's, and is converted to keV. That of an
     * absorption edge stays in eV.
     */
    static Optional<Axis> linear(double zero, double gain, int channels, String unit) {
        boolean numbering = zero == 0 && gain == 1 && unit.matches("|channels?");
        if (numbering || gain == 0 || !Double.isFinite(zero + gain)) {
            return Optional.empty();
        }
        boolean fluorescence = unit.equalsIgnoreCase("eV") && gain >= 1 && Math.abs(zero) < 0.25 * gain * channels;
        return Optional.of(fluorescence ? Axis.linear(zero / 1e3, gain / 1e3, "keV") : Axis.linear(zero, gain, unit));
    }

    /** @param rounding how far, as a share of the largest value, a straight axis may have been bent by storing it */
    static Optional<Axis> values(double[] values, String unit, double rounding) {
        int last = values.length - 1;
        if (last < 0 || !Arrays.stream(values).allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        double gain = (values[last] - values[0]) / Math.max(1, last);
        double tolerance = rounding * Math.max(Math.abs(values[0]), Math.abs(values[last]));
        return last > 0 && isLinear(values, values[0], gain, tolerance)
                ? linear(values[0], gain, values.length, unit)
                : Optional.of(Axis.listed(values, unit));
    }

    private static boolean isLinear(double[] values, double zero, double gain, double tolerance) {
        return IntStream.range(0, values.length).allMatch(i -> Math.abs(zero + gain * i - values[i]) <= tolerance);
    }
}
