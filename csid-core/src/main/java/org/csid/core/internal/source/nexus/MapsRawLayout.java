package org.csid.core.internal.source.nexus;

import java.util.List;
import java.util.Optional;
import org.csid.core.internal.source.Axes;

/** The fly scans that MAPS reads: a dataset for each detector, and statistics with the detectors first. */
final class MapsRawLayout implements Layout {
    @Override
    public List<Node> spectra(Node entry) {
        boolean raw = entry.name().equals("MAPS_RAW")
                && entry.parent().find("MAPS/Spectra/mca_arr", "MAPS/mca_arr").isEmpty();
        return raw ? entry.children("data_[a-z]") : List.of();
    }

    @Override
    public boolean holds(Node dataset) {
        return dataset.path().matches("/MAPS_RAW/data_[a-z]");
    }

    @Override
    public Optional<Axes> axes(Node dataset) {
        return Dimensions.around(dataset.shape(), Axes.NONE, 0);
    }

    @Override
    public void describe(Node dataset, Detectors detectors, Description scan) {
        layer(dataset, scan, "livetime").ifPresent(values -> detectors.put(Statistic.LIVE_TIME, values));
        layer(dataset, scan, "realtime").ifPresent(values -> detectors.put(Statistic.REAL_TIME, values));
        layer(dataset, scan, "inputcounts")
                .ifPresent(counts -> detectors.putRate(Statistic.INPUT_RATE, counts, Statistic.LIVE_TIME));
        // The misspelling is what the files really use.
        layer(dataset, scan, "ouputcounts", "outputcounts")
                .ifPresent(counts -> detectors.putRate(Statistic.OUTPUT_RATE, counts, Statistic.REAL_TIME));
    }

    private static Optional<PixelValues> layer(Node dataset, Description scan, String... names) {
        int detector = dataset.name().charAt("data_".length()) - 'a';
        return dataset.parent()
                .find(names)
                .flatMap(field ->
                        scan.layersAlong(field, 0).stream().skip(detector).findFirst());
    }
}
