package org.csid.core.internal.xrf.scan;

import static org.csid.core.internal.kernel.Kernels.LANES;
import static org.csid.core.internal.xrf.config.Parameter.GAIN;
import static org.csid.core.internal.xrf.config.Parameter.ZERO;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.csid.core.Progress;
import org.csid.core.internal.base.TileScheduler;
import org.csid.core.internal.scan.FloatRows;
import org.csid.core.internal.scan.ViewCursor;
import org.csid.core.internal.xrf.material.GoodPixels;
import org.csid.core.internal.xrf.material.PixelSample;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.Resampling;
import org.csid.core.internal.xrf.model.Response;
import org.csid.core.xrf.FitOption;

/**
 * Photons pair up within a pixel, so the sum peaks of the sum spectrum are not those of its own shape: pigments that
 * never meet have none. A pass over the pixels adds up the true pairs.
 */
final class TruePairs {
    /** The tiles are added up in this many fixed runs, so that rounding does not depend on the threads. */
    private static final int RUNS = 64;

    private TruePairs() {}

    /** The scan's pairs over the fitted channels. If it has more than {@code mostTiles}, that many stand for all. */
    static double[] of(ScanModel scan, int mostTiles, Progress progress) {
        record Worker(ViewCursor cursor, TileFitter fitter, CountRates.Reader rates) {}
        GoodPixels good = scan.good();
        var shapes = new PairShapes(scan.sumTerms(), progress.part(0, 0));
        PixelModel[] models = scan.pixelModels(
                scan.model().config().with(FitOption.CHI_SQUARE, false), Optional.of(shapes), progress.part(0, 0.1));
        List<Column> pairs = shapes.over(scan.solution().response());
        int[] tiles = PixelSample.tiles(good, mostTiles);
        double[][] products = new double[Math.min(RUNS, tiles.length)][pairs.size()];
        TileScheduler.run(
                products.length,
                progress.part(0.1, 1),
                () -> new Worker(
                        scan.set().view().newCursor(),
                        new TileFitter(models[0]),
                        scan.rates().newReader()),
                (worker, run) -> {
                    int end = (int) ((run + 1L) * tiles.length / products.length);
                    for (int i = (int) ((long) run * tiles.length / products.length); i < end; i++) {
                        FloatRows counts = good.counts(worker.cursor, tiles[i]);
                        PixelModel model = models[scan.segmentOf(tiles[i])];
                        addRows(worker.fitter.pairs(model, counts, worker.rates.of(tiles[i])), products[run]);
                    }
                });
        double scale = (double) good.count()
                / Arrays.stream(tiles)
                        .map(tile -> good.pixels(tile).cardinality())
                        .sum();
        double[] shape = new double[scan.model().grid().length()];
        for (int pair = 0; pair < pairs.size(); pair++) {
            int row = pair;
            pairs.get(pair)
                    .addTo(
                            shape,
                            scale
                                    * Arrays.stream(products)
                                            .mapToDouble(run -> run[row])
                                            .sum());
        }
        return shape;
    }

    /** Pairs for another calibration. Channels i and j add up to channel i + j + zero / gain. */
    static double[] moved(double[] pairs, Response from, Response to) {
        double shift = to.get(ZERO) / to.get(GAIN) - from.get(ZERO) / from.get(GAIN);
        double[] channels = IntStream.range(0, pairs.length).asDoubleStream().toArray();
        return Resampling.interpolate(
                pairs, channels, Arrays.stream(channels).map(c -> c - shift).toArray());
    }

    private static void addRows(float[] block, double[] sums) {
        for (int row = 0; row < sums.length; row++) {
            double sum = 0;
            for (int lane = 0; lane < LANES; lane++) {
                sum += block[row * LANES + lane];
            }
            sums[row] += sum;
        }
    }
}
