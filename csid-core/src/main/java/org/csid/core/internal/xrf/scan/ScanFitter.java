package org.csid.core.internal.xrf.scan;

import static org.csid.format.internal.tile.TileGrid.LANES;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.csid.core.Progress;
import org.csid.core.Region;
import org.csid.core.Setting;
import org.csid.core.internal.base.TileScheduler;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.result.MapStore;
import org.csid.core.internal.scan.Exposures;
import org.csid.core.internal.scan.Images;
import org.csid.core.internal.scan.ScanView;
import org.csid.core.internal.scan.ViewCursor;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.material.GoodPixels;
import org.csid.core.internal.xrf.model.Response;
import org.csid.core.internal.xrf.model.SpectrumModel;
import org.csid.core.internal.xrf.output.ClassSpectra;
import org.csid.core.internal.xrf.output.FitResults;
import org.csid.core.internal.xrf.spectrum.SpectrumFits;
import org.csid.core.result.Result;
import org.csid.core.result.ResultMap;
import org.csid.core.xrf.DriftStep;
import org.csid.core.xrf.FitMethod;
import org.csid.core.xrf.FitOption;
import org.csid.core.xrf.SpectrumFit;
import org.csid.format.BadRequestException;
import org.csid.format.Plane;
import org.csid.format.Rectangle;
import org.csid.format.Values;

/**
 * The fit of a scan. Making it fits the sum spectra; {@link #maps} then fits every pixel, one set of detectors at a
 * time.
 */
public final class ScanFitter {
    /** The share of the progress that goes to the sum spectra. */
    private static final double CALIBRATING = 0.3;

    private final ScanView view;
    private final GoodPixels good;
    private final FitConfig config;
    private final List<ScanModel> models = new ArrayList<>();
    private final SpectrumFit sumFit;
    private final LongAdder unconverged = new LongAdder();
    private Optional<ClassMap> classes = Optional.empty();

    private record ClassMap(DetectorSet set, MapStore map, ClassSpectra spectra) {}

    public ScanFitter(ScanView view, FitConfig settings) {
        this.view = view;
        List<DetectorSet> sets = detectorSets(view, settings);
        good = GoodPixels.of(view, Region.all());
        config = settings.withWarnings(Exposures.warnings(view)).withWarnings(good.warnings());
        for (int i = 0; i < sets.size(); i++) {
            models.add(ScanModel.of(
                    sets.get(i), good, config, share(view.progress().part(0, CALIBRATING), i, sets.size())));
        }
        sumFit = SpectrumFits.sum(models.stream()
                .map(model -> SpectrumFits.of(model.model(), model.solution()))
                .toList());
    }

    /** Refuses, without reading any spectrum, settings that cannot fit the scan. */
    public static void check(ScanView view, FitConfig config) {
        for (DetectorSet set : detectorSets(view, config)) {
            SpectrumModel.candidates(config, set.view().axis(), view.scan().channels());
        }
    }

    /** Fits the sum spectrum of a region's good pixels, for each calibration apart. */
    public static SpectrumFit fit(ScanView view, Region region, FitConfig config) {
        if (config.normalization().isPresent() || config.has(FitOption.CHI_SQUARE)) {
            throw new BadRequestException(
                    "A region is fitted as one spectrum, so it has no maps to normalise, and no chi-square map.");
        }
        if (view.correctsDeadTime()) {
            throw new BadRequestException(
                    "The fit of a region needs raw counts for its statistics. Fit the maps with the"
                            + " correction for dead time, or divide the region's areas by its live time.");
        }
        GoodPixels good = GoodPixels.of(view, region);
        return SpectrumFits.sum(DetectorSet.of(view, Optional.empty()).stream()
                .map(set ->
                        SpectrumFits.fit(good.sum(set.view()), set.view().axis(), config.withWarnings(good.warnings())))
                .toList());
    }

    /**
     * The fit of the sum spectrum, with any drift taken out and all detectors on the first one's energies. After
     * {@link #maps}, its warnings also cover the pixels.
     */
    public SpectrumFit sumFit() {
        long count = unconverged.sum();
        return count == 0
                ? sumFit
                : SpectrumFits.withWarning(
                        sumFit,
                        "The non-linear fit did not converge in " + count + " of the pixels' spectra. Compare the maps"
                                + " with those of " + Setting.METHOD + " hls.");
    }

    /** The calibration of each segment, for the detectors that drifted. */
    public List<DriftStep> drift() {
        var steps = new ArrayList<DriftStep>();
        for (ScanModel model : models) {
            int segments = model.responses().size();
            for (int i = 0; segments > 1 && i < segments; i++) {
                Rectangle start = view.grid().bounds(model.firstTiles()[i]);
                Response response = model.responses().get(i);
                steps.add(new DriftStep(
                        model.set().view().detectors().get(0),
                        start.x(),
                        start.y(),
                        response.get(Parameter.ZERO),
                        response.get(Parameter.GAIN)));
            }
        }
        return steps;
    }

    /** Fits every pixel on all cores. The classes of material are those of the first set of detectors that has any. */
    public Result result() {
        var maps = new ArrayList<>(maps());
        classes.ifPresent(found -> maps.add(ClassSpectra.map(() -> found.map.values(0))));
        return FitResults.ofScan(sumFit(), drift(), config, maps, classes.map(ClassMap::spectra));
    }

    /** Fits every pixel on all cores, and gives each group's areas, and then chi-square if that is wanted. */
    private List<ResultMap> maps() {
        List<String> groups = sumFit.groups();
        boolean chiSquare = config.has(FitOption.CHI_SQUARE);
        // The areas, their variances, and then chi-square.
        MapStore store =
                MapStore.ofZeros(view.scan().rows(), view.scan().columns(), 2 * groups.size() + (chiSquare ? 1 : 0));
        for (int i = 0; i < models.size(); i++) {
            addMaps(models.get(i), store, share(view.progress().part(CALIBRATING, 1), i, models.size()));
        }
        TileScheduler.run(
                groups.size(),
                view.silent(),
                group -> store.replaceAll(groups.size() + group, variance -> Math.sqrt(Math.max(0, variance))));
        var maps = new ArrayList<ResultMap>();
        for (int group = 0; group < groups.size(); group++) {
            Values areas = store.values(group);
            Values uncertainties = store.values(groups.size() + group);
            maps.add(FitResults.areaMap(groups.get(group), config, () -> areas, () -> uncertainties));
        }
        if (chiSquare) {
            maps.add(FitResults.chiSquareMap(() -> store.values(2 * groups.size())));
        }
        return maps;
    }

    private static List<DetectorSet> detectorSets(ScanView view, FitConfig config) {
        if (config.method() == FitMethod.WINDOW && config.has(FitOption.CHI_SQUARE)) {
            throw new BadRequestException("Window integration has no model of the spectrum, so it has no chi-square.");
        }
        if (view.correctsDeadTime()
                && config.normalization()
                        .filter(plane -> plane.startsWith(Plane.LIVE_TIME))
                        .isPresent()) {
            throw new BadRequestException(
                    "Dividing by the live time already corrects for dead time. Ask for only one of the two.");
        }
        return DetectorSet.of(view, config.normalization());
    }

    private void addMaps(ScanModel model, MapStore store, Progress progress) {
        record Worker(ViewCursor cursor, PixelFit fit) {}
        List<String> names =
                model.solution().profiles().stream().map(Profile::name).toList();
        int[] rows = sumFit.groups().stream().mapToInt(names::indexOf).toArray();
        Optional<Values> plane = model.set().plane().map(name -> Images.plane(view, name, Rectangle.of(view.scan())));
        Supplier<PixelFit> fits = pixelFits(model, progress.part(0, 0));
        Optional<MapStore> classMap =
                classes.filter(found -> found.set.equals(model.set())).map(ClassMap::map);
        TileScheduler.run(
                view.grid().tiles(),
                progress,
                () -> new Worker(model.set().view().newCursor(), fits.get()),
                (worker, tile) -> {
                    TileMaps found = worker.fit.apply(tile, good.counts(worker.cursor, tile));
                    add(store, tile, found, rows, scales(tile, worker.cursor.factors(tile), plane));
                    classMap.ifPresent(map -> setClasses(map, tile, found));
                });
    }

    private Supplier<PixelFit> pixelFits(ScanModel model, Progress progress) {
        if (config.method() == FitMethod.NONLINEAR) {
            return () -> {
                CountRates.Reader rates = model.rates().newReader();
                return (tile, counts) -> new NonlinearTileFitter(
                                model.model(),
                                model.solution().profiles(),
                                model.terms(model.segmentOf(tile)),
                                model.pileUpFactor())
                        .fit(counts, view.grid().bounds(tile).pixels(), rates.of(tile), unconverged);
            };
        }
        Optional<AdaptiveFit> adaptive = AdaptiveFit.of(model, progress);
        if (adaptive.isPresent()) {
            classes = classes.or(() -> Optional.of(new ClassMap(
                    model.set(),
                    MapStore.ofNans(view.scan().rows(), view.scan().columns(), 1),
                    adaptive.get().spectra())));
            return adaptive.get()::newFit;
        }
        PixelModel[] segments = model.pixelModels(progress);
        return () -> {
            var fitter = new TileFitter(segments[0]);
            CountRates.Reader rates = model.rates().newReader();
            return (tile, counts) -> fitter.fit(segments[model.segmentOf(tile)], counts, rates.of(tile));
        };
    }

    private void setClasses(MapStore map, int tile, TileMaps found) {
        Rectangle bounds = view.grid().bounds(tile);
        good.pixels(tile).stream()
                .forEach(pixel -> map.set(0, view.grid().scanPixel(bounds, pixel), found.classes()[pixel]));
    }

    /** Adds one set's results for a tile. {@code rows} has each map's row in them. */
    private void add(MapStore store, int tile, TileMaps found, int[] rows, float[] scales) {
        Rectangle bounds = view.grid().bounds(tile);
        float[] factors = new float[LANES];
        for (int pixel = 0; pixel < LANES; pixel++) {
            factors[pixel] = scales[pixel] * scales[pixel];
        }
        for (int group = 0; group < rows.length; group++) {
            store.add(group, bounds, found.areas(), rows[group] * LANES, scales);
            store.add(rows.length + group, bounds, found.variances(), rows[group] * LANES, factors);
        }
        if (config.has(FitOption.CHI_SQUARE)) {
            for (int pixel = 0; pixel < LANES; pixel++) {
                factors[pixel] = Float.isNaN(scales[pixel]) ? Float.NaN : 1f / models.size();
            }
            store.add(2 * rows.length, bounds, found.chiSquare(), 0, factors);
        }
    }

    /** Each pixel's factor: NaN if it is bad or was not measured, or if its normalising value is not positive. */
    private float[] scales(int tile, double[] deadTime, Optional<Values> plane) {
        Rectangle bounds = view.grid().bounds(tile);
        BitSet fitted = good.pixels(tile);
        float[] scales = new float[LANES];
        for (int pixel = 0; pixel < bounds.pixels(); pixel++) {
            double divisor = plane.isPresent() ? plane.get().get(view.grid().scanPixel(bounds, pixel)) : 1;
            scales[pixel] = fitted.get(pixel) && divisor > 0 ? (float) (deadTime[pixel] / divisor) : Float.NaN;
        }
        return scales;
    }

    private static Progress share(Progress progress, int index, int count) {
        return progress.part((double) index / count, (index + 1.0) / count);
    }
}
