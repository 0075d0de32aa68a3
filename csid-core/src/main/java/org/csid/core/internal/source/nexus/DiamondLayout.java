package org.csid.core.internal.source.nexus;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.csid.core.internal.source.Axes;

/** The files of GDA, from Diamond Light Source: a group for each device, and an Xspress 3 with an axis of elements. */
final class DiamondLayout implements Layout {
    private static final String ANALYSER = "(?i)xsp(ress)?3[^/]*";

    @Override
    public List<Node> spectra(Node entry) {
        List<Node> found = entry.children(ANALYSER).stream()
                .flatMap(group ->
                        group
                                .follow("MCAs")
                                .or(() -> group.follow("data"))
                                .or(() -> group.follow("AllElementSum"))
                                .stream())
                .filter(data -> data.rank() > 1 && data.shape()[data.rank() - 1] >= DatasetChoice.MIN_CHANNELS)
                .toList();
        // The others are derived from the first, such as xsp3_addetector_total.
        return !found.isEmpty()
                        && found.stream()
                                .allMatch(it -> it.parent()
                                                .name()
                                                .startsWith(
                                                        found.get(0).parent().name() + "_")
                                        || it.equals(found.get(0)))
                ? found.subList(0, 1)
                : List.of();
    }

    @Override
    public boolean holds(Node dataset) {
        return dataset.parent().isNamed(ANALYSER) && dataset.isNamed("MCAs|data|AllElementSum");
    }

    /** Elements come after the scan's own axes, so a line of them is told from a map by the scan's shape. */
    @Override
    public Optional<Axes> axes(Node dataset) {
        int rank = dataset.rank();
        double[] scan = dataset.entry()
                .find("solstice_scan/scan_shape", "diamond_scan/scan_shape")
                .map(Node::numbers)
                .orElse(new double[0]);
        boolean elements =
                rank > 2 && (dataset.name().equals("MCAs") || (scan.length > 0 ? rank == scan.length + 2 : rank == 4));
        return Dimensions.around(dataset.shape(), elements ? rank - 2 : Axes.NONE, rank - 1);
    }

    /** Without NXdata axes, the stage is known by its name. */
    @Override
    public void describe(Node dataset, Detectors detectors, Description scan) {
        if (NxData.around(dataset).isPresent()) {
            return;
        }
        for (Node group : List.of(
                dataset.parent(), dataset.entry().find(dataset.parent().name()).orElse(dataset.parent()))) {
            group.children(".*[a-z]X").forEach(field -> scan.position("x", field, ""));
            group.children(".*[a-z]Y").forEach(field -> scan.position("y", field, ""));
        }
    }

    @Override
    public void addMonitors(Node dataset, Description scan) {
        Set<String> names = new HashSet<>();
        for (Node device : dataset.entry().children()) {
            for (Node field : device.isNamed("instrument|.*_scan") ? List.<Node>of() : device.children()) {
                // Each device's group repeats the motors.
                String name = field.name().equals("data") ? device.name() : field.name();
                if (scan.isPlane(field) && !names.add(name)) {
                    scan.use(field);
                }
                scan.monitor(name, field);
            }
        }
    }
}
