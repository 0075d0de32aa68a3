package org.csid.core.internal.method.signal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** How wide a spectrum's narrow and wide peaks are, in points, from a first look before any baseline is known. */
public record Widths(double narrow, double wide) {
    /**
     * A maximum whose prominence is below this fraction of the spectrum's range is not a peak, however low the noise.
     */
    public static final double MIN_PROMINENCE = 0.01;

    private static final double STRONG = 0.2;

    /** A maximum this many times as wide as the median peak is part of the baseline. */
    private static final double HUMP = 8;

    public static Widths of(double[] y, Noise noise) {
        double slope = (y[y.length - 1] - y[0]) / (y.length - 1);
        double[] level =
                IntStream.range(0, y.length).mapToDouble(i -> y[i] - slope * i).toArray();
        double[] anyHeight = new double[y.length];
        Arrays.fill(anyHeight, Double.NEGATIVE_INFINITY);
        double floor = MIN_PROMINENCE * (StatUtils.max(level) - StatUtils.min(level));
        List<Maximum> humps = List.of();
        for (int reach = 0; reach <= Math.min(100, y.length / 30); reach = 2 * reach + 1) {
            List<Maximum> found = Maximum.find(
                    Smoothing.apply(level, reach), anyHeight, noise.threshold(2 * noise.extreme(), reach, floor), 1, 0);
            List<Maximum> peaks =
                    found.stream().filter(peak -> peak.width() < y.length / 4.0).toList();
            if (!peaks.isEmpty()) {
                return of(peaks);
            }
            humps = humps.isEmpty() ? found : humps;
        }
        return humps.isEmpty() ? new Widths(y.length / 100.0, Math.max(1, y.length / 30.0)) : of(humps);
    }

    /** The reach of a smoothing that leaves the narrow peaks nearly as they are. */
    public int smoothing() {
        return (int) Math.min(100, narrow / 3);
    }

    private static Widths of(List<Maximum> peaks) {
        double[] widths = peaks.stream().mapToDouble(Maximum::width).sorted().toArray();
        double widest = HUMP * widths[(widths.length - 1) / 2];
        List<Maximum> sharp =
                peaks.stream().filter(peak -> peak.width() <= widest).toList();
        double strongest = sharp.stream().mapToDouble(Maximum::prominence).max().orElseThrow();
        return new Widths(
                widths[widths.length / 4],
                sharp.stream()
                        .filter(peak -> peak.prominence() >= STRONG * strongest)
                        .mapToDouble(Maximum::width)
                        .max()
                        .orElseThrow());
    }
}
