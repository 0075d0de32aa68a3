package org.csid.core.internal.source.nexus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.csid.core.internal.source.Axes;

/**
 * A signal in its NXdata group, by the rules of NeXus both new and old.
 *
 * @param names the name of the axis along each dimension, empty where there is none
 */
record NxData(Node signal, List<String> names) {
    private static final int MAX_DEFAULT_DEPTH = 16;

    /** The signal to which the {@code default} attributes lead from a group. */
    static Optional<Node> defaultSignal(Node start) {
        Node group = start;
        for (int i = 0; i < MAX_DEFAULT_DEPTH && signalOf(group).isEmpty(); i++) {
            List<Node> entries = group.children().stream()
                    .filter(child -> child.is("NXentry"))
                    .toList();
            String name = group.attribute("default");
            Optional<Node> next = name.isEmpty()
                    ? entries.stream().filter(it -> entries.size() == 1).findAny()
                    : group.find(name);
            if (next.isEmpty()) {
                return Optional.empty();
            }
            group = next.get();
        }
        return signalOf(group);
    }

    private static Optional<Node> signalOf(Node group) {
        String name = group.attribute("signal");
        if (!name.isEmpty()) {
            return group.follow(name).filter(Node::isNumeric);
        }
        return group.is("NXdata")
                ? group.children().stream()
                        .filter(child -> child.attribute("signal").equals("1"))
                        .findFirst()
                : Optional.empty();
    }

    static boolean isSignal(Node dataset) {
        Node group = dataset.parent();
        return group.attribute("signal").equals(dataset.name())
                || (group.is("NXdata") && dataset.attribute("signal").equals("1"));
    }

    static Optional<NxData> around(Node dataset) {
        Node group = dataset.parent();
        boolean plotted =
                isSignal(dataset) || split(group.attribute("auxiliary_signals")).contains(dataset.name());
        List<String> names = split(
                plotted
                        ? group.attributes().getOrDefault("axes", dataset.attribute("axes"))
                        : dataset.attribute("axes"));
        if (names.size() == dataset.rank() && names.stream().anyMatch(name -> !name.isEmpty())) {
            return Optional.of(new NxData(dataset, names));
        }
        if (!plotted) {
            return Optional.empty();
        }
        List<String> placed = new ArrayList<>(Collections.nCopies(dataset.rank(), ""));
        for (Node field : group.children()) {
            double[] indices = indices(field);
            if (indices.length == 1 && indices[0] >= 0 && indices[0] < placed.size()) {
                placed.set((int) indices[0], field.name());
            }
        }
        return Optional.of(new NxData(dataset, placed));
    }

    private static List<String> split(String names) {
        return Arrays.stream(names.split("[,:]", -1))
                .map(String::strip)
                .map(name -> name.equals(".") ? "" : name)
                .toList();
    }

    private static double[] indices(Node field) {
        return AttributeNumbers.parse(field.parent().attribute(field.name() + "_indices"));
    }

    private Optional<Node> axis(int dimension) {
        return dimension == Axes.NONE || names.get(dimension).isEmpty()
                ? Optional.empty()
                : signal.parent().find(names.get(dimension));
    }

    /** The meaning of the axes, if one of them is clearly the channels or clearly the detectors. */
    Optional<Axes> axes() {
        int last = names.size() - 1;
        int channel = Axes.NONE;
        int detector = Axes.NONE;
        for (int i = 0; i <= last; i++) {
            String unit = axis(i).map(Node::unit).orElse("");
            if (unit.matches("(?i)k?eV") || names.get(i).matches("(?i).*energ(y|ies)|channels?")) {
                channel = i;
            } else if (names.get(i).matches("(?i)(det|detector|element)s?(_?(number|index|id))?")) {
                detector = i;
            }
        }
        // In a scan of the beam's energy, the spectra are still those of the analyser.
        if (signal.attribute("interpretation").equals("spectrum") && channel != Axes.NONE) {
            channel = last;
        }
        if (channel == Axes.NONE && detector != Axes.NONE && detector != last) {
            channel = last;
        }
        boolean mayBeList = last == 2
                && channel == last
                && detector == Axes.NONE
                && names.get(1).isEmpty();
        return mayBeList && Siblings.axes(signal).isPresent()
                ? Optional.empty()
                : Dimensions.around(signal.shape(), detector, channel);
    }

    void describe(Detectors detectors, Description scan) {
        Axes axes = detectors.axes();
        axis(axes.channel()).ifPresent(field -> {
            scan.use(field);
            SpectralAxes.listed(field, scan.channels(), "").ifPresent(detectors::calibrate);
        });
        axis(axes.detector()).ifPresent(scan::use);
        // Axes that the file itself calls x and y keep those names, whichever way they run.
        boolean swapped =
                name(axes.row()).equalsIgnoreCase("x") || name(axes.column()).equalsIgnoreCase("y");
        axis(axes.column()).ifPresent(field -> scan.position(swapped ? "y" : "x", field, true, ""));
        axis(axes.row()).ifPresent(field -> scan.position(swapped ? "x" : "y", field, false, ""));
    }

    private String name(int dimension) {
        return dimension == Axes.NONE ? "" : names.get(dimension);
    }
}
