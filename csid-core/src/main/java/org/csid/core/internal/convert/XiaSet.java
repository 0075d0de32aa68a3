package org.csid.core.internal.convert;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.csid.core.internal.base.FileErrors;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.source.Source;
import org.csid.core.internal.source.edf.XiaLine;
import org.csid.core.internal.source.edf.XiaName;
import org.csid.core.internal.unpack.InputFile;
import org.csid.core.internal.unpack.Unpacker;
import org.csid.format.CsidException;
import org.csid.format.Scan;

/**
 * The series that XIA electronics write for one scan, to be read side by side.
 *
 * @param elements each detector's files, by its number
 * @param monitors images of the whole scan, by the counter's name
 */
record XiaSet(XiaName name, Map<Integer, Series> elements, Optional<Series> statistics, Map<String, InputFile> monitors)
        implements ScanCandidate {

    /**
     * Finds the sets, and removes from the list all that belongs to them. That includes the sums of their detectors,
     * which would count each photon twice.
     *
     * @param around where to look for statistics and monitors
     */
    static List<XiaSet> takeFrom(List<Series> series, List<InputFile> around) {
        Map<String, XiaName> names = new TreeMap<>();
        Set<String> withSpectra = new HashSet<>();
        for (Series one : series) {
            nameOf(one).filter(XiaName::isElement).ifPresent(name -> names.put(name.set(), name));
            nameOf(one).filter(name -> !name.isStatistics()).ifPresent(name -> withSpectra.add(name.set()));
        }
        List<XiaSet> sets = new ArrayList<>();
        for (XiaName name : names.values()) {
            Map<Integer, Series> elements = new TreeMap<>();
            for (Series one : series) {
                nameOf(one)
                        .filter(other -> other.isElement() && other.set().equals(name.set()))
                        .ifPresent(other -> elements.put(other.element(), one));
            }
            Optional<Series> statistics = Series.among(around).stream()
                    .filter(one -> nameOf(one)
                            .filter(other -> other.isStatistics() && other.set().equals(name.set()))
                            .isPresent())
                    .findFirst();
            sets.add(new XiaSet(name, elements, statistics, monitors(name, names.values(), around)));
        }
        Set<String> counted = series.stream()
                .flatMap(one -> nameOf(one).filter(XiaName::isCount).stream())
                .map(XiaName::set)
                .collect(Collectors.toSet());
        series.removeIf(one -> nameOf(one)
                .filter(name -> names.containsKey(name.set())
                        || (name.isStatistics() && withSpectra.contains(name.set()))
                        || (!name.isCount() && counted.contains(name.set())))
                .isPresent());
        series.removeIf(one -> names.values().stream()
                .anyMatch(name -> name.monitor(one.first().entry()).isPresent()));
        return sets;
    }

    private static Optional<XiaName> nameOf(Series series) {
        return XiaName.of(series.pattern());
    }

    private static Map<String, InputFile> monitors(XiaName name, Collection<XiaName> all, List<InputFile> around) {
        Map<String, InputFile> monitors = new TreeMap<>();
        for (InputFile file : around) {
            // The longest prefix wins: if there is a scan map_b, "map_b_i0" is its monitor i0, not map's monitor b_i0.
            boolean belongsToOtherScan = all.stream()
                    .anyMatch(other -> other.prefix().length() > name.prefix().length()
                            && other.monitor(file.entry()).isPresent());
            if (!belongsToOtherScan) {
                name.monitor(file.entry()).ifPresent(counter -> monitors.put(counter, file));
            }
        }
        return monitors;
    }

    @Override
    public String label() {
        return name.pattern();
    }

    @Override
    public String format() {
        return "EDF";
    }

    @Override
    public int length() {
        return lines().size();
    }

    @Override
    public boolean isNumbered() {
        return true;
    }

    @Override
    public List<InputFile> files() {
        List<Series> series = new ArrayList<>(elements.values());
        statistics.ifPresent(series::add);
        List<InputFile> files = new ArrayList<>();
        series.forEach(one -> one.members().forEach(member -> files.add(member.file())));
        files.addAll(monitors.values());
        return files;
    }

    private TreeSet<Long> lines() {
        return elements.values().stream()
                .flatMap(series -> series.members().stream())
                .map(Series.Member::number)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public List<Part> parts(Unpacker unpacker, Consumer<String> warnings) {
        TreeSet<Long> lines = lines();
        Map<Integer, Map<Long, InputFile>> spectra = new TreeMap<>();
        elements.forEach((element, series) -> spectra.put(element, series.byNumber()));
        Map<Long, InputFile> rates = statistics.map(Series::byNumber).orElse(Map.of());
        Map<String, Long> topLines = topLines(unpacker, lines, warnings);
        List<Part> parts = new ArrayList<>();
        for (long line : lines) {
            Map<Integer, XiaLine.Member> detectors = new TreeMap<>();
            spectra.forEach((element, files) -> Optional.ofNullable(files.get(line))
                    .ifPresent(file -> detectors.put(element, member(file, unpacker))));
            List<XiaLine.Monitor> rows = new ArrayList<>();
            monitors.forEach((counter, file) -> Optional.ofNullable(topLines.get(counter))
                    .ifPresent(
                            top -> rows.add(new XiaLine.Monitor(counter, member(file, unpacker), (int) (line - top)))));
            var files = new XiaLine(
                    List.copyOf(elements.keySet()),
                    detectors,
                    statistics.isPresent(),
                    Optional.ofNullable(rates.get(line)).map(file -> member(file, unpacker)),
                    rows,
                    line == lines.last());
            parts.add(new Part(files.name(), line, files::open));
        }
        return parts;
    }

    private static XiaLine.Member member(InputFile file, Unpacker unpacker) {
        return new XiaLine.Member(file.name(), options -> Formats.open(file, unpacker, options));
    }

    /** For each monitor that fits the scan, the number of the line that its first row belongs to. */
    private Map<String, Long> topLines(Unpacker unpacker, TreeSet<Long> lines, Consumer<String> warnings) {
        Map<String, Long> tops = new TreeMap<>();
        monitors.forEach((counter, file) -> {
            Scan image = describe(file, unpacker);
            int width = describe(elements.values().iterator().next().first(), unpacker)
                    .pixels();
            long span = lines.last() - lines.first() + 1;
            // Each of the image's rows reads as a spectrum. A scan that lacks lines at its start cannot be aligned.
            if (image.channels() == width && (image.pixels() == span || lines.first() == 0)) {
                tops.put(counter, lines.first());
            } else {
                warnings.accept("The monitor " + file.name() + " has " + image.pixels() + " x " + image.channels()
                        + " values where the scan has " + span + " x " + width + " pixels, and was left out.");
            }
        });
        return tops;
    }

    private static Scan describe(InputFile file, Unpacker unpacker) {
        try (Source source = Formats.open(file, unpacker, ReadOptions.NONE)) {
            return source.scan();
        } catch (IOException | CsidException e) {
            throw FileErrors.reading(file.name(), e);
        }
    }
}
