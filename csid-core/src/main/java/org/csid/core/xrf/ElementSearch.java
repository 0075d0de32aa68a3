package org.csid.core.xrf;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.csid.core.Dataset;
import org.csid.core.Region;
import org.csid.core.internal.access.Datasets;
import org.csid.core.internal.scan.ScanView;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.identify.ElementFinder;
import org.csid.core.internal.xrf.material.ClassSum;
import org.csid.core.internal.xrf.material.ClassSums;
import org.csid.core.internal.xrf.material.GoodPixels;
import org.csid.core.internal.xrf.model.Response;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;

/**
 * Finds which elements are present, and with them the source, any diffraction and, if there is none, the calibration.
 * Any groups that the settings name are ignored. Thread-safe.
 */
public final class ElementSearch {
    private ElementSearch() {}

    /**
     * Searches a scan's sum spectrum and those of its materials: the first detector's, if the calibrations differ.
     *
     * @throws BadRequestException if there are no counts, or there is no calibration and the peaks do not give one
     */
    public static FoundElements find(Dataset dataset, FitSettings settings) {
        return find(dataset, Region.all(), settings);
    }

    /** Searches a part of a scan likewise. */
    public static FoundElements find(Dataset dataset, Region region, FitSettings settings) {
        Dataset searched = Datasets.view(dataset).hasOneAxis()
                ? dataset
                : dataset.detector(dataset.detectors().get(0));
        ScanView raw = Datasets.view(searched).withCorrection(false);
        return find(
                GoodPixels.of(raw, region).sum().counts(),
                searched.axis(),
                settings.forScan(dataset),
                response -> ClassSums.of(
                        raw, region, response.grid().from(), response.grid().to(), response.typicalWidth()));
    }

    /**
     * Searches one spectrum likewise.
     *
     * @param counts one for each channel; they are neither changed nor kept
     */
    public static FoundElements find(double[] counts, Axis axis, FitSettings settings) {
        return find(counts, axis, settings, response -> List.of());
    }

    /** Refuses, without searching, what cannot be searched. */
    static void check(Dataset dataset, FitSettings settings) {
        ElementFinder.check(dataset.axis(), dataset.scan().channels(), settings.config());
    }

    private static FoundElements find(
            double[] sum, Axis axis, FitSettings settings, Function<Response, List<ClassSum>> classes) {
        FitConfig found = ElementFinder.find(sum, axis, settings.config(), classes);
        List<FoundGroup> groups = found.findings().orElseThrow().stream()
                .map(finding -> new FoundGroup(finding.group().name(), finding.significance(), finding.localised()))
                .toList();
        List<String> notes = found.warnings()
                .subList(settings.warnings().size(), found.warnings().size());
        return new FoundElements(groups, notes, new FitSettings(found.withWarnings(List.of(describe(groups)))));
    }

    private static String describe(List<FoundGroup> groups) {
        return groups.isEmpty()
                ? "No elements were named, and none was found."
                : "No elements were named, so these were found (with their significance in standard deviations): "
                        + groups.stream()
                                .map(group -> group.name() + " (" + Math.round(group.significance())
                                        + (group.localised() ? ", in part of the scan)" : ")"))
                                .collect(Collectors.joining(", "))
                        + ".";
    }
}
