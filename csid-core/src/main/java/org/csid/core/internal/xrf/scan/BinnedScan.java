package org.csid.core.internal.xrf.scan;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.csid.core.Progress;
import org.csid.core.internal.kernel.Kernels;
import org.csid.core.internal.scan.FloatRows;
import org.csid.core.internal.scan.ViewCursor;
import org.csid.core.internal.xrf.adapt.BinGrid;
import org.csid.core.internal.xrf.material.Bins;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.LinearFit;
import org.csid.core.internal.xrf.model.PileUp;
import org.csid.core.internal.xrf.model.Response;

/** A scan's counts in bins of fixed energies, with and without each pixel's sum peaks. Immutable. */
final class BinnedScan {
    private final ScanModel model;
    private final List<Bins> bins;
    private final double[][] plainEstimators;
    private final Optional<SumPeaks> sumPeaks;

    /**
     * Sum peaks need only rough areas, so they come from the plain fit of the bins.
     *
     * @param below adds up the photons below the fit range
     */
    private record SumPeaks(Bins below, PixelModel plain, SumPeakBins shapes) {}

    BinnedScan(ScanModel model, BinGrid grid, Progress progress) {
        this.model = model;
        bins = model.responses().stream().map(grid::binsOf).toList();
        PixelTerms terms = model.sumTerms();
        double[] expected = grid.add(
                Arrays.stream(terms.weights()).map(weight -> 1 / weight).toArray());
        List<Column> columns = terms.fitted().stream()
                .map(column -> Column.of(grid.add(column.values())))
                .toList();
        double[] weights = Arrays.stream(expected).map(mean -> 1 / mean).toArray();
        plainEstimators = new LinearFit(columns, List.of(), weights, expected).estimators(columns.size());
        sumPeaks = model.pileUpFactor() > 0
                ? Optional.of(
                        sumPeaks(terms.response(), new PairShapes(terms, progress).between(grid.edges()), expected))
                : Optional.empty();
    }

    /** For each group, the weights on the bins that give its area with one set of profiles. */
    double[][] plainEstimators() {
        return Arrays.copyOf(plainEstimators, model.solution().profiles().size());
    }

    /** A function from a tile's number to its bins less their sum peaks, for one thread. */
    IntFunction<float[]> photons() {
        var reader = new Reader();
        ViewCursor cursor = model.set().view().newCursor();
        return tile -> reader.read(tile, model.good().counts(cursor, tile));
    }

    private SumPeaks sumPeaks(Response response, List<Column> pairs, double[] expected) {
        double[] channelEdges = Bins.channelEdges(response);
        double[] below = {
            channelEdges[PileUp.firstChannel(response)],
            channelEdges[response.grid().from()]
        };
        double pixels = model.good().count();
        return new SumPeaks(
                new Bins(channelEdges, below),
                PixelModel.ofPairs(plainEstimators, pairs, model.pileUpFactor()),
                new SumPeakBins(
                        pairs.stream()
                                .map(pair -> pair.scaled(model.pileUpFactor()).values())
                                .toList(),
                        Arrays.stream(expected)
                                .map(sum -> Math.sqrt(sum / pixels))
                                .toArray()));
    }

    /** For one thread. */
    final class Reader {
        final Kernels kernels = Kernels.best();
        final float[] counts = new float[bins.get(0).count() * LANES];

        /** The counts less the sum peaks. */
        final float[] photons = sumPeaks.isEmpty() ? counts : new float[counts.length];

        private final float[] scratch = new float[Kernels.DEPTH * LANES];
        private final Optional<TileFitter> plain = sumPeaks.map(found -> new TileFitter(found.plain));
        private final CountRates.Reader rates = model.rates().newReader();

        float[] read(int tile, FloatRows source) {
            bins.get(model.segmentOf(tile)).read(source, kernels, scratch, counts);
            sumPeaks.ifPresent(found -> {
                FloatRows rows = (from, to, out) -> {
                    if (from == 0) {
                        found.below.read(source, kernels, scratch, out);
                    } else {
                        System.arraycopy(counts, (from - 1) * LANES, out, 0, (to - from) * LANES);
                    }
                };
                System.arraycopy(counts, 0, photons, 0, counts.length);
                found.shapes.subtract(kernels, plain.orElseThrow().pairs(found.plain, rows, rates.of(tile)), photons);
            });
            return photons;
        }
    }
}
