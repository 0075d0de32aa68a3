package org.csid.core.internal.convert;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.csid.core.Progress;
import org.csid.core.internal.base.FileErrors;
import org.csid.core.internal.source.CutOffException;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.source.Source;
import org.csid.format.CsidException;
import org.csid.format.Detector;
import org.csid.format.Plane;
import org.csid.format.Scan;

/**
 * The descriptions of all files of a series. They are read first, so that a bad file is refused before any work is
 * done.
 *
 * @param first the first file's description, whose calibration and metadata are used for the whole scan
 */
record Survey(Scan first, List<Entry> entries) {
    /** @param present fewer than {@code declared} only in the last file */
    record Entry(Part part, int declared, int present) {}

    /** What all files of a series must share, in words. */
    static String kind(Scan scan) {
        return kind(scan, scan.valueType().toString());
    }

    private static String kind(Scan scan, String type) {
        int detectors = scan.detectors().size();
        var kind = new StringBuilder(scan.channels() + " channels of " + type);
        if (detectors > 1) {
            kind.append(" from ").append(detectors).append(" detectors");
        }
        for (Plane plane : scan.planes()) {
            kind.append(", ").append(plane.name());
        }
        return kind.toString();
    }

    static Survey of(List<Part> parts, ReadOptions options, Progress progress) {
        List<Entry> entries = new ArrayList<>();
        Map<String, List<Part>> byKind = new LinkedHashMap<>();
        Scan first = null;
        boolean calibrationsDiffer = false;
        for (Part part : parts) {
            if (progress.isCancelled()) {
                throw new CancellationException();
            }
            boolean last = entries.size() == parts.size() - 1;
            try (Source source = part.opener().open(options)) {
                Scan scan = source.scan();
                requireLine(source, last);
                first = first == null ? scan : first;
                if (source.isUntyped()) {
                    first = Source.widen(first, scan.valueType());
                }
                if (!calibrationsDiffer && !sameAxes(first.detectors(), scan.detectors())) {
                    calibrationsDiffer = true;
                    options.warnings()
                            .accept(part.name() + " has another calibration than "
                                    + parts.get(0).name() + ", whose calibration is kept.");
                }
                String kind = source.isUntyped() ? kind(scan, "text") : kind(scan);
                byKind.computeIfAbsent(kind, key -> new ArrayList<>()).add(part);
                entries.add(new Entry(part, scan.pixels(), source.present()));
            } catch (CutOffException e) {
                if (!last) {
                    throw FileErrors.reading(part.name(), e);
                }
                entries.add(new Entry(part, 0, 0));
            } catch (IOException | CsidException e) {
                throw FileErrors.reading(part.name(), e);
            }
            progress.report((double) entries.size() / parts.size());
        }
        if (first == null) {
            throw new CsidException(parts.get(0).name() + " holds no spectrum.");
        }
        requireOneKind(byKind);
        return new Survey(first, entries);
    }

    private static void requireLine(Source source, boolean last) throws IOException {
        Scan scan = source.scan();
        if (scan.rows() > 1 && scan.columns() > 1) {
            throw new IOException("it holds a whole map of " + scan.rows() + " x " + scan.columns()
                    + " pixels, not a line of one. Convert one file at a time");
        }
        if (!last && source.present() < scan.pixels()) {
            throw new IOException("it is cut off after " + source.present() + " of its " + scan.pixels()
                    + " spectra. Copy it again, or move it away to leave its line out");
        }
    }

    private static boolean sameAxes(List<Detector> some, List<Detector> others) {
        for (int i = 0; i < Math.min(some.size(), others.size()); i++) {
            if (!some.get(i).axis().equals(others.get(i).axis())) {
                return false;
            }
        }
        return true;
    }

    /** Refuses files of mixed kinds. The error names one of the less common kind, even if it is the first file. */
    private static void requireOneKind(Map<String, List<Part>> byKind) {
        if (byKind.size() > 1) {
            List<Map.Entry<String, List<Part>>> kinds = new ArrayList<>(byKind.entrySet());
            kinds.sort((a, b) -> b.getValue().size() - a.getValue().size());
            throw new CsidException(kinds.get(1).getValue().get(0).name() + " has "
                    + kinds.get(1).getKey() + ", but "
                    + kinds.get(0).getValue().get(0).name() + " has "
                    + kinds.get(0).getKey() + ".");
        }
    }
}
