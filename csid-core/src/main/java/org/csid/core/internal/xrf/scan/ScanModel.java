package org.csid.core.internal.xrf.scan;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.csid.core.Progress;
import org.csid.core.internal.base.TileScheduler;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.material.GoodPixels;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.PileUp;
import org.csid.core.internal.xrf.model.Response;
import org.csid.core.internal.xrf.model.Solution;
import org.csid.core.internal.xrf.model.SpectrumFitter;
import org.csid.core.internal.xrf.model.SpectrumModel;
import org.csid.core.xrf.Continuum;
import org.csid.core.xrf.FitMethod;
import org.csid.core.xrf.FitOption;

/**
 * What the sum spectra of one set of detectors say about its pixels: the non-linear half of hybrid least squares.
 *
 * @param sum the whole sum spectrum, with any drift taken out
 * @param firstTiles where each segment of the scan starts
 * @param responses the detector in each segment; a single one if it did not drift
 * @param pileUpFactor a pixel's sum peaks are this times the pairs of its photons, times its factor in {@code rates}
 */
record ScanModel(
        DetectorSet set,
        GoodPixels good,
        CountRates rates,
        SpectrumModel model,
        Solution solution,
        double[] sum,
        int[] firstTiles,
        List<Response> responses,
        double pileUpFactor) {
    /** Pile-up is followed into each pixel from this many standard deviations, and this share of the counts. */
    private static final double PILE_UP_SIGNIFICANCE = 4;

    private static final double PILE_UP_SHARE = 1e-4;

    /** Enough tiles to give the pairs of a scan roughly. */
    private static final int QUICK_TILES = 128;

    static ScanModel of(DetectorSet set, GoodPixels good, FitConfig config, Progress progress) {
        List<SpectrumModel> candidates = SpectrumModel.candidates(
                config, set.view().axis(), set.view().scan().channels());
        List<Segment> segments = Segment.of(set.view().withCorrection(false), good, progress.part(0, 0.3));
        double[] sum = Segment.total(segments);
        SpectrumModel model = SpectrumFitter.choose(candidates, sum);
        Solution solution = SpectrumFitter.fit(model, sum, config.continuum() == Continuum.SNIP);
        var rates = new CountRates(set.view());
        var fitted =
                new ScanModel(set, good, rates, model, solution, sum, new int[] {0}, List.of(solution.response()), 0);
        if (config.refines() && config.has(FitOption.DRIFT) && segments.size() > 1) {
            fitted = fitted.withDrift(segments, progress.part(0.3, 0.4));
        }
        boolean pilesUp = config.method() != FitMethod.WINDOW
                && fitted.solution.pileUpSignificance() > PILE_UP_SIGNIFICANCE
                && Arrays.stream(fitted.solution.pileUp()).sum()
                        > PILE_UP_SHARE * Arrays.stream(solution.counts()).sum();
        return pilesUp ? fitted.withPileUp(progress.part(0.4, 1)) : fitted;
    }

    /** The segment that a tile belongs to. */
    int segmentOf(int tile) {
        int found = Arrays.binarySearch(firstTiles, tile);
        return found >= 0 ? found : -found - 2;
    }

    PixelTerms terms(int segment) {
        return PixelTerms.of(model, solution, sum, responses.get(segment));
    }

    /** The terms for the calibration of the sum spectrum. */
    PixelTerms sumTerms() {
        return PixelTerms.of(model, solution, sum, solution.response());
    }

    /** The linear model of each segment. */
    PixelModel[] pixelModels(Progress progress) {
        Optional<PairShapes> pairs =
                pileUpFactor > 0 ? Optional.of(new PairShapes(sumTerms(), progress.part(0, 0))) : Optional.empty();
        return pixelModels(model.config(), pairs, progress);
    }

    PixelModel[] pixelModels(FitConfig config, Optional<PairShapes> pairs, Progress progress) {
        var models = new PixelModel[responses.size()];
        TileScheduler.run(models.length, progress, i -> {
            List<Column> columns =
                    pairs.map(shapes -> shapes.over(responses.get(i))).orElse(List.of());
            models[i] = PixelModel.of(config, model.strip(), solution.profiles(), terms(i), columns, pileUpFactor);
        });
        return models;
    }

    /** Drift blurs the sum spectrum, so that is fitted again once the segments are lined up, and they against it. */
    private ScanModel withDrift(List<Segment> segments, Progress progress) {
        List<Response> moved = Drift.find(solution, segments, progress.part(0, 0.5));
        if (moved.isEmpty()) {
            return this;
        }
        double[] aligned = new double[sum.length];
        for (int i = 0; i < segments.size(); i++) {
            Column.of(Drift.aligned(segments.get(i).sum(), moved.get(i), solution.response()))
                    .addTo(aligned, 1);
        }
        Solution sharp = fit(model, aligned, solution.response(), response -> PileUp.of(aligned, response));
        List<Response> found = Drift.find(sharp, segments, progress.part(0.5, 1));
        int[] starts = segments.stream().mapToInt(Segment::firstTile).toArray();
        return found.isEmpty() ? this : new ScanModel(set, good, rates, model, sharp, aligned, starts, found, 0);
    }

    /**
     * The first fit had the wrong pairs, and made up for that with its continuum and the sum peaks' tails. Pixels
     * would inherit those errors and pass them on to their pairs, so a quick round on a few tiles comes first.
     */
    private ScanModel withPileUp(Progress progress) {
        Response plain = solution.response();
        for (Parameter tail : PileUp.SHAPE) {
            plain = plain.with(tail, model.start().get(tail));
        }
        var fixed = new SpectrumModel(model.config(), plain, Map.of(), model.profiles(), model.warnings());
        ScanModel rough = with(fit(fixed, sum, plain, response -> PileUp.of(sum, response)), good.count());
        double[] few = TruePairs.of(rough, QUICK_TILES, progress.part(0, 0.1));
        rough = with(fit(fixed, sum, plain, response -> few), 1);
        double[] all = TruePairs.of(rough, Integer.MAX_VALUE, progress.part(0.1, 1));
        Solution exact = fit(model, sum, plain, response -> TruePairs.moved(all, solution.response(), response));
        return with(exact, 1);
    }

    /** With another fit of the same sum, whose pairs were this many times those of the pixels. */
    private ScanModel with(Solution other, double pairsScale) {
        List<Response> updated = responses.stream()
                .map(segment -> segment.following(solution.response(), other.response()))
                .toList();
        return new ScanModel(
                set, good, rates, model, other, sum, firstTiles, updated, other.pileUpFactor() * pairsScale);
    }

    private static Solution fit(
            SpectrumModel model, double[] spectrum, Response start, Function<Response, double[]> pairs) {
        return SpectrumFitter.fit(model, spectrum, model.config().continuum() == Continuum.SNIP, start, pairs);
    }
}
