package org.csid.core.internal.method.baseline;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.MapName;
import org.csid.core.internal.method.PixelFunction;
import org.csid.core.internal.method.PixelwiseStep;
import org.csid.core.internal.method.Require;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.internal.method.signal.Noise;
import org.csid.core.internal.method.signal.PointRange;
import org.csid.core.internal.method.signal.Widths;
import org.csid.core.result.Quantity;
import org.csid.format.BadRequestException;
import org.csid.format.Values;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a baseline and subtracts it. A setting that is left out is chosen from the spectrum.
 *
 * @param algorithm if left out, the one whose settings are given, else SNIP
 * @param width SNIP's greatest reach, in points
 * @param smoothing the reach of the smoothing before SNIP, in points
 * @param lambda the stiffness of asymmetric least squares
 * @param asymmetry its weight for points above the baseline
 * @param from with {@code to}, the range on the axis; outside it the baseline is the spectrum itself
 */
public record BaselineStep(
        @Nullable Algorithm algorithm,
        @Nullable Integer width,
        @Nullable Integer smoothing,
        @Nullable Double lambda,
        @Nullable Double asymmetry,
        @Nullable Integer degree,
        @Nullable Double from,
        @Nullable Double to)
        implements PixelwiseStep {
    public static final BaselineStep AUTOMATIC = new BaselineStep(null, null, null, null, null, null, null, null);

    public BaselineStep {
        Require.positive("SNIP width", width);
        Require.within("smoothing", smoothing, 0, 1000);
        Require.within("lambda", lambda, 1e-6, 1e13);
        Require.within("asymmetry", asymmetry, 1e-6, 0.999999);
        Require.within("degree", degree, 0, 20);
        Require.range(from, to);
        algorithm = agree(algorithm, Algorithm.SNIP, width != null || smoothing != null, "a width or smoothing");
        algorithm = agree(algorithm, Algorithm.ALS, lambda != null || asymmetry != null, "lambda or an asymmetry");
        algorithm = agree(algorithm, Algorithm.POLYNOMIAL, degree != null, "a degree");
    }

    private static @Nullable Algorithm agree(@Nullable Algorithm chosen, Algorithm owner, boolean given, String what) {
        if (given && chosen != null && chosen != owner) {
            throw new BadRequestException(
                    "Only the baseline " + owner + " takes " + what + ", and this one is " + chosen + ".");
        }
        return given ? owner : chosen;
    }

    @Override
    public StepOutput apply(Curve curve) {
        PointRange stretch = PointRange.of(curve, from, to);
        Curve part = stretch.cut(curve);
        Noise noise = Noise.of(part.y());
        var baseline = new Baseline(this, Algorithm.SNIP, part, Widths.of(part.y(), noise));
        double[] under = curve.y().clone();
        stretch.paste(baseline.under(part.y()), under);
        double[] corrected = Baseline.subtract(curve.y(), under);
        ObjectNode report = baseline.report()
                .put("noise", noise.median())
                .put("area", Baseline.area(part.x(), stretch.cut(corrected)));
        List<Quantity> curves = List.of(
                Quantity.of("baseline", "", Values.of(under)),
                Quantity.of("corrected", "", Values.of(corrected)),
                Quantity.of("spectrum", "", Values.of(curve.y())));
        String title = "Baseline: " + baseline.algorithm();
        return StepOutput.of(
                        curve.withY(corrected),
                        curve,
                        curves,
                        report,
                        () -> BaselinePlot.of(title, curve, under, List.of(), List.of()))
                .withWarnings(baseline.overSubtraction(stretch.cut(corrected), noise).stream()
                        .toList());
    }

    @Override
    public PixelFunction prepare(Curve mean) {
        PointRange stretch = PointRange.of(mean, from, to);
        Curve part = stretch.cut(mean);
        var baseline = new Baseline(this, Algorithm.SNIP, part, Widths.of(part.y(), Noise.of(part.y())));
        return new PixelFunction() {
            @Override
            public List<MapName> maps() {
                return List.of(new MapName("net_area", ""), new MapName("baseline_area", ""));
            }

            @Override
            public boolean apply(double[] y, double[] values) {
                double[] inside = stretch.cut(y);
                double[] under = baseline.under(inside);
                double[] corrected = Baseline.subtract(inside, under);
                values[0] = Baseline.area(part.x(), corrected);
                values[1] = Baseline.area(part.x(), under);
                Arrays.fill(y, 0);
                stretch.paste(corrected, y);
                return true;
            }
        };
    }
}
