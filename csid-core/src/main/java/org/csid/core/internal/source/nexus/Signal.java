package org.csid.core.internal.source.nexus;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.csid.core.internal.array.NumericArray;
import org.csid.core.internal.source.ArraySource;
import org.csid.core.internal.source.Axes;
import org.csid.core.internal.source.ReadOptions;

/**
 * A dataset of spectra, with all the paths that lead to it.
 *
 * @param aliases its paths within its entry, the chosen one first; related fields may lie beside any of them
 */
record Signal(Node dataset, List<Node> aliases) {
    static final List<Layout> LAYOUTS = List.of(
            new CsidLayout(),
            new MapsLayout(),
            new MapsRawLayout(),
            new LarchLayout(),
            new PyXrfLayout(),
            new HyperSpyLayout(),
            new PyMcaLayout(),
            new BlissLayout(),
            new DiamondLayout());

    static Signal of(Node dataset) {
        Stream<Node> links = dataset.entry().descendants().stream()
                .filter(other -> other.identity().equals(dataset.identity())
                        && !other.path().equals(dataset.path()));
        return new Signal(dataset, Stream.concat(Stream.of(dataset), links).toList());
    }

    ArraySource.Spectra spectra(ReadOptions options) throws IOException {
        NumericArray array = dataset.array();
        Optional<Axes> stated = aliases.stream()
                .flatMap(alias ->
                        LAYOUTS.stream().filter(layout -> layout.holds(alias)).map(layout -> layout.axes(alias)))
                .flatMap(Optional::stream)
                .findFirst()
                .or(() -> plots().flatMap(plot -> plot.axes().stream()).findFirst())
                .or(() -> Siblings.axes(dataset));
        return new ArraySource.Spectra(dataset.path(), array, Dimensions.of(dataset, stated, options));
    }

    /** Adds everything except the monitors that are recognised only by their shape. */
    void describe(Detectors detectors, Description scan) {
        scan.use(dataset);
        Siblings.plannedGrid(dataset, scan);
        for (Node alias : aliases) {
            LAYOUTS.stream()
                    .filter(layout -> layout.holds(alias))
                    .forEach(layout -> layout.describe(alias, detectors, scan));
        }
        aliases.forEach(alias -> Siblings.calibrationAndStatistics(alias, detectors, scan));
        plots().forEach(plot -> plot.describe(detectors, scan));
        aliases.forEach(alias -> Siblings.energiesAndPositions(alias, detectors, scan));
    }

    void addMonitors(Description scan) {
        for (Node alias : aliases) {
            LAYOUTS.stream().filter(layout -> layout.holds(alias)).forEach(layout -> layout.addMonitors(alias, scan));
        }
        aliases.forEach(alias -> Siblings.monitors(alias, scan));
    }

    private Stream<NxData> plots() {
        return aliases.stream().flatMap(alias -> NxData.around(alias).stream());
    }
}
