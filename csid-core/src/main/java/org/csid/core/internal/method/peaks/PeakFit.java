package org.csid.core.internal.method.peaks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.csid.core.internal.math.PeakShape;
import org.csid.core.internal.method.signal.Maximum;
import org.csid.core.internal.method.signal.Noise;
import org.csid.core.internal.method.signal.PointRange;

/**
 * The fit of all peaks of a spectrum without its baseline, a group at a time.
 *
 * @param onLines whether each group has a straight line under it; in XPS the Shirley background stands as it is
 */
record PeakFit(double[] x, List<Group> groups, boolean onLines) {
    /** How many widths to each side of a peak are fitted. */
    private static final double REACH = 3;

    private static final int MAX_GROUP = 12;

    /** A pixel's peak must stand this many standard deviations high to have its place and width fitted. */
    private static final double CLEAR = 10;

    /** From the maxima of {@code smooth}. */
    static PeakFit of(
            double[] x,
            double[] y,
            double[] smooth,
            List<Maximum> maxima,
            PeakShape shape,
            Noise noise,
            boolean onLines) {
        double eta = shape == PeakShape.PSEUDO_VOIGT ? 0.3 : shape == PeakShape.LORENTZIAN ? 1 : 0;
        List<Peak> starts = maxima.stream()
                .map(top -> new Peak(
                        shape,
                        smooth[top.index()],
                        x[top.index()],
                        widthOf(top, x, smooth),
                        eta,
                        Peak.Uncertainty.UNKNOWN))
                .toList();
        List<Group> groups = new ArrayList<>();
        if (!starts.isEmpty()) {
            int left = lowest(smooth, 0, maxima.get(0).index());
            int right = lowest(smooth, maxima.get(maxima.size() - 1).index(), x.length - 1);
            // A rise towards an end of the axis is a peak that is cut off, and is kept out of the fit.
            double[] rise = noise.threshold(2 * noise.extreme(), 0, 0);
            int start = smooth[0] - smooth[left] > rise[0] ? left : 0;
            int end = smooth[x.length - 1] - smooth[right] > rise[x.length - 1] ? right + 1 : x.length;
            split(x, smooth, starts, new PointRange(start, end), groups);
        }
        var first = new PeakFit(x, groups, onLines);
        return first.sweep(
                first.sweep(first, y, noise, peak -> Group.Freedom.ALL), y, noise, peak -> Group.Freedom.ALL);
    }

    /** The same peaks in one pixel. The weights stay the mean's, as a pixel's own would bias low counts. */
    PeakFit inPixel(double[] y, Noise noise) {
        var empty = new PeakFit(
                x,
                groups.stream()
                        .map(group -> new Group(
                                group.points(),
                                group.peaks().stream()
                                        .map(peak -> peak.withHeight(0))
                                        .toList()))
                        .toList(),
                onLines);
        PeakFit heights = sweep(empty, y, noise, peak -> Group.Freedom.HEIGHT);
        // A peak that has moved fits badly, so the residuals are no measure of the noise here.
        double floor = Noise.quickly(y);
        return heights.sweep(
                heights,
                y,
                noise,
                peak -> peak.height() > CLEAR * peak.sigma().height() || (floor > 0 && peak.height() > CLEAR * floor)
                        ? Group.Freedom.ALL_BUT_ETA
                        : Group.Freedom.HEIGHT);
    }

    List<Peak> peaks() {
        return groups.stream().flatMap(group -> group.peaks().stream()).toList();
    }

    /** The peaks and their groups' lines. */
    double[] model() {
        double[] model = new double[x.length];
        for (Group group : groups) {
            for (int i = 0; i < x.length; i++) {
                model[i] += group.peaksAt(x[i])
                        + (i >= group.points().start() && i < group.points().end() ? group.line(x, i) : 0);
            }
        }
        return model;
    }

    /** Fits each group from its peaks here, to what the other groups' tails in {@code known} leave of the spectrum. */
    private PeakFit sweep(PeakFit known, double[] y, Noise noise, Function<Peak, Group.Freedom> freedom) {
        List<Group> fitted = new ArrayList<>(known.groups);
        for (int g = 0; g < groups.size(); g++) {
            Group group = groups.get(g);
            double[] rest = group.points().cut(y);
            // The tails of groups further off are straight enough for the line.
            for (int other : new int[] {g - 1, g + 1}) {
                for (int i = 0; other >= 0 && other < groups.size() && i < rest.length; i++) {
                    rest[i] -= fitted.get(other).peaksAt(x[group.points().start() + i]);
                }
            }
            fitted.set(
                    g,
                    group.fit(
                            x, rest, noise, group.peaks().stream().map(freedom).toList(), onLines));
        }
        return new PeakFit(x, fitted, onLines);
    }

    /** Parts the peaks where their reaches do not meet, and too large a group at its deepest valley. */
    private static void split(double[] x, double[] smooth, List<Peak> peaks, PointRange limits, List<Group> groups) {
        int cut = 0;
        int valley = 0;
        for (int k = 1; k < peaks.size(); k++) {
            int left = Arrays.binarySearch(x, peaks.get(k - 1).position());
            int right = Arrays.binarySearch(x, peaks.get(k).position());
            int end = reach(x, peaks.subList(0, k)).end();
            boolean apart = end <= reach(x, peaks.subList(k, peaks.size())).start();
            int deepest = apart ? end : lowest(smooth, left + 1, right);
            if (apart || (peaks.size() > MAX_GROUP && (cut == 0 || smooth[deepest] < smooth[valley]))) {
                cut = k;
                valley = deepest;
            }
            if (apart) {
                break;
            }
        }
        if (cut > 0) {
            split(x, smooth, peaks.subList(0, cut), new PointRange(limits.start(), valley), groups);
            split(x, smooth, peaks.subList(cut, peaks.size()), new PointRange(valley, limits.end()), groups);
            return;
        }
        PointRange reach = reach(x, peaks);
        int end = Math.min(limits.end(), reach.end());
        int start = Math.max(0, Math.min(Math.max(limits.start(), reach.start()), end - Noise.MIN_POINTS));
        groups.add(new Group(new PointRange(start, Math.max(end, start + Noise.MIN_POINTS)), peaks));
    }

    private static PointRange reach(double[] x, List<Peak> peaks) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Peak peak : peaks) {
            low = Math.min(low, peak.position() - REACH * peak.fwhm());
            high = Math.max(high, peak.position() + REACH * peak.fwhm());
        }
        PointRange reach = PointRange.between(x, low, high);
        return new PointRange(Math.max(0, reach.start() - 2), Math.min(x.length, reach.end() + 2));
    }

    /** On a neighbour's flank, the width at half the prominence is only that of the tip; a parabola scales it up. */
    private static double widthOf(Maximum top, double[] x, double[] smooth) {
        double tip = Math.max(1, Math.min(9, smooth[top.index()] / top.prominence()));
        double step = (x[top.index() + 1] - x[top.index() - 1]) / 2;
        return Math.max(step, (place(x, top.right()) - place(x, top.left())) * Math.sqrt(tip));
    }

    private static double place(double[] x, double point) {
        int i = Math.min(x.length - 2, (int) point);
        return x[i] + (point - i) * (x[i + 1] - x[i]);
    }

    static int lowest(double[] y, int first, int last) {
        return IntStream.rangeClosed(first, last)
                .reduce((a, b) -> y[b] < y[a] ? b : a)
                .orElseThrow();
    }
}
