package org.csid.core.internal.source.edf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.csid.core.internal.source.CutOffException;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.source.Source;
import org.csid.format.Detector;
import org.csid.format.Plane;
import org.csid.format.Scan;
import org.csid.format.internal.io.IoErrors;

/**
 * The files of one line of an XIA set, which open as one source.
 *
 * @param elements the numbers of the set's detectors
 * @param detectors the files that this line has, by those numbers; at least one
 * @param hasStatistics whether the set has statistics, even if this line has none
 * @param last whether the line's files may be cut off
 */
public record XiaLine(
        List<Integer> elements,
        Map<Integer, Member> detectors,
        boolean hasStatistics,
        Optional<Member> statistics,
        List<Monitor> monitors,
        boolean last) {

    /** One of the files, not yet open. */
    public record Member(String name, Opener opener) {}

    @FunctionalInterface
    public interface Opener {
        Source open(ReadOptions options) throws IOException;
    }

    /** The row of a counter's image that goes with the line. */
    public record Monitor(String counter, Member image, int row) {}

    /** The file that stands for the line in messages. */
    public String name() {
        return detectors.values().iterator().next().name();
    }

    public Source open(ReadOptions given) throws IOException {
        ReadOptions options = given.withChannelsFirst(false);
        List<Source> sources = new ArrayList<>();
        try {
            for (Member member : detectors.values()) {
                sources.add(open(member, options));
                requireAlike(sources.get(0), sources.get(sources.size() - 1), member);
            }
            return join(sources, options);
        } catch (IOException | RuntimeException e) {
            Joined.closeAll(sources);
            throw e;
        }
    }

    private Source open(Member member, ReadOptions options) throws IOException {
        try {
            return member.opener().open(options);
        } catch (CutOffException e) {
            throw new CutOffException(blame(member, e.getMessage() == null ? "it is cut off" : e.getMessage()));
        } catch (IOException e) {
            throw new IOException(blame(member, IoErrors.describe(e)), e);
        }
    }

    private String blame(Member member, String clause) {
        return member.name().equals(name()) ? clause : "it goes with " + member.name() + ", and there " + clause;
    }

    private void requireAlike(Source first, Source other, Member member) throws IOException {
        Scan scan = other.scan();
        if (scan.channels() != first.scan().channels()
                || scan.valueType() != first.scan().valueType()) {
            throw new IOException("it has " + first.scan().channels() + " channels of "
                    + first.scan().valueType() + ", but " + member.name() + " has " + scan.channels() + " of "
                    + scan.valueType());
        }
        if (scan.detectors().size() > 1 || (!last && other.present() < scan.pixels())) {
            throw new IOException(blame(member, "it is cut off, or is not one detector's line"));
        }
    }

    private Source join(List<Source> sources, ReadOptions options) throws IOException {
        Scan widest = sources.stream()
                .map(Source::scan)
                .max(Comparator.comparingInt(Scan::pixels))
                .orElseThrow();
        int present = sources.stream().mapToInt(Source::present).max().orElseThrow();
        int measured = sources.size() < elements.size()
                ? 0
                : sources.stream().mapToInt(Source::present).min().orElseThrow();
        if (measured < present) {
            options.warnings()
                    .accept("In the line of " + name() + " a detector's spectra are missing, so " + (present - measured)
                            + " pixels are marked as not measured.");
        }
        List<Detector> named = new ArrayList<>();
        List<Integer> recorded = new ArrayList<>();
        List<Plane> planes = new ArrayList<>();
        for (int element : elements) {
            // A line that lacks a detector counts as not measured, so its description only has to match the other
            // lines'.
            Scan own = sources.get(Math.max(0, List.copyOf(detectors.keySet()).indexOf(element)))
                    .scan();
            String stated = XiaStatistic.entry(own.metadata(), "xdet");
            recorded.add(stated.matches("\\d{1,4}") ? Integer.parseInt(stated) : element);
            if (hasStatistics) {
                planes.addAll(XiaStatistic.planes(named.size(), own.metadata(), options.warnings()));
            }
            named.add(new Detector(
                    XiaStatistic.detectorName(element), own.detectors().get(0).axis()));
        }
        List<double[]> values = hasStatistics ? readStatistics(recorded, present, options) : new ArrayList<>();
        for (Monitor monitor : monitors) {
            planes.add(new Plane(monitor.counter(), ""));
            values.add(readMonitor(monitor, present, options));
        }
        var scan = new Scan(
                widest.rows(),
                widest.columns(),
                widest.channels(),
                widest.valueType(),
                named,
                planes,
                widest.pixelSize(),
                sources.get(0).scan().metadata());
        return new Joined(scan, sources, values, present, measured);
    }

    /** Five planes for each detector, with NaN where the file says nothing. */
    private List<double[]> readStatistics(List<Integer> wanted, int pixels, ReadOptions options) throws IOException {
        int kinds = XiaStatistic.values().length;
        List<double[]> planes = new ArrayList<>();
        for (int i = 0; i < wanted.size() * kinds; i++) {
            planes.add(unknown(pixels));
        }
        int rows = 0;
        if (statistics.isPresent()) {
            try (Source table = open(statistics.get(), options)) {
                List<Integer> blocks = blocks(table.scan(), wanted, statistics.get());
                for (; rows < Math.min(pixels, table.present()); rows++) {
                    double[] row = row(table, rows);
                    for (int i = 0; i < planes.size(); i++) {
                        double stored = row[blocks.get(i / kinds) * XiaStatistic.COLUMNS + 1 + i % kinds];
                        planes.get(i)[rows] = XiaStatistic.values()[i % kinds].inUnits(stored);
                    }
                }
            } catch (CutOffException e) {
                // The spectra are still usable without their statistics.
            }
        }
        if (rows < pixels) {
            options.warnings()
                    .accept("The statistics of " + (pixels - rows) + " pixels of " + name()
                            + " are missing, and are NaN.");
        }
        return planes;
    }

    /** Which block of columns is each detector's: by number, or else by order if the counts agree. */
    private List<Integer> blocks(Scan table, List<Integer> wanted, Member file) throws IOException {
        int count = table.channels() / XiaStatistic.COLUMNS;
        String stated = XiaStatistic.entry(table.metadata(), "xnb");
        if (table.channels() % XiaStatistic.COLUMNS != 0 || !stated.matches("|0*" + count)) {
            throw new IOException(blame(file, "its " + table.channels() + " columns are not six for each detector"));
        }
        List<Integer> listed = XiaStatistic.elements(table.metadata(), count);
        if (listed.containsAll(wanted)) {
            return wanted.stream().map(listed::indexOf).toList();
        }
        if (count != wanted.size()) {
            throw new IOException(blame(file, "it has the statistics of detectors " + listed + ", not " + wanted));
        }
        return IntStream.range(0, count).boxed().toList();
    }

    private double[] readMonitor(Monitor monitor, int pixels, ReadOptions options) throws IOException {
        double[] values = unknown(pixels);
        try (Source image = open(monitor.image(), options)) {
            if (monitor.row() < image.present()) {
                double[] row = row(image, monitor.row());
                System.arraycopy(row, 0, values, 0, Math.min(pixels, row.length));
            } else {
                options.warnings().accept("The last lines of " + monitor.image().name() + " are missing, and are NaN.");
            }
        }
        return values;
    }

    private static double[] unknown(int pixels) {
        double[] values = new double[pixels];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    private static double[] row(Source table, int index) throws IOException {
        var type = table.scan().valueType();
        double[] row = new double[table.scan().channels()];
        ByteBuffer bytes = ByteBuffer.allocate(row.length * type.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        table.read(0, index, 1, bytes, 0);
        Arrays.setAll(row, i -> type.toDouble(type.get(bytes, i * type.bytes())));
        return row;
    }

    /** @param measured how many spectra, from the first, all detectors have */
    private record Joined(Scan scan, List<Source> detectors, List<double[]> planes, int present, int measured)
            implements Source {
        @Override
        public boolean isMeasured(int spectrum) {
            return spectrum < measured;
        }

        @Override
        public void read(int detector, int first, int count, ByteBuffer out, int offset) throws IOException {
            if (first < measured) {
                detectors.get(detector).read(0, first, Math.min(count, measured - first), out, offset);
            }
        }

        @Override
        public void readPlane(int plane, int first, int count, double[] out, int offset) {
            System.arraycopy(planes.get(plane), first, out, offset, count);
        }

        @Override
        public void close() throws IOException {
            closeAll(detectors);
        }

        static void closeAll(List<Source> sources) throws IOException {
            for (Source source : sources) {
                source.close();
            }
        }
    }
}
