package org.csid.core.internal.method.xas;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.MapName;
import org.csid.core.internal.method.PixelFunction;
import org.csid.core.internal.method.PixelwiseStep;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.internal.method.signal.PointRange;
import org.csid.core.result.Quantity;
import org.csid.format.Values;
import org.jspecify.annotations.Nullable;

/**
 * Removes glitches: points whose residuals from a Savitzky-Golay filter are outliers by the generalised ESD test, both
 * before and after the first suspects are interpolated.
 *
 * @param window of the filter, in points
 * @param degree of the filter's polynomial
 * @param significance of the test
 * @param longestGlitch in points
 * @param maxFraction the largest share of the points that the test may call outliers
 * @param from where to start looking, in the axis's unit
 * @param to where to stop
 */
public record Deglitch(
        @Nullable Integer window,
        @Nullable Integer degree,
        @Nullable Double significance,
        @Nullable Integer longestGlitch,
        @Nullable Double maxFraction,
        @Nullable Double from,
        @Nullable Double to)
        implements PixelwiseStep {
    public Deglitch {
        window = Objects.requireNonNullElse(window, 9);
        degree = Objects.requireNonNullElse(degree, 3);
        significance = Objects.requireNonNullElse(significance, 0.025);
        longestGlitch = Objects.requireNonNullElse(longestGlitch, 4);
        maxFraction = Objects.requireNonNullElse(maxFraction, 0.1);
        Settings.require(
                window >= 3 && window <= 1001 && window % 2 == 1,
                "The window must be an odd number of points from 3 to 1001.");
        Settings.require(
                degree >= 0 && degree <= Math.min(10, window - 2),
                "The degree must be from 0 to 10, and at least 2 less than the window.");
        Settings.require(
                significance >= 1e-9 && significance < 1, "The significance must be at least 1e-9 and less than 1.");
        Settings.require(
                longestGlitch >= 1 && longestGlitch <= 1000, "The longest glitch must be from 1 to 1000 points.");
        Settings.require(
                maxFraction > 0 && maxFraction <= 0.4,
                "The largest fraction of outliers must be above 0 and at most 0.4.");
        Settings.requireRange(from, to, "range");
    }

    @Override
    public StepOutput apply(Curve curve) {
        PointRange range = range(curve);
        int[] glitches = Arrays.stream(finder(range.cut(curve.x())).find(range.cut(curve.y())))
                .map(i -> i + range.start())
                .toArray();
        var clean = new Curve(
                Points.without(curve.x(), glitches),
                Points.without(curve.y(), glitches),
                curve.unit(),
                curve.metadata());
        ObjectNode report = JsonNodeFactory.instance.objectNode();
        Arrays.stream(Points.pick(curve.x(), glitches)).forEach(report.putArray("glitches")::add);
        if (!curve.unit().isEmpty()) {
            report.put("unit", curve.unit());
        }
        report.put("pointsTested", range.size()).put("pointsKept", clean.size());
        List<Quantity> curves = List.of(Quantity.of("deglitched", "", Values.of(clean.y())));
        return StepOutput.of(
                clean,
                clean,
                curves,
                report,
                () -> XasPlots.glitches(
                        curve, clean, Points.pick(curve.x(), glitches), Points.pick(curve.y(), glitches)));
    }

    @Override
    public PixelFunction prepare(Curve mean) {
        PointRange range = range(mean);
        GlitchFinder finder = finder(range.cut(mean.x()));
        return new PixelFunction() {
            @Override
            public List<MapName> maps() {
                return List.of(new MapName("glitches", ""));
            }

            @Override
            public boolean apply(double[] y, double[] values) {
                double[] part = range.cut(y);
                int[] glitches = finder.find(part);
                if (glitches.length > 0) {
                    finder.interpolate(part, glitches);
                    System.arraycopy(part, 0, y, range.start(), part.length);
                }
                values[0] = glitches.length;
                return true;
            }
        };
    }

    private PointRange range(Curve curve) {
        int least = Math.max(Objects.requireNonNull(window), 2 * Objects.requireNonNull(longestGlitch)) + 2;
        curve.requirePoints(least, "deglitching");
        PointRange range = PointRange.between(
                curve.x(),
                Objects.requireNonNullElse(from, Double.NEGATIVE_INFINITY),
                Objects.requireNonNullElse(to, Double.POSITIVE_INFINITY));
        if (range.size() < least) {
            throw new UnusableSpectrumException("The range holds " + range.size()
                    + " points, but deglitching needs at least " + least + ". The axis runs from " + curve.x()[0]
                    + " to " + (curve.x()[curve.size() - 1] + " " + curve.unit()).strip() + ".");
        }
        return range;
    }

    private GlitchFinder finder(double[] x) {
        return new GlitchFinder(
                x,
                Objects.requireNonNull(window),
                Objects.requireNonNull(degree),
                Objects.requireNonNull(longestGlitch),
                Math.max(1, (int) (Objects.requireNonNull(maxFraction) * x.length)),
                Objects.requireNonNull(significance));
    }
}
