package org.csid.core.internal.xrf.material;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Keeps, for each window of two bins, the few pixels whose counts there stand highest above what their class predicts.
 * The threshold lies beyond the reach of noise, so these pixels are not chosen by theirs. Thread-safe, and its findings
 * do not depend on the order of the pixels.
 */
final class Outliers {
    private static final int MAX_GROUPS = 8;
    private static final int MAX_PIXELS = 20;

    /** The logarithm of the odds against noise passing the threshold anywhere in the scan is about this. */
    private static final double ODDS = 5;

    /** A window's usual spread is read off this quantile of a sample, which for noise is so many deviations. */
    private static final double QUANTILE = 0.99;

    private static final double QUANTILE_SIGMAS = 2.33;

    private static final Comparator<Outlier> STRONGEST_FIRST = Comparator.comparingDouble(Outlier::excess)
            .reversed()
            .thenComparingInt(Outlier::tile)
            .thenComparingInt(Outlier::pixel);

    private final Classes classes;
    private final double threshold;

    /** In units of the counting noise. Where a common pigment varies within the classes, it is well above 1. */
    private final double[] spreads;

    private final List<TreeSet<Outlier>> byWindow;

    /** A pixel, and its excess in units of the window's spread. */
    record Outlier(int tile, int pixel, double excess) {}

    Outliers(Classes classes, List<float[]> sample, int pixels) {
        this.classes = classes;
        spreads = new double[classes.shares(0).length - 1];
        threshold = Math.sqrt(2 * (Math.log(1 + (double) pixels * spreads.length) + ODDS));
        byWindow = Stream.generate(() -> new TreeSet<>(STRONGEST_FIRST))
                .limit(spreads.length)
                .toList();
        float[][] excesses = new float[spreads.length][sample.size()];
        List<List<float[]>> members = classes.sort(sample, Function.identity());
        for (int index = 0, next = 0; index < members.size(); index++) {
            for (float[] pixel : members.get(index)) {
                double total = total(pixel, 0, 1);
                for (int window = 0; window < spreads.length; window++) {
                    excesses[window][next] =
                            (float) sigmas(pixel[window] + pixel[window + 1], total * share(index, window), 2);
                }
                next++;
            }
        }
        for (int window = 0; window < spreads.length; window++) {
            Arrays.sort(excesses[window]);
            double quantile = sample.isEmpty() ? 0 : excesses[window][(int) (QUANTILE * (sample.size() - 1))];
            spreads[window] = Math.max(1, quantile / QUANTILE_SIGMAS);
        }
    }

    /** Looks at one pixel of a block of bins, which belongs to the class {@code index}. */
    void consider(int tile, int pixel, float[] bins, int index) {
        double total = total(bins, pixel, LANES);
        for (int window = 0; window < spreads.length; window++) {
            double counts = bins[window * LANES + pixel] + bins[(window + 1) * LANES + pixel];
            double least = threshold * spreads[window];
            double excess = sigmas(counts, total * share(index, window), least);
            if (excess > least) {
                keep(window, new Outlier(tile, pixel, excess / spreads[window]));
            }
        }
    }

    /** Groups of pixels that stand out in the same window, the strongest first. No pixel is in two. */
    List<List<Outlier>> groups() {
        var groups = new ArrayList<List<Outlier>>();
        var taken = new HashSet<List<Integer>>();
        List<TreeSet<Outlier>> left = new ArrayList<>(byWindow);
        left.removeIf(TreeSet::isEmpty);
        while (groups.size() < MAX_GROUPS && !left.isEmpty()) {
            List<Outlier> group = List.copyOf(left.stream()
                    .min(Comparator.comparing(TreeSet::first, STRONGEST_FIRST))
                    .orElseThrow());
            groups.add(group);
            group.forEach(outlier -> taken.add(List.of(outlier.tile, outlier.pixel)));
            left.forEach(kept -> kept.removeIf(outlier -> taken.contains(List.of(outlier.tile, outlier.pixel))));
            left.removeIf(TreeSet::isEmpty);
        }
        return groups;
    }

    private synchronized void keep(int window, Outlier outlier) {
        TreeSet<Outlier> kept = byWindow.get(window);
        kept.add(outlier);
        if (kept.size() > MAX_PIXELS) {
            kept.pollLast();
        }
    }

    private double share(int index, int window) {
        double[] shares = classes.shares(index);
        return shares[window] + shares[window + 1];
    }

    private double total(float[] bins, int first, int stride) {
        double total = 0;
        for (int bin = 0; bin <= spreads.length; bin++) {
            total += bins[first + bin * stride];
        }
        return total;
    }

    /**
     * The root of the Poisson deviance of counts above their mean, or 0 if it is surely under {@code least}. Pearson's
     * residual is never smaller, and spares most logarithms.
     */
    private static double sigmas(double counts, double mean, double least) {
        double excess = counts - mean;
        return excess * Math.abs(excess) > least * least * mean && mean > 0
                ? Math.sqrt(2 * (counts * Math.log(counts / mean) - excess))
                : 0;
    }
}
