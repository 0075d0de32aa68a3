package org.csid.core.internal.source.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.source.Source;
import org.csid.core.internal.text.SpectrumKeys;
import org.csid.format.Detector;
import org.csid.format.Plane;
import org.csid.format.Scan;
import org.csid.format.ValueType;

/**
 * The spectra of a text file, as one row of a scan.
 *
 * @param spectra those of the row's points, or of the detectors of its only point
 * @param planes one for each of the scan's planes
 */
record TextSource(Scan scan, int present, ParsedSpectra spectra, List<double[]> planes) implements Source {
    /** @param cutOff whether the file ends within a further spectrum */
    static TextSource of(Contents contents, boolean cutOff, ReadOptions options) throws IOException {
        List<Reading> readings = contents.readings();
        Reading first = readings.get(0);
        for (Reading reading : readings) {
            if (reading.values().length != first.values().length) {
                throw new IOException("it holds spectra of " + first.values().length + " and of "
                        + reading.values().length + " channels");
            }
            if (!contents.areDetectors() && !reading.axis().equals(first.axis())) {
                options.warnings()
                        .accept("The spectra of a text file differ in calibration; that of the first is kept.");
            }
        }
        if (readings.stream()
                .flatMapToDouble(reading -> Arrays.stream(reading.values()))
                .anyMatch(Double::isNaN)) {
            options.warnings().accept("Some cells of a text file are empty or hold no number. They are stored as NaN.");
        }
        contents.warnings().forEach(clause -> options.warnings().accept("Reading a table: " + clause + "."));
        List<List<Reading>> byDetector =
                contents.areDetectors() ? readings.stream().map(List::of).toList() : List.of(readings);
        List<Detector> detectors = new ArrayList<>();
        Map<Plane, double[]> planes = new LinkedHashMap<>();
        for (List<Reading> row : byDetector) {
            int number = byDetector.size() == 1 ? -1 : detectors.size();
            detectors.add(new Detector(
                    number < 0 ? "detector" : "detector " + number, row.get(0).axis()));
            addTimes(planes, Plane.LIVE_TIME, number, row, Reading::liveTime);
            addTimes(planes, SpectrumKeys.REAL_TIME, number, row, Reading::realTime);
        }
        int points = byDetector.get(0).size();
        Map<String, String> metadata = new LinkedHashMap<>(contents.metadata());
        metadata.values().removeIf(String::isEmpty);
        var scan = new Scan(
                1,
                cutOff ? points + 1 : points,
                first.values().length,
                narrowestType(readings),
                detectors,
                List.copyOf(planes.keySet()),
                Optional.empty(),
                metadata);
        return new TextSource(scan, points, ParsedSpectra.of(readings), List.copyOf(planes.values()));
    }

    @Override
    public boolean isUntyped() {
        return true;
    }

    @Override
    public Source widenedTo(ValueType type) {
        return new TextSource(Source.widen(scan, type), present, spectra, planes);
    }

    @Override
    public void read(int detector, int first, int count, ByteBuffer out, int offset) throws IOException {
        ValueType type = scan.valueType();
        int at = offset;
        for (int point = first; point < first + count; point++) {
            for (double value : spectra.get(detector * present + point)) {
                type.put(out, at, type.isFloat() ? Double.doubleToRawLongBits(value) : (long) value);
                at += type.bytes();
            }
        }
    }

    @Override
    public void readPlane(int plane, int first, int count, double[] out, int offset) {
        System.arraycopy(planes.get(plane), first, out, offset, count);
    }

    @Override
    public void close() throws IOException {
        spectra.close();
    }

    private static void addTimes(
            Map<Plane, double[]> planes, String name, int detector, List<Reading> row, ToDoubleFunction<Reading> time) {
        if (!Double.isNaN(time.applyAsDouble(row.get(0)))) {
            planes.put(
                    new Plane(detector < 0 ? name : Plane.nameFor(name, detector), "s"),
                    row.stream().mapToDouble(time).toArray());
        }
    }

    private static ValueType narrowestType(List<Reading> readings) {
        ValueType type = ValueType.INT32;
        for (Reading reading : readings) {
            for (double value : reading.values()) {
                if (!TextSpectra.isWhole(value)) {
                    return ValueType.FLOAT64;
                }
                if (value != (int) value) {
                    type = ValueType.INT64;
                }
            }
        }
        return type;
    }
}
