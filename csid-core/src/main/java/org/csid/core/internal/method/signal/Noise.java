package org.csid.core.internal.method.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A spectrum's noise, from its fourth differences, which a smooth signal hardly reaches. Its variance is either the
 * same everywhere or, as for counts, in proportion to the signal: whichever makes the differences more likely.
 *
 * @param sigma the standard deviation at each point, above zero
 * @param lag over how many points it is correlated, as it is where an instrument interpolates
 */
public record Noise(double[] sigma, int lag) {
    public static final int MIN_POINTS = 5;

    private static final double MEDIAN_TO_SIGMA = 1.4826;
    private static final int MAX_LAG = 8;
    private static final double PLATEAU = 1.5;
    private static final double OUTLIER = 3.5;
    private static final double SPARSE = 0.05;

    public static Noise of(double[] y) {
        int lag = lagOf(y);
        double[] differences = differences(y, lag);
        double[] level = Smoothing.apply(y, 2);
        double[] sigma = new double[y.length];
        Arrays.fill(sigma, 1);
        scale(sigma, differences);
        double least = Arrays.stream(y).filter(value -> value > 0).min().orElse(0);
        if (least > 0 && StatUtils.min(y) >= 0) {
            double[] rising = Arrays.stream(level)
                    .map(value -> Math.sqrt(Math.max(least, value)))
                    .toArray();
            scale(rising, differences);
            if (negativeLogLikelihood(rising, differences) < negativeLogLikelihood(sigma, differences)) {
                System.arraycopy(rising, 0, sigma, 0, y.length);
            }
            // With many zeros the median would find no noise, so the smallest non-zero value is taken to be one count.
            if (Arrays.stream(y).filter(value -> value == 0).count() > SPARSE * y.length) {
                Arrays.setAll(sigma, i -> Math.max(sigma[i], Math.sqrt(least * Math.max(least, level[i]))));
            }
        }
        // Without noise, weights must stay finite, and rounding errors must not pass for peaks.
        double most = StatUtils.max(y);
        double floor = 1e-100 + 1e-6 * (most - StatUtils.min(y)) + 1e-9 * Math.abs(most);
        return new Noise(
                Arrays.stream(sigma).map(value -> Math.max(floor, value)).toArray(), lag);
    }

    /** One standard deviation for the whole spectrum, with no regard to correlation. */
    public static double quickly(double[] y) {
        return spread(differences(y, 1));
    }

    public double median() {
        return StatUtils.percentile(sigma, 50);
    }

    /** How many standard deviations the highest point of pure noise seldom exceeds. */
    public double extreme() {
        return Math.sqrt(2 * Math.log(Math.max(100, sigma.length)));
    }

    /** A multiple of the standard deviation that {@link Smoothing} leaves, but no less than a floor. */
    public double[] threshold(double multiple, int reach, double floor) {
        double[] threshold = new double[sigma.length];
        Arrays.setAll(threshold, i -> {
            double left = Math.min(1, lag * Smoothing.varianceLeft(reach, i, sigma.length));
            return Math.max(floor, multiple * sigma[i] * Math.sqrt(left));
        });
        return threshold;
    }

    /**
     * The correlation length: the lag at which the differences stop growing. If they never stop, they measure signal
     * and not noise.
     */
    private static int lagOf(double[] y) {
        for (int lag = 1; lag <= MAX_LAG && 64 * lag <= y.length; lag *= 2) {
            if (spread(differences(y, 2 * lag)) <= PLATEAU * spread(differences(y, lag))) {
                return lag;
            }
        }
        return 1;
    }

    /** The absolute fourth differences at a lag, scaled to the variance of one point. */
    private static double[] differences(double[] y, int lag) {
        double[] sizes = new double[y.length - 4 * lag];
        Arrays.setAll(
                sizes,
                i -> Math.abs(y[i] - 4 * y[i + lag] + 6 * y[i + 2 * lag] - 4 * y[i + 3 * lag] + y[i + 4 * lag])
                        / Math.sqrt(70));
        return sizes;
    }

    private static double spread(double[] sizes) {
        return MEDIAN_TO_SIGMA * StatUtils.percentile(sizes, 50);
    }

    private static void scale(double[] shape, double[] differences) {
        int margin = (shape.length - differences.length) / 2;
        double factor = spread(IntStream.range(0, differences.length)
                .mapToDouble(i -> differences[i] / shape[i + margin])
                .toArray());
        Arrays.setAll(shape, i -> shape[i] * factor);
    }

    /** The negative logarithm of the likelihood, with a limit on what one outlier costs. */
    private static double negativeLogLikelihood(double[] sigma, double[] differences) {
        int margin = (sigma.length - differences.length) / 2;
        return IntStream.range(0, differences.length)
                .mapToDouble(i -> Math.log(sigma[i + margin])
                        + Math.pow(Math.min(OUTLIER, differences[i] / sigma[i + margin]), 2) / 2)
                .sum();
    }
}
