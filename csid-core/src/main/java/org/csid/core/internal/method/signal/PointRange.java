package org.csid.core.internal.method.signal;

import java.util.Arrays;
import java.util.Objects;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.method.Curve;
import org.jspecify.annotations.Nullable;

/** The points {@code start <= i < end} of a spectrum. */
public record PointRange(int start, int end) {
    /** Those between two values of the axis, either of which may be open. There must be enough to judge the noise. */
    public static PointRange of(Curve curve, @Nullable Double from, @Nullable Double to) {
        curve.requirePoints(Noise.MIN_POINTS, "a baseline");
        double[] x = curve.x();
        PointRange stretch =
                between(x, Objects.requireNonNullElse(from, x[0]), Objects.requireNonNullElse(to, x[x.length - 1]));
        if (stretch.size() < Noise.MIN_POINTS) {
            throw new UnusableSpectrumException(
                    "The range holds " + stretch.size() + " points, but a baseline needs at least " + Noise.MIN_POINTS
                            + ". The axis runs from " + x[0] + " to " + x[x.length - 1] + ".");
        }
        return stretch;
    }

    /** Those with {@code low <= x <= high} on an ascending axis. */
    public static PointRange between(double[] x, double low, double high) {
        int first = Arrays.binarySearch(x, low);
        int last = Arrays.binarySearch(x, high);
        int start = first < 0 ? -first - 1 : first;
        return new PointRange(start, Math.max(start, last < 0 ? -last - 1 : last + 1));
    }

    public int size() {
        return end - start;
    }

    public double[] cut(double[] values) {
        return Arrays.copyOfRange(values, start, end);
    }

    public Curve cut(Curve curve) {
        return new Curve(cut(curve.x()), cut(curve.y()), curve.unit(), curve.metadata());
    }

    /** Overwrites these points of a whole spectrum. */
    public void paste(double[] part, double[] whole) {
        System.arraycopy(part, 0, whole, start, size());
    }
}
