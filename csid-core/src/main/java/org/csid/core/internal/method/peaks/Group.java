package org.csid.core.internal.method.peaks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.csid.core.internal.math.Convergence;
import org.csid.core.internal.math.PeakShape;
import org.csid.core.internal.method.signal.Noise;
import org.csid.core.internal.method.signal.PointRange;

/**
 * Peaks that overlap, and are fitted together on a straight line. The line takes up what is left of the baseline, which
 * clipping puts too low in noise and too high under long tails, and carries that doubt into the uncertainties.
 *
 * @param first the line's value at the first point; {@code last} likewise
 */
record Group(PointRange points, List<Peak> peaks, double first, double last, Convergence convergence) {
    private static final int PER_PEAK = 4;
    private static final double GAUSSIAN_RATE = 8 * Math.log(2);
    private static final double WIDTH_FACTOR = 4;

    /** What a fit may change of a peak. */
    enum Freedom {
        /** Of either sign, so that means over empty pixels are unbiased. */
        HEIGHT,
        ALL_BUT_ETA,
        ALL
    }

    /** Peaks to start a fit from. */
    Group(PointRange points, List<Peak> peaks) {
        this(points, peaks, 0, 0, Convergence.CONVERGED);
    }

    /**
     * Fits the group's points, starting from its own peaks.
     *
     * @param y the values at those points alone
     */
    Group fit(double[] axis, double[] y, Noise noise, List<Freedom> freedom, boolean onLine) {
        double[] x = points.cut(axis);
        int line = PER_PEAK * peaks.size();
        double[] start = new double[line + 2];
        double[] lower = new double[line + 2];
        double[] upper = new double[line + 2];
        for (int k = 0; k < peaks.size(); k++) {
            Peak peak = peaks.get(k);
            // A peak stays near its maximum, lest it wander off to mend a neighbour's shape. A pixel's may move
            // further.
            double shift = peak.fwhm() / (freedom.get(k) == Freedom.ALL ? 2 : 1);
            double[] values = {peak.height(), peak.position(), peak.fwhm(), peak.eta()};
            double[] least = {0, Math.max(x[0], peak.position() - shift), peak.fwhm() / WIDTH_FACTOR, 0};
            double[] most = {
                Double.POSITIVE_INFINITY,
                Math.min(x[x.length - 1], peak.position() + shift),
                peak.fwhm() * WIDTH_FACTOR,
                1
            };
            int free = switch (freedom.get(k)) {
                case HEIGHT -> 1;
                case ALL_BUT_ETA -> 3;
                case ALL -> peak.shape() == PeakShape.PSEUDO_VOIGT ? 4 : 3;
            };
            least[0] = free == 1 ? Double.NEGATIVE_INFINITY : 0;
            for (int j = 0; j < PER_PEAK; j++) {
                start[PER_PEAK * k + j] = values[j];
                lower[PER_PEAK * k + j] = j < free ? least[j] : values[j];
                upper[PER_PEAK * k + j] = j < free ? most[j] : values[j];
            }
        }
        if (onLine) {
            // Left free, the line would sink under wide peaks and trade places with their tails.
            double slack = 4 * Noise.quickly(y) + 0.05 * (StatUtils.max(y) - StatUtils.min(y));
            Arrays.fill(lower, line, line + 2, -slack);
            upper[line] = Math.max(0, y[0]) + slack;
            upper[line + 1] = Math.max(0, y[y.length - 1]) + slack;
        }
        double[] sigma = points.cut(noise.sigma());
        double[] weighted = new double[y.length];
        Arrays.setAll(weighted, i -> y[i] / sigma[i]);
        GroupProblem.Fit result =
                new GroupProblem((at, slopes) -> residuals(x, y, sigma, at, slopes), weighted, lower, upper).fit(start);
        List<Peak> fitted = IntStream.range(0, peaks.size())
                .mapToObj(k -> read(result, k, noise.lag()))
                .toList();
        return new Group(
                points, fitted, result.parameters()[line], result.parameters()[line + 1], result.convergence());
    }

    /** The line at one of the group's points. */
    double line(double[] x, int i) {
        return first + (last - first) * (x[i] - x[points.start()]) / (x[points.end() - 1] - x[points.start()]);
    }

    double peaksAt(double x) {
        double sum = 0;
        for (Peak peak : peaks) {
            sum += peak.at(x);
        }
        return sum;
    }

    private double[] residuals(double[] x, double[] y, double[] sigma, double[] at, double[][] slopes) {
        int line = at.length - 2;
        double[] residuals = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double weight = 1 / sigma[i];
            double share = (x[i] - x[0]) / (x[x.length - 1] - x[0]);
            double model = at[line] * (1 - share) + at[line + 1] * share;
            slopes[line][i] = weight * (1 - share);
            slopes[line + 1][i] = weight * share;
            for (int p = 0; p < line; p += PER_PEAK) {
                double eta = at[p + 3];
                double distance = (x[i] - at[p + 1]) / at[p + 2];
                double gaussian = Math.abs(distance) < 4 ? PeakShape.GAUSSIAN.at(distance, 0, 1, 0) : 0;
                double lorentzian = 1 / (1 + 4 * distance * distance);
                double profile = eta * lorentzian + (1 - eta) * gaussian;
                double fall = distance * (8 * eta * lorentzian * lorentzian + GAUSSIAN_RATE * (1 - eta) * gaussian);
                model += at[p] * profile;
                slopes[p][i] = weight * profile;
                slopes[p + 1][i] = weight * at[p] * fall / at[p + 2];
                slopes[p + 2][i] = slopes[p + 1][i] * distance;
                slopes[p + 3][i] = weight * at[p] * (lorentzian - gaussian);
            }
            residuals[i] = weight * (y[i] - model);
        }
        return residuals;
    }

    /** Noise that is correlated over {@code lag} points leaves that many times fewer independent ones. */
    private Peak read(GroupProblem.Fit result, int k, int lag) {
        int p = PER_PEAK * k;
        PeakShape shape = peaks.get(k).shape();
        double height = result.parameters()[p];
        double fwhm = result.parameters()[p + 2];
        double eta = result.parameters()[p + 3];
        double[] areaSlopes = {
            shape.area(fwhm, eta), 0, height * shape.area(1, eta), height * (shape.area(fwhm, 1) - shape.area(fwhm, 0))
        };
        double[][] covariance = result.covariance();
        double areaVariance = 0;
        for (int i = 0; i < PER_PEAK; i++) {
            for (int j = 0; j < PER_PEAK; j++) {
                areaVariance += areaSlopes[i] * covariance[p + i][p + j] * areaSlopes[j];
            }
        }
        double[] sigma = DoubleStream.of(
                        covariance[p][p], covariance[p + 1][p + 1], covariance[p + 2][p + 2], areaVariance)
                .map(variance -> variance > 0 ? Math.sqrt(lag * variance) : Double.NaN)
                .toArray();
        return new Peak(
                shape,
                height,
                result.parameters()[p + 1],
                fwhm,
                eta,
                new Peak.Uncertainty(sigma[0], sigma[1], sigma[2], sigma[3]));
    }
}
