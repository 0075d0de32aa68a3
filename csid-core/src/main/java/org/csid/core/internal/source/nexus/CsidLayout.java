package org.csid.core.internal.source.nexus;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.csid.core.internal.json.Json;
import org.csid.core.internal.source.Axes;

/** The cubes that {@code csid export} writes. */
final class CsidLayout implements Layout {
    @Override
    public List<Node> spectra(Node entry) {
        return entry.find("origin/detectors").isPresent()
                ? entry.follow("data/data").stream().toList()
                : List.of();
    }

    @Override
    public boolean holds(Node dataset) {
        return dataset.path().matches("/[^/]+/data/data")
                && dataset.entry().find("origin/detectors").isPresent();
    }

    @Override
    public Optional<Axes> axes(Node dataset) {
        return Dimensions.around(dataset.shape(), Axes.NONE, dataset.rank() - 1);
    }

    @Override
    public void describe(Node dataset, Detectors detectors, Description scan) {
        Node entry = dataset.entry();
        entry.find("measured").flatMap(scan::plane).ifPresent(scan::setMask);
        // The calibration beside the spectra is for PyMca, and in keV whatever the axis is in.
        entry.find("data/energy", "data/axis")
                .filter(axis -> !axis.unit().equals("keV"))
                .flatMap(axis -> SpectralAxes.listed(axis, scan.channels(), ""))
                .ifPresent(detectors::calibrate);
        // These axes only count pixels; the stage's own positions are among the planes.
        entry.find("data/x")
                .ifPresent(x -> entry.find("data/y").ifPresent(y -> {
                    scan.setPixelSize(step(x.numbers()), step(y.numbers()), x.unit());
                    scan.use(x);
                    scan.use(y);
                }));
        boolean summed =
                entry.find("origin/detectors").filter(field -> field.size() > 1).isPresent();
        for (Node plane : entry.find("planes").map(Node::children).orElse(List.of())) {
            Optional<Statistic> statistic = Arrays.stream(Statistic.values())
                    .filter(it -> plane.name().equals(it.planeName(0)))
                    .findAny();
            if (plane.isNamed("[xy]")) {
                scan.position(plane.name(), plane, "");
            } else if (summed) {
                // Renames an element's planes, so that they are not mistaken for those of the sum, which is now
                // detector 0.
                scan.monitor(plane.name().replaceFirst("\\.(\\d+)$", "_of_element_$1"), plane);
            } else if (statistic.isPresent()) {
                detectors.put(statistic.get(), plane, "");
            } else {
                scan.monitor(plane.name(), plane);
            }
        }
        entry.find("data/live_time").ifPresent(scan::use);
        entry.find("metadata/data").ifPresent(field -> restoreMetadata(field, scan));
    }

    private static double step(double[] places) {
        return places.length < 2 ? 0 : (places[places.length - 1] - places[0]) / (places.length - 1);
    }

    private static void restoreMetadata(Node json, Description scan) {
        try {
            Json.mapper()
                    .readTree(json.text())
                    .properties()
                    .forEach(it -> scan.note(it.getKey(), it.getValue().asText()));
            scan.use(json);
        } catch (JsonProcessingException e) {
            // Then it is kept as plain text, like any other field.
        }
    }
}
