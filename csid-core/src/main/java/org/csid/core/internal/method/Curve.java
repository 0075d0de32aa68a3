package org.csid.core.internal.method;

import java.util.Arrays;
import java.util.Map;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.text.SpectrumKeys;
import org.csid.core.result.Quantity;
import org.csid.format.Axis;
import org.csid.format.Values;

/**
 * A spectrum as the methods take it: finite values on a strictly ascending axis, which may be uneven. The arrays are
 * not copied, and must never be changed.
 *
 * @param unit of the axis; empty if unknown
 * @param metadata the file's header
 */
@SuppressWarnings("ArrayRecordComponent")
public record Curve(double[] x, double[] y, String unit, Map<String, String> metadata) {
    /** Reverses a descending axis. Refuses an unordered axis and values that are not finite. */
    public static Curve of(double[] x, double[] y, String unit) {
        return of(x, y, unit, Map.of());
    }

    public static Curve of(Axis axis, Values values, Map<String, String> metadata) {
        return of(axis.toDoubles(values.size()), values.toDoubles(), axis.unit(), metadata);
    }

    public static Curve of(double[] x, double[] y, String unit, Map<String, String> metadata) {
        boolean descends = descends(x);
        for (int i = 0; i < x.length; i++) {
            if (!Double.isFinite(y[i])) {
                throw new UnusableSpectrumException(
                        "The spectrum is " + y[i] + " at " + x[i] + " (point " + (i + 1) + "). It must be finite.");
            }
            if (i > 0 && !(descends ? x[i] < x[i - 1] : x[i] > x[i - 1])) {
                throw new UnusableSpectrumException("The axis must rise or fall all the way, but point " + (i + 1)
                        + " is at " + x[i] + ", after " + x[i - 1] + ".");
            }
        }
        return descends ? new Curve(reversed(x), reversed(y), unit, metadata) : new Curve(x, y, unit, metadata);
    }

    public int size() {
        return x.length;
    }

    public Curve withY(double[] other) {
        return new Curve(x, other, unit, metadata);
    }

    /** What to call the axis. */
    public String xName() {
        String label = metadata.getOrDefault(SpectrumKeys.X_LABEL, "");
        if (!label.isBlank()) {
            return label;
        }
        return switch (unit) {
            case "eV", "keV" -> "energy";
            case "1/cm" -> "wavenumber";
            case "degree" -> "angle";
            case "nm" -> "wavelength";
            default -> "x";
        };
    }

    /** The axis, with its name and unit. */
    public Quantity abscissa() {
        return Quantity.of(xName(), unit, Values.of(x));
    }

    public void requirePoints(int least, String method) {
        if (size() < least) {
            throw new UnusableSpectrumException(
                    "The spectrum has " + size() + " points, but " + method + " needs at least " + least + ".");
        }
    }

    public static boolean descends(double[] x) {
        return x.length > 1 && x[x.length - 1] < x[0];
    }

    public static double[] reversed(double[] values) {
        double[] reversed = new double[values.length];
        Arrays.setAll(reversed, i -> values[values.length - 1 - i]);
        return reversed;
    }
}
