package org.csid.core.internal.xrf.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.ContinuumBasis;
import org.csid.core.internal.xrf.model.PileUp;
import org.csid.core.internal.xrf.model.Resampling;
import org.csid.core.internal.xrf.model.Response;
import org.csid.core.internal.xrf.model.Solution;
import org.csid.core.internal.xrf.model.SpectrumModel;
import org.csid.core.internal.xrf.model.Weights;
import org.csid.core.xrf.Continuum;

/**
 * The shapes that each pixel's spectrum is a mixture of, for one calibration.
 *
 * @param weights the inverse of the mean spectrum, which gives the least variance over the scan as a whole
 * @param below the shape of the counts under the fit range, from channel 0: they are not fitted, but they pile up
 */
record PixelTerms(Response response, List<Column> peaks, List<Column> continuum, double[] weights, double[] below) {
    /** The continuum's shape stays above this share of its mean, so that every channel keeps some freedom. */
    private static final double CONTINUUM_FLOOR = 0.01;

    static PixelTerms of(SpectrumModel model, Solution solution, double[] sum, Response response) {
        double[] energies = solution.response().energies();
        double[] targets = response.energies();
        List<Column> continuum = model.config().continuum() == Continuum.SNIP
                ? ContinuumBasis.polynomial(targets.length, model.strip().polynomialTerms())
                : ContinuumBasis.modulated(
                        positive(Resampling.interpolate(solution.continuum(), energies, targets)),
                        model.config().continuumTerms());
        double[] expected =
                Resampling.interpolate(Weights.expected(solution.counts(), solution.fitted()), energies, targets);
        double[] below = Arrays.copyOf(sum, response.grid().from());
        Arrays.fill(below, 0, PileUp.firstChannel(response), 0);
        double total = Arrays.stream(below).sum();
        return new PixelTerms(
                response,
                solution.profiles().stream()
                        .map(response::render)
                        .map(Column::of)
                        .toList(),
                continuum,
                Arrays.stream(expected).map(mean -> 1 / mean).toArray(),
                Arrays.stream(below).map(count -> total > 0 ? count / total : 0).toArray());
    }

    /** The peaks, then the continuum. */
    List<Column> fitted() {
        var columns = new ArrayList<>(peaks);
        columns.addAll(continuum);
        return columns;
    }

    private static double[] positive(double[] shape) {
        double mean =
                Arrays.stream(shape).map(value -> Math.max(0, value)).average().orElseThrow();
        return Arrays.stream(shape)
                .map(value -> (mean > 0 ? Math.max(CONTINUUM_FLOOR, value / mean) : 1) / shape.length)
                .toArray();
    }
}
