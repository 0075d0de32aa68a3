package org.csid.core.internal.source.nexus;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.csid.core.internal.source.Axes;

/** What lies beside a dataset under a customary name, in a file of any layout. */
final class Siblings {
    /** SPEC's and Bliss's command: for the fast motor and then the slow one, its name, start, stop and intervals. */
    private static final Pattern MESH = Pattern.compile(
            "\\b[ad]?mesh\\s+(\\S+)\\s+\\S+\\s+\\S+\\s+(\\d{1,9})\\s+(\\S+)\\s+\\S+\\s+\\S+\\s+(\\d{1,9})\\b");

    private static final int MAX_NOTES = 500;

    private Siblings() {}

    /** Three axes are points, detectors and channels if there is a position for each along the first. */
    static Optional<Axes> axes(Node dataset) {
        int[] shape = dataset.shape();
        boolean list = shape.length == 3
                && shape[0] != shape[1]
                && Stream.of("x", "y")
                        .allMatch(name -> position(dataset, name)
                                .filter(it -> it.rank() == 1 && it.size() == shape[0])
                                .isPresent());
        return list ? Dimensions.around(shape, 1, 2) : Optional.empty();
    }

    /** Takes the grid, and its motors, from the command that made the scan. */
    static void plannedGrid(Node dataset, Description scan) {
        Node entry = dataset.entry();
        Matcher mesh = MESH.matcher(entry.find("title").map(Node::text).orElse(entry.attribute("acquisition_command")));
        if (mesh.find()) {
            scan.plan(Integer.parseInt(mesh.group(4)) + 1, Integer.parseInt(mesh.group(2)) + 1);
            motor(entry, mesh.group(1), scan).ifPresent(field -> scan.position("x", field, ""));
            motor(entry, mesh.group(3), scan).ifPresent(field -> scan.position("y", field, ""));
        }
        double[] shape = entry.find("solstice_scan/scan_shape", "diamond_scan/scan_shape")
                .map(Node::numbers)
                .orElse(AttributeNumbers.parse(entry.attribute("acquisition_shape")));
        if (shape.length == 2) {
            scan.plan(shape[0], shape[1]);
        }
    }

    private static Optional<Node> motor(Node entry, String name, Description scan) {
        return entry.descendants().stream()
                .filter(field -> field.name().equals(name) && scan.isPlane(field))
                .findFirst();
    }

    static void calibrationAndStatistics(Node dataset, Detectors detectors, Description scan) {
        for (Node group : groupsBeside(dataset)) {
            Optional<Node> channels = group.find("channels").filter(field -> field.size() == scan.channels());
            Optional<Node> field =
                    group.find("calibration").filter(it -> it.isNumeric() && it.size() <= 3L * detectors.count());
            channels.ifPresent(scan::use);
            field.ifPresent(scan::use);
            double[] numbers = channels.map(Node::numbers).orElse(new double[0]);
            double[] terms = field.map(Node::numbers)
                    .orElse(AttributeNumbers.parse(
                            dataset.attributes().getOrDefault("calibration", group.attribute("calibration"))));
            boolean each = field.filter(it -> it.rank() == 2 && it.shape()[0] == detectors.count())
                    .isPresent();
            int length = each ? terms.length / detectors.count() : terms.length;
            for (int i = 0; i < detectors.count() && length <= 3; i++) {
                int detector = i;
                int from = each ? i * length : 0;
                SpectralAxes.polynomial(Arrays.copyOfRange(terms, from, from + length), numbers)
                        .ifPresent(axis -> detectors.calibrate(detector, axis));
            }
            for (Statistic statistic : Statistic.values()) {
                group.find(statistic.fieldNames()).ifPresent(it -> detectors.put(statistic, it, ""));
            }
        }
    }

    static void energiesAndPositions(Node dataset, Detectors detectors, Description scan) {
        dataset.parent()
                .find("energy", "Energy", "energies")
                .ifPresent(
                        field -> SpectralAxes.listed(field, scan.channels(), "").ifPresent(axis -> {
                            scan.use(field);
                            detectors.calibrate(axis);
                        }));
        for (String name : List.of("x", "y")) {
            position(dataset, name).ifPresent(field -> scan.position(name, field, ""));
        }
    }

    private static Optional<Node> position(Node dataset, String name) {
        return dataset.parent().find(name, name.toUpperCase(Locale.ROOT), name + "_position", name + "_pos");
    }

    /** The dataset's own group, PyMca's {@code info} in it, and an NXdetector around it. */
    private static List<Node> groupsBeside(Node dataset) {
        Node group = dataset.parent();
        return Stream.of(
                        Optional.of(group),
                        group.find("info"),
                        Optional.of(group.parent()).filter(it -> it.is("NXdetector")))
                .flatMap(Optional::stream)
                .filter(Node::isGroup)
                .toList();
    }

    /** Takes the fields beside the dataset that have a number for each pixel, and the NXmonitors above it. */
    static void monitors(Node dataset, Description scan) {
        for (Node above = dataset.parent(); !above.isRoot(); above = above.parent()) {
            for (Node group : above.children()) {
                if (group.is("NXmonitor")) {
                    group.find("data").ifPresent(field -> scan.monitor(group.name(), field));
                } else if (group.name().equals("scalar_data")) {
                    scan.monitorsIn(group);
                }
            }
        }
        scan.monitorsIn(dataset.parent());
    }

    /** Keeps the attributes on the way to the dataset, and the scalars and texts of its entry. */
    static void metadata(Node dataset, Description scan) {
        Deque<Node> way = new ArrayDeque<>(List.of(dataset));
        while (!way.getFirst().isRoot()) {
            way.addFirst(way.getFirst().parent());
        }
        way.forEach(scan::noteAttributes);
        Set<String> seen = new HashSet<>();
        dataset.entry().descendants().stream()
                .filter(field ->
                        !field.isGroup() && field.size() == 1 && !scan.isUsed(field) && seen.add(field.identity()))
                .limit(MAX_NOTES)
                .forEach(field -> {
                    String text = field.text();
                    if (!text.isEmpty()) {
                        scan.note(field.path(), (text + " " + field.unit()).strip());
                    }
                });
    }
}
