package org.csid.core.internal.method.peaks;

import java.util.stream.IntStream;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.Require;
import org.csid.core.internal.method.baseline.Baseline;
import org.csid.core.internal.method.baseline.Shirley;
import org.csid.core.internal.method.signal.Noise;
import org.csid.core.internal.method.signal.PointRange;
import org.csid.format.BadRequestException;

/** A photoelectron line: the range that holds it, and the instrument's relative sensitivity factor for it. */
public record CoreLevel(String name, Double from, Double to, Double factor) {
    public CoreLevel {
        if (name == null || from == null || to == null || factor == null) {
            throw new BadRequestException("A sensitivity needs a name, from, to and a factor.");
        }
        Composition.requireName(name);
        Require.range(from, to);
        Require.positive("sensitivity factor of " + name, factor);
    }

    /** Whether the axis covers the range, but for a twentieth of it at either end. */
    boolean liesOn(double[] x) {
        double margin = (to - from) / 20;
        return x[0] <= from + margin && x[x.length - 1] >= to - margin;
    }

    /** The area above the range's own Shirley background. */
    double area(Curve whole) {
        Curve part = PointRange.of(whole, from, to).cut(whole);
        return Baseline.area(part.x(), Baseline.subtract(part.y(), Shirley.baseline(part.x(), part.y())));
    }

    /** From the noise of the points, and of the two levels between which the background runs. */
    double areaUncertainty(Curve whole) {
        Curve part = PointRange.of(whole, from, to).cut(whole);
        Noise noise = Noise.of(part.y());
        double[] sigma = noise.sigma();
        double[] x = part.x();
        double points = IntStream.range(1, x.length)
                .mapToDouble(i -> Math.pow(sigma[i] * (x[i] - x[i - 1]), 2))
                .sum();
        double ends = Math.pow(Math.hypot(sigma[0], sigma[x.length - 1]) * (x[x.length - 1] - x[0]) / 2, 2)
                / Shirley.endPoints(x.length);
        return Math.sqrt(noise.lag() * (points + ends));
    }
}
