package org.csid.core.internal.method.baseline;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.signal.Noise;
import org.csid.core.internal.method.signal.Widths;

/**
 * A baseline whose settings were all determined from one spectrum. Any thread may apply it to any spectrum on the same
 * axis.
 */
public final class Baseline {
    private static final double SNIP_WIDTHS = 3;
    private static final double ASYMMETRY = 0.01;
    private static final int DEGREE = 5;
    private static final double TOO_DEEP = 3;
    private static final double TOO_MANY = 0.05;

    private final ObjectNode report = JsonNodeFactory.instance.objectNode();
    private final Algorithm algorithm;
    private final UnaryOperator<double[]> estimate;

    /** The curve is only that part which lies in the settings' range. */
    public Baseline(BaselineStep settings, Algorithm otherwise, Curve curve, Widths widths) {
        algorithm = Objects.requireNonNullElse(settings.algorithm(), otherwise);
        double[] x = curve.x();
        report.put("algorithm", algorithm.toString()).put("from", x[0]).put("to", x[x.length - 1]);
        estimate = switch (algorithm) {
            case SNIP -> {
                int width = Objects.requireNonNullElse(settings.width(), (int) Math.ceil(SNIP_WIDTHS * widths.wide()));
                int smoothing = Objects.requireNonNullElse(settings.smoothing(), widths.smoothing());
                report.put("width", width).put("smoothing", smoothing);
                yield y -> Snip.baseline(x, y, width, smoothing);
            }
            case ALS -> {
                // The baseline then rises by about 1 % of a peak's height under it.
                double stiff = Math.pow(10, Math.max(3, Math.min(11, Math.round(4 * Math.log10(widths.wide()) + 0.3))));
                double lambda = Objects.requireNonNullElse(settings.lambda(), stiff);
                double asymmetry = Objects.requireNonNullElse(settings.asymmetry(), ASYMMETRY);
                report.put("lambda", lambda).put("asymmetry", asymmetry);
                yield new Als(x, lambda, asymmetry)::baseline;
            }
            case POLYNOMIAL -> {
                int degree = Objects.requireNonNullElse(settings.degree(), DEGREE);
                curve.requirePoints(degree + 2, "a polynomial of degree " + degree);
                report.put("degree", degree);
                yield new Polynomial(x, degree)::baseline;
            }
            case SHIRLEY -> y -> Shirley.baseline(x, y);
            case NONE -> y -> new double[y.length];
        };
    }

    public double[] under(double[] y) {
        return estimate.apply(y);
    }

    public Algorithm algorithm() {
        return algorithm;
    }

    /** The algorithm, the range and the parameters in use. */
    public ObjectNode report() {
        return report.deepCopy();
    }

    /**
     * Warns if too many points lie further below the baseline than noise explains. Even under a correct baseline, half
     * of the points lie slightly below it.
     */
    public Optional<String> overSubtraction(double[] corrected, Noise noise) {
        double[] depth = noise.threshold(TOO_DEEP, 0, Widths.MIN_PROMINENCE * Math.abs(StatUtils.max(corrected)));
        long below = IntStream.range(0, depth.length)
                .filter(i -> corrected[i] < -depth[i])
                .count();
        if (below <= TOO_MANY * depth.length || algorithm == Algorithm.NONE) {
            return Optional.empty();
        }
        String advice = switch (algorithm) {
            case ALS -> "Lower the asymmetry or lambda.";
            case POLYNOMIAL -> "Try another degree.";
            case SHIRLEY -> "Give a range that ends just beside the peaks.";
            default -> "Smooth less.";
        };
        return Optional.of("The baseline is over-subtracted: " + Math.round(100.0 * below / depth.length)
                + " % of the points lie below it by more than the noise explains. " + advice);
    }

    public static double[] subtract(double[] y, double[] baseline) {
        return IntStream.range(0, y.length).mapToDouble(i -> y[i] - baseline[i]).toArray();
    }

    /** By the trapezoidal rule. */
    public static double area(double[] x, double[] y) {
        return IntStream.range(1, x.length)
                .mapToDouble(i -> (y[i] + y[i - 1]) / 2 * (x[i] - x[i - 1]))
                .sum();
    }
}
