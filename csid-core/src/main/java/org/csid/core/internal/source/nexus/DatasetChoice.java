package org.csid.core.internal.source.nexus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.csid.core.Setting;
import org.csid.core.internal.source.ArraySource;
import org.csid.core.internal.source.Axes;
import org.csid.core.internal.source.ReadOptions;
import org.csid.format.CsidException;

/** Decides which datasets of a file hold the spectra. Where more than one scan could be meant, the user must say. */
final class DatasetChoice {
    /**
     * An array with fewer channels than this is taken for a table of positions or counters, if there is a longer one.
     */
    static final int MIN_CHANNELS = 64;

    private static final int MAX_LISTED = 8;

    private DatasetChoice() {}

    static List<Node> of(Node root, ReadOptions options) throws IOException {
        if (options.datasets().isEmpty()) {
            return within(root, options);
        }
        List<Node> chosen = new ArrayList<>();
        for (String path : options.datasets()) {
            Optional<Node> node = root.follow(path);
            if (node.isEmpty()) {
                List<Node> others = candidates(root);
                throw new IOException(
                        "it has no dataset " + path + (others.isEmpty() ? "" : ". It has " + list(others)));
            }
            chosen.addAll(node.get().isGroup() ? within(node.get(), options) : List.of(node.get()));
        }
        Set<String> seen = new HashSet<>();
        for (Node dataset : chosen) {
            if (!seen.add(dataset.identity())) {
                throw new IOException(dataset.path() + " is chosen twice, which would double its counts");
            }
            if (!withoutSums(chosen).contains(dataset)) {
                throw sumAmongElements(dataset.path());
            }
        }
        return chosen;
    }

    static IOException sumAmongElements(String path) {
        return new IOException(path + " is the sum of other detectors, so beside them it would double their counts. "
                + "Choose with " + Setting.DATASETS + " either the sum or its elements");
    }

    private static List<Node> within(Node group, ReadOptions options) throws IOException {
        List<List<Node>> scans = new ArrayList<>();
        for (Node entry : group.isRoot() ? group.children() : List.of(group.entry())) {
            Signal.LAYOUTS.stream()
                    .map(layout -> layout.spectra(entry).stream()
                            .filter(it -> it.isWithin(group))
                            .toList())
                    .filter(spectra -> !spectra.isEmpty())
                    .findFirst()
                    .ifPresent(scans::add);
        }
        if (scans.size() > 1) {
            List<Node> entries = scans.stream().map(scan -> scan.get(0).entry()).toList();
            throw new IOException("it holds several scans: " + list(entries) + ". Choose with " + Setting.DATASETS);
        }
        return scans.isEmpty() ? byShape(group, options) : withoutSums(scans.get(0));
    }

    private static List<Node> withoutSums(List<Node> datasets) {
        List<Node> elements = datasets.stream()
                .filter(dataset -> !SumChannels.isNamedSum(dataset))
                .toList();
        return elements.isEmpty() ? datasets : elements;
    }

    private static List<Node> byShape(Node group, ReadOptions options) throws IOException {
        Optional<Node> plotted = NxData.defaultSignal(group).filter(signal -> signal.rank() > 0);
        if (plotted.isPresent() && plotted.get().rank() > 2) {
            return List.of(plotted.get());
        }
        // A default plot with fewer axes may be only a counter or an image of the scan.
        List<Node> all = candidates(group);
        List<Node> likely = all.stream()
                .filter(candidate -> isLongEnough(candidate.shape()))
                .filter(candidate -> all.stream().noneMatch(cube -> isImageOf(candidate.shape(), cube.shape())))
                .toList();
        if (plotted.isPresent()
                && (likely.isEmpty()
                        || likely.stream()
                                .anyMatch(
                                        it -> it.identity().equals(plotted.get().identity())))) {
            return List.of(plotted.get());
        }
        List<Node> left = likely.isEmpty() ? all : likely;
        return left.size() == 1 ? left : amongSeveral(group, left, options);
    }

    private static List<Node> amongSeveral(Node group, List<Node> candidates, ReadOptions options) throws IOException {
        if (candidates.isEmpty()) {

            throw new IOException((group.isRoot() ? "it" : group.path())
                    + " has no array of numbers with two to four axes. Name the spectra with " + Setting.DATASETS);
        }
        Set<String> signals = group.descendants().stream()
                .filter(NxData::isSignal)
                .map(Node::identity)
                .collect(Collectors.toSet());
        List<Node> plotted = candidates.stream()
                .filter(it -> signals.contains(it.identity()))
                .toList();
        if (plotted.size() == 1) {
            options.warnings()
                    .accept("Of " + list(candidates) + ", the NXdata signal "
                            + plotted.get(0).path() + " is read.");
            return plotted;
        }
        Optional<Node> sum = sumOfTheRest(candidates, options);
        if (sum.isPresent()) {
            options.warnings()
                    .accept(sum.get().path() + " is the sum of the other datasets, which are read in its place.");
            return candidates.stream().filter(it -> !it.equals(sum.get())).toList();
        }
        throw new IOException(
                "several datasets could be the spectra: " + list(candidates) + ". Choose with " + Setting.DATASETS);
    }

    private static Optional<Node> sumOfTheRest(List<Node> candidates, ReadOptions options) {
        try {
            List<ArraySource.Spectra> arrays = new ArrayList<>();
            List<Node> owners = new ArrayList<>();
            if (candidates.stream().map(it -> it.shape()[0]).distinct().count() > 1) {
                return Optional.empty();
            }
            for (Node candidate : candidates) {
                ArraySource.Spectra spectra = Signal.of(candidate).spectra(options);
                arrays.add(spectra);
                owners.addAll(Collections.nCopies(
                        Axes.length(candidate.shape(), spectra.axes().detector()), candidate));
            }
            return SumChannels.find(arrays).stream()
                    .mapToObj(owners::get)
                    .filter(it -> Collections.frequency(owners, it) == 1)
                    .findAny();
        } catch (IOException | UncheckedIOException | CsidException e) {
            // Then they are not one scan, and the user is asked.
            return Optional.empty();
        }
    }

    private static boolean isLongEnough(int[] shape) {
        return shape[shape.length - 1] >= MIN_CHANNELS || (shape.length == 3 && shape[0] >= MIN_CHANNELS);
    }

    private static boolean isImageOf(int[] image, int[] cube) {
        return image.length == 2
                && cube.length > 2
                && (Arrays.equals(image, 0, 2, cube, 0, 2) || Arrays.equals(image, 0, 2, cube, 1, 3));
    }

    /** Each array once, under its shortest path, however many links lead to it. */
    private static List<Node> candidates(Node group) {
        Set<String> seen = new HashSet<>();
        return group.descendants().stream()
                .filter(node -> node.isNumeric() && node.rank() >= 2 && node.rank() <= 4 && seen.add(node.identity()))
                .toList();
    }

    private static String list(List<Node> nodes) {
        List<String> names = nodes.stream()
                .limit(MAX_LISTED)
                .map(node -> node.path() + (node.isGroup() ? "" : " " + Arrays.toString(node.shape())))
                .toList();
        int more = nodes.size() - names.size();
        return String.join(", ", names) + (more > 0 ? " and " + more + " more" : "");
    }
}
