package org.csid.core.xrf;

import java.util.function.Supplier;
import org.csid.core.Dataset;
import org.csid.core.Region;
import org.csid.core.internal.access.Datasets;
import org.csid.core.internal.scan.ScanView;
import org.csid.core.internal.xrf.output.FitResults;
import org.csid.core.internal.xrf.scan.ScanFitter;
import org.csid.core.internal.xrf.spectrum.SpectrumFits;
import org.csid.core.result.Result;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;

/**
 * Fits X-ray fluorescence spectra. Where the settings name no elements, an {@link ElementSearch} finds them.
 * Thread-safe.
 */
public final class XrfFit {
    private XrfFit() {}

    /**
     * Refuses, without reading any spectrum, settings that cannot fit this scan.
     *
     * @throws BadRequestException for a missing calibration or plane, an empty range, or profiles that are alike
     */
    public static void check(Dataset dataset, FitSettings settings) {
        if (settings.groups().isEmpty()) {
            ElementSearch.check(dataset, settings);
        } else {
            ScanFitter.check(Datasets.view(dataset), settings.forScan(dataset).config());
        }
    }

    /**
     * Fits every pixel on all cores.
     *
     * @param dataset stays open and the caller's; its {@link Dataset#with progress} follows and cancels the work
     * @return maps that outlive the dataset; those too large for the heap lie in a temporary file
     * @throws BadRequestException as {@link #check} does, or if no element is named and none is found
     */
    public static FitResult fit(Dataset dataset, FitSettings settings) {
        FitSettings complete = withElements(
                settings.forScan(dataset), () -> ElementSearch.find(dataset.withDeadTimeCorrection(false), settings));
        ScanView view = Datasets.view(dataset);
        var fitter = new ScanFitter(view, complete.config());
        Result result = fitter.result()
                .withSource(view.fileName())
                .withPixelSize(view.scan().pixelSize());
        return new FitResult(result, fitter.sumFit(), fitter.drift(), complete);
    }

    /**
     * Fits one spectrum. Its continuum is stripped if the settings say how, or ask for {@link Continuum#SNIP}.
     *
     * @param counts one for each channel; they are neither changed nor kept
     * @param axis their calibration, or {@link Axis#CHANNELS} if the settings have it
     * @throws BadRequestException as {@link #fit} does
     */
    public static SpectrumFit fitSpectrum(double[] counts, Axis axis, FitSettings settings) {
        FitSettings complete = withElements(settings, () -> ElementSearch.find(counts, axis, settings));
        return SpectrumFits.fit(counts, axis, complete.config());
    }

    /**
     * Fits the sum of a region's spectra as one spectrum.
     *
     * @throws BadRequestException as {@link #fit} does, if the dataset corrects for dead time, or if the settings ask
     *     for what only maps have
     */
    public static SpectrumFit fitRegion(Dataset dataset, Region region, FitSettings settings) {
        FitSettings complete =
                withElements(settings.forScan(dataset), () -> ElementSearch.find(dataset, region, settings));
        return ScanFitter.fit(Datasets.view(dataset), region, complete.config());
    }

    /**
     * The fit of one spectrum or region in the form that every result has, to export or to plot.
     *
     * @param settings those that gave the fit, to be kept with it
     */
    public static Result resultOf(SpectrumFit fit, FitSettings settings) {
        return FitResults.ofSpectrum(fit, settings.config());
    }

    private static FitSettings withElements(FitSettings settings, Supplier<FoundElements> search) {
        return settings.groups().isEmpty() && settings.config().findings().isEmpty()
                ? search.get().settings()
                : settings;
    }
}
