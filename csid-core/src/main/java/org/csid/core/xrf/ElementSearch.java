package org.csid.core.xrf;

import java.util.List;
import org.csid.core.Dataset;
import org.csid.core.Region;
import org.csid.core.internal.access.Datasets;
import org.csid.core.internal.xrf.identify.ElementFinder;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;

/**
 * Finds which elements are present. It needs a calibration that is right to about a peak's width, from the data or the
 * settings; any groups that the settings name are ignored. Thread-safe.
 */
public final class ElementSearch {
    private ElementSearch() {}

    /**
     * Searches a scan's sum and maximum spectra: the first detector's alone, if the calibrations differ.
     *
     * @throws BadRequestException if there is no calibration, or there are too few counts
     */
    public static FoundElements find(Dataset dataset, FitSettings settings) {
        return find(dataset, Region.all(), settings);
    }

    /** Searches a part of a scan likewise. */
    public static FoundElements find(Dataset dataset, Region region, FitSettings settings) {

        Dataset searched = Datasets.view(dataset).hasOneAxis()
                ? dataset
                : dataset.detector(dataset.detectors().get(0));
        return of(ElementFinder.find(
                searched.sum(region).toDoubles(),
                searched.max(region).toDoubles(),
                dataset.measuredPixels(region),
                dataset.axis(),
                settings.forScan(dataset).config()));
    }

    /**
     * Searches one spectrum likewise.
     *
     * @param counts one for each channel; they are neither changed nor kept
     */
    public static FoundElements find(double[] counts, Axis axis, FitSettings settings) {
        return of(ElementFinder.find(counts, counts, 1, axis, settings.config()));
    }

    /** Refuses, without searching, what cannot be searched. */
    static void check(Dataset dataset, FitSettings settings) {
        ElementFinder.check(
                dataset.axis(),
                dataset.scan().channels(),
                settings.forScan(dataset).config());
    }

    /** The settings of a search, for a fit that goes straight on with them and tells what was found in its warnings. */
    static FitSettings toFit(FoundElements found) {
        if (found.groups().isEmpty()) {
            throw new BadRequestException("No element was found. Check the calibration, or name the elements to fit.");
        }
        var names = found.groups().stream()
                .map(group -> group.name() + " (" + Math.round(group.significance())
                        + (group.localised() ? ", in few pixels)" : ")"))
                .toList();
        String list = "No elements were named, so these were found (with their significance in standard deviations): "
                + String.join(", ", names) + ".";
        return new FitSettings(
                found.settings().config().withWarnings(List.of(list)).withWarnings(found.notes()));
    }

    private static FoundElements of(ElementFinder.Findings findings) {
        return new FoundElements(findings.groups(), findings.notes(), new FitSettings(findings.config()));
    }
}
