package org.csid.core.internal.xrf.material;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Some pixels' counts in bins, taken as draws from one shape of spectrum. */
final class Cluster {
    /** Every bin is credited with this many counts, so that no photon is impossible. */
    private static final double PRIOR_COUNTS = 0.5;

    /** The direction of a cut and its two sides need only be roughly right, as all classes are refined together. */
    private static final int ROUNDS = 3;

    /**
     * A split must gain this many times what cutting along the largest direction of pure noise would. Noise itself
     * reaches about 0.7.
     */
    private static final double NOISE_MARGIN = 1.2;

    private final List<float[]> pixels;
    private final float[] sum;
    private final double[] shares;

    /** A cut in two, and what it adds to the logarithm of the likelihood. */
    record Split(Cluster whole, Cluster first, Cluster second, double gain) {}

    Cluster(List<float[]> pixels, int bins) {
        this.pixels = pixels;
        sum = new float[bins];
        pixels.forEach(pixel -> addScaled(sum, pixel, 1));
        shares = new double[bins];
        Arrays.setAll(shares, bin -> Math.max(0, sum[bin]) + PRIOR_COUNTS);
        double total = Arrays.stream(shares).sum();
        Arrays.setAll(shares, bin -> shares[bin] / total);
    }

    int size() {
        return pixels.size();
    }

    /** Each bin's share of the counts. */
    double[] shares() {
        return shares;
    }

    /** The best cut in two, unless counting noise explains as much. */
    Optional<Split> split() {
        float[] direction = mainDirection();
        Split split = cut(pixel -> dot(pixel, direction) > 0);
        for (int round = 0; round < ROUNDS; round++) {
            for (int bin = 0; bin < direction.length; bin++) {
                direction[bin] = (float) Math.log(split.first.shares[bin] / split.second.shares[bin]);
            }
            split = cut(pixel -> dot(pixel, direction) > 0);
        }
        // The square of the largest singular value of a matrix of unit noise.
        double noise = Math.pow(Math.sqrt(pixels.size()) + Math.sqrt(sum.length), 2);
        return Optional.of(split).filter(found -> 2 * found.gain > NOISE_MARGIN * noise);
    }

    private Split cut(Predicate<float[]> isFirst) {
        var first = new ArrayList<float[]>();
        var second = new ArrayList<float[]>();
        pixels.forEach(pixel -> (isFirst.test(pixel) ? first : second).add(pixel));
        var one = new Cluster(first, sum.length);
        var other = new Cluster(second, sum.length);
        return new Split(this, one, other, one.gainOver(this) + other.gainOver(this));
    }

    private double gainOver(Cluster whole) {
        double gain = 0;
        for (int bin = 0; bin < sum.length; bin++) {
            gain += Math.max(0, sum[bin]) * Math.log(shares[bin] / whole.shares[bin]);
        }
        return gain;
    }

    /** Weights on the bins that give the first principal component of the Pearson residuals, by power iteration. */
    private float[] mainDirection() {
        float[] direction = new float[sum.length];
        for (int bin = 0; bin < sum.length; bin++) {
            direction[bin] = (float) PixelSample.scattered(bin);
        }
        centre(direction);
        for (int round = 0; round < ROUNDS; round++) {
            float[] next = new float[sum.length];
            for (float[] pixel : pixels) {
                addScaled(next, pixel, dot(pixel, direction));
            }
            for (int bin = 0; bin < sum.length; bin++) {
                direction[bin] = (float) (next[bin] / shares[bin]);
            }
            centre(direction);
        }
        return direction;
    }

    /** Makes weights blind to the cluster's own shape, and so to brightness, and keeps them within a float's range. */
    private void centre(float[] direction) {
        double mean = 0;
        double largest = Float.MIN_NORMAL;
        for (int bin = 0; bin < sum.length; bin++) {
            mean += shares[bin] * direction[bin];
            largest = Math.max(largest, Math.abs(direction[bin]));
        }
        for (int bin = 0; bin < sum.length; bin++) {
            direction[bin] = (float) ((direction[bin] - mean) / largest);
        }
    }

    /** Two running sums, since the JIT may not reorder one. */
    private static float dot(float[] a, float[] b) {
        float even = a.length % 2 == 0 ? 0 : a[a.length - 1] * b[a.length - 1];
        float odd = 0;
        for (int i = 0; i < a.length - 1; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd;
    }

    private static void addScaled(float[] sum, float[] values, float factor) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * values[i];
        }
    }
}
