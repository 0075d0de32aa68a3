package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds a spectrum's clear peaks with no calibration, by a filter that is the second derivative of a Gaussian. */
final class Peaks {
    /** The place and the standard deviation are in channels. */
    record Peak(double channel, double area, double sigma, double significance) {}

    private static final double[] SCALES = {1, 1.5, 2.2, 3.3, 5, 7.5, 11, 17, 25};
    private static final double MIN_SIGNIFICANCE = 6;
    private static final int MAX_PEAKS = 20;

    /** Channels differ in width by about this much, which shows where the counts are many. */
    private static final double CHANNEL_ERROR = 0.01;

    /** Lines are this much wider than a spectrum's typical one at most. What is wider is scatter. */
    private static final double MAX_WIDTH_RATIO = 2.3;

    private Peaks() {}

    /** The largest first. */
    static List<Peak> of(double[] counts) {
        var matched = new ArrayList<Peak>();
        for (double scale : SCALES) {
            at(counts, scale).stream()
                    .filter(peak -> peak.sigma > 0.8 * scale && peak.sigma < 1.25 * scale)
                    .forEach(matched::add);
        }
        if (matched.isEmpty()) {
            return List.of();
        }
        double typical = median(matched);
        return at(counts, Math.max(1, 0.8 * typical)).stream()
                .filter(peak -> peak.sigma < MAX_WIDTH_RATIO * typical && peak.sigma > 0.3 * typical)
                .sorted(Comparator.comparingDouble(Peak::area).reversed())
                .limit(MAX_PEAKS)
                .toList();
    }

    /** Of the widths, with each peak weighted by its significance. */
    private static double median(List<Peak> peaks) {
        peaks.sort(Comparator.comparingDouble(Peak::sigma));
        double left = peaks.stream().mapToDouble(Peak::significance).sum() / 2;
        int middle = 0;
        for (; left > peaks.get(middle).significance; middle++) {
            left -= peaks.get(middle).significance;
        }
        return peaks.get(middle).sigma;
    }

    private static List<Peak> at(double[] counts, double scale) {
        int reach = (int) Math.ceil(4 * scale);
        double[] filtered = new double[counts.length];
        double[] variances = new double[counts.length];
        for (int offset = -reach; offset <= reach; offset++) {
            double square = offset * offset / (scale * scale);
            double tap = (1 - square) * Math.exp(-square / 2);
            for (int i = 0; i < counts.length; i++) {
                double count = counts[Math.max(0, Math.min(counts.length - 1, i + offset))];
                filtered[i] += tap * count;
                variances[i] += tap * tap * (Math.max(1, count) + CHANNEL_ERROR * CHANNEL_ERROR * count * count);
            }
        }
        var peaks = new ArrayList<Peak>();
        for (int i = 1; i < counts.length - 1; i++) {
            double top = filtered[i];
            double significance = top / Math.sqrt(variances[i]);
            if (significance > MIN_SIGNIFICANCE && top >= filtered[i - 1] && top > filtered[i + 1]) {
                // The filtered peak crosses zero at the two widths' root sum of squares.
                double both = (crossing(filtered, i, -1) + crossing(filtered, i, 1)) / 2;
                double sigma = Math.sqrt(Math.max(0.1, both * both - scale * scale));
                double area = top * Math.pow(both / scale, 3);
                double offset =
                        0.5 * (filtered[i + 1] - filtered[i - 1]) / (2 * top - filtered[i - 1] - filtered[i + 1]);
                if (fallsOnBothSides(counts, i, (int) Math.ceil(2 * both), area / (2.5 * sigma))) {
                    peaks.add(new Peak(i + offset, area, sigma, significance));
                }
            }
        }
        return peaks;
    }

    private static double crossing(double[] filtered, int top, int direction) {
        int i = top;
        while (i > 0 && i < filtered.length - 1 && filtered[i] > 0) {
            i += direction;
        }
        double beyond = filtered[i] > 0 ? 0 : filtered[i] / (filtered[i] - filtered[i - direction]);
        return Math.abs(i - top) - beyond;
    }

    /** The filter also answers to the shoulder of a step, such as the discriminator's. */
    private static boolean fallsOnBothSides(double[] counts, int top, int reach, double height) {
        double left = counts[top];
        double right = counts[top];
        for (int i = 1; i <= reach; i++) {
            left = Math.min(left, counts[Math.max(0, top - i)]);
            right = Math.min(right, counts[Math.min(counts.length - 1, top + i)]);
        }
        return counts[top] - Math.max(left, right) > 0.25 * height;
    }
}
