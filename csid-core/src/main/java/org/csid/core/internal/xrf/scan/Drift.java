package org.csid.core.internal.xrf.scan;

import static org.csid.core.internal.xrf.config.Parameter.GAIN;
import static org.csid.core.internal.xrf.config.Parameter.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.csid.core.Progress;
import org.csid.core.internal.base.TileScheduler;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.math.Cholesky;
import org.csid.core.internal.xrf.model.ChannelGrid;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.LinearFit;
import org.csid.core.internal.xrf.model.Resampling;
import org.csid.core.internal.xrf.model.Response;
import org.csid.core.internal.xrf.model.Solution;
import org.csid.core.internal.xrf.model.Spline;
import org.csid.core.internal.xrf.model.Weights;

/**
 * Finds each segment's own zero and gain, by Gauss-Newton steps from those of the sum spectrum. The segment's spectrum
 * is moved rather than the profiles, which are then rendered only once.
 */
final class Drift {
    /** A shift matters from this share of a peak's width, and is believed from this chi-square of two degrees. */
    private static final double MIN_SHIFT = 0.01;

    private static final double MIN_CHI_SQUARE = 16;

    /** The drift that is expected before looking: of the zero in keV, and of the gain as a share. */
    private static final double ZERO_SPREAD = 0.02;

    private static final double GAIN_SPREAD = 0.02;
    private static final int MAX_STEPS = 12;

    private final Response reference;
    private final List<Column> columns = new ArrayList<>();
    private final Spline spline;
    private final int firstPeak;
    private final double[] peakCounts;

    private record Shift(Response response, boolean matters) {}

    private Drift(Solution solution) {
        reference = solution.response();
        spline = new Spline(reference);
        columns.addAll(spline.columns());
        columns.add(Column.of(solution.pileUp()));
        firstPeak = columns.size();
        solution.profiles().forEach(profile -> columns.add(Column.of(reference.render(profile))));
        peakCounts = new double[solution.counts().length];
        for (int i = firstPeak; i < columns.size(); i++) {
            columns.get(i).addTo(peakCounts, Math.max(0, solution.areas()[i - firstPeak]));
        }
    }

    /** The response in each segment, or none if no segment has moved from the solution's. */
    static List<Response> find(Solution solution, List<Segment> segments, Progress progress) {
        var drift = new Drift(solution);
        var shifts = new Shift[segments.size()];
        TileScheduler.run(
                shifts.length,
                progress,
                i -> shifts[i] = drift.follow(segments.get(i).sum()));
        return Arrays.stream(shifts).anyMatch(Shift::matters)
                ? Arrays.stream(shifts).map(Shift::response).toList()
                : List.of();
    }

    /** A whole spectrum as the detector would have recorded it with another calibration. */
    static double[] aligned(double[] spectrum, Response from, Response to) {
        return Resampling.rebin(spectrum, allEnergies(from), allEnergies(to));
    }

    private static double[] allEnergies(Response response) {
        double zero = response.get(ZERO);
        double gain = response.get(GAIN);
        return Arrays.stream(response.grid().positions())
                .map(position -> zero + gain * position)
                .toArray();
    }

    private Shift follow(double[] spectrum) {
        ChannelGrid grid = reference.grid();
        double[] priors = {Math.pow(ZERO_SPREAD, -2), Math.pow(GAIN_SPREAD * reference.get(GAIN), -2)};
        Response response = reference;
        boolean matters = false;
        for (int i = 0; i < MAX_STEPS; i++) {
            LinearFit.Step equations = equations(grid.cut(i == 0 ? spectrum : aligned(spectrum, response, reference)));
            equations.curvature()[0][0] += priors[0];
            equations.curvature()[1][1] += priors[1];
            equations.gradient()[0] -= priors[0] * (response.get(ZERO) - reference.get(ZERO));
            equations.gradient()[1] -= priors[1] * (response.get(GAIN) - reference.get(GAIN));
            double[] step = new Cholesky(equations.curvature()).solve(equations.gradient());
            double shift = Math.max(shiftAt(grid.from(), step), shiftAt(grid.to() - 1, step));
            double trusted = Math.min(1, 0.5 / shift);
            response = response.with(ZERO, response.get(ZERO) + trusted * step[0])
                    .with(GAIN, response.get(GAIN) + trusted * step[1]);
            if (shift < MIN_SHIFT) {
                break;
            }
            matters |= Algebra.dot(step, equations.gradient()) > MIN_CHI_SQUARE && shiftOfPeaks(step) > MIN_SHIFT;
        }
        return new Shift(response, matters);
    }

    /**
     * The root mean square of a step's shifts over the counts in the peaks. At the ends of the range, a change of
     * material alone would pass for drift, since the line ratios pull the zero and the gain in opposite ways.
     */
    private double shiftOfPeaks(double[] step) {
        double sum = 0;
        for (int i = 0; i < peakCounts.length; i++) {
            sum += peakCounts[i] * Math.pow(shiftAt(reference.grid().from() + i, step), 2);
        }
        return Math.sqrt(sum / Arrays.stream(peakCounts).sum());
    }

    /** How far a step moves a channel, in peak widths. */
    private double shiftAt(int channel, double[] step) {
        double position = reference.grid().positions()[channel];
        return Math.abs(step[0] + step[1] * position)
                / reference.fwhm(reference.get(ZERO) + reference.get(GAIN) * position);
    }

    private LinearFit.Step equations(double[] counts) {
        var fit = new LinearFit(columns, spline.penalties(counts), Weights.first(counts), counts);
        double[] peaks = new double[counts.length];
        for (int i = firstPeak; i < columns.size(); i++) {
            columns.get(i).addTo(peaks, fit.amplitude(i));
        }
        double[] positions = reference.grid().cut(reference.grid().positions());
        double[][] derivatives = new double[2][counts.length];
        for (int i = 1; i < counts.length - 1; i++) {
            derivatives[0][i] =
                    (peaks[i + 1] - peaks[i - 1]) / (reference.get(GAIN) * (positions[i + 1] - positions[i - 1]));
            derivatives[1][i] = derivatives[0][i] * positions[i];
        }
        return fit.step(derivatives);
    }
}
