package org.csid.core.internal.xrf.scan;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.List;
import java.util.Optional;
import org.csid.core.Progress;
import org.csid.core.internal.xrf.adapt.BinGrid;
import org.csid.core.internal.xrf.adapt.Blend;
import org.csid.core.internal.xrf.adapt.Materials;
import org.csid.core.internal.xrf.adapt.SumModel;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.material.PixelSample;
import org.csid.core.internal.xrf.output.ClassSpectra;
import org.csid.core.xrf.Continuum;
import org.csid.core.xrf.FitMethod;
import org.csid.core.xrf.FitOption;

/** The fit whose line ratios, continuum and weights follow each pixel's material. Immutable. */
final class AdaptiveFit {
    /** A trial with a few classes of a few pixels says whether the scan needs classes. */
    private static final Effort TRIAL = new Effort(32, 1536, 8);

    /** Half as many classes leave a seventh more error in arsenic under lead. Twice the pixels gain nothing. */
    private static final Effort FULL = new Effort(128, 8192, 48);

    /** Beyond a few, there is a class for each hundred pixels at most. Their fits would outlast a small scan's own. */
    private static final int FEW_CLASSES = 16;

    private static final int CLASS_PIXELS = 100;

    /** The scan needs them if one set of profiles makes the error of some map this many times greater. */
    private static final double LEAST_GAIN = 1.25;

    /** The sample holds no more numbers than this, which is 16 MB. */
    private static final int MAX_SAMPLE_VALUES = 1 << 22;

    private final ScanModel model;
    private final BinnedScan scan;
    private final Blend blend;
    private final ClassSpectra spectra;

    /** For each segment, if chi-square is wanted. */
    private final List<BinGrid.Channels> channels;

    private record Effort(int tiles, int pixels, int classes) {
        Materials spend(ScanModel model, BinnedScan scan, SumModel sum, Progress progress) {
            int bins = sum.grid().count();
            List<float[]> sample = PixelSample.draw(
                    model.good(), tiles, Math.min(pixels, MAX_SAMPLE_VALUES / bins), bins, scan::photons, progress);
            return new Materials(sum, sample, Math.min(classes, Math.max(FEW_CLASSES, sample.size() / CLASS_PIXELS)));
        }
    }

    private AdaptiveFit(ScanModel model, BinnedScan scan, BinGrid grid, Materials materials, Progress progress) {
        FitConfig config = model.model().config();
        boolean chiSquare = config.has(FitOption.CHI_SQUARE);
        this.model = model;
        this.scan = scan;
        blend = materials.blend(chiSquare, config.has(FitOption.NON_NEGATIVE), progress);
        spectra = new ClassSpectra(grid.centres(), materials.spectra());
        channels = chiSquare ? model.responses().stream().map(grid::channelsOf).toList() : List.of();
    }

    /** Empty if the settings rule it out, or if the plain fit is nearly as good. */
    static Optional<AdaptiveFit> of(ScanModel model, Progress progress) {
        FitConfig config = model.model().config();
        if (!config.has(FitOption.ADAPTIVE)
                || config.method() != FitMethod.HLS
                || config.continuum() != Continuum.MODEL
                || model.good().count() < 2) {
            return Optional.empty();
        }
        var sum = new SumModel(model.model(), model.solution());
        var scan = new BinnedScan(model, sum.grid(), progress);
        Materials trial = TRIAL.spend(model, scan, sum, progress);
        if (trial.count() == 1
                || trial.gainOver(scan.plainEstimators(), model.good().count(), progress) < LEAST_GAIN) {
            return Optional.empty();
        }
        return Optional.of(new AdaptiveFit(model, scan, sum.grid(), FULL.spend(model, scan, sum, progress), progress));
    }

    ClassSpectra spectra() {
        return spectra;
    }

    /** For one thread. */
    PixelFit newFit() {
        BinnedScan.Reader reader = scan.new Reader();
        Blend.Fitter fitter = blend.newFitter();
        TileMaps maps = TileMaps.withRows(blend.groups());
        int longest = channels.stream()
                .mapToInt(each -> each.to() - each.from())
                .max()
                .orElse(0);
        float[] counts = new float[longest * LANES];
        float[] curves = new float[longest * LANES];
        return (tile, source) -> {
            reader.read(tile, source);
            fitter.fit(reader.counts, reader.photons, maps.areas(), maps.variances(), maps.classes());
            if (longest > 0) {
                float[] fitted = fitter.curves();
                for (int i = 0; i < fitted.length; i++) {
                    fitted[i] += reader.counts[i] - reader.photons[i];
                }
                BinGrid.Channels range = channels.get(model.segmentOf(tile));
                range.fromBins().read(fitted, reader.kernels, curves);
                source.read(range.from(), range.to(), counts);
                ChiSquare.find(counts, counts, curves, range.to() - range.from(), blend.groups() + 1, maps.chiSquare());
            }
            return maps;
        };
    }
}
