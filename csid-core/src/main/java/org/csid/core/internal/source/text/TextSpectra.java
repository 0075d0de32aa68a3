package org.csid.core.internal.source.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.csid.core.Setting;
import org.csid.core.internal.source.CutOffException;
import org.csid.core.internal.source.SourceFile;
import org.csid.core.internal.text.SpectrumKeys;
import org.csid.core.internal.text.Text;
import org.csid.core.internal.text.TextLine;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;
import org.csid.format.CsidException;
import org.csid.format.ValueType;
import org.csid.format.Values;

/** Reads a text file in whichever format it is. */
public final class TextSpectra {
    private static final List<SpectrumReader> READERS = List.of(
            new SpxReader(),
            new SpeReader(),
            new AmptekReader(),
            new MsaReader(),
            new GsecarsReader(),
            new SpecReader());

    /** Up to here a double holds every whole number. */
    private static final double MAX_EXACT_INTEGER = 0x1p53;

    /** Makes the caller's own type from what was read. */
    public interface Factory<T> {
        T make(Axis axis, Values values, Map<String, String> metadata, List<String> warnings);
    }

    private TextSpectra() {}

    /** Whether a file holds text, as a .csid never does. False if it cannot be read. */
    public static boolean isText(Path file) {
        try {
            String head = Text.decode(SourceFile.of(file).head());
            return !head.isEmpty() && Text.isText(head);
        } catch (IOException e) {
            return false;
        }
    }

    /** The file's only spectrum: that of one detector, or the sum of all. */
    public static <T> T spectrum(Path file, OptionalInt detector, Factory<T> factory) {
        try {
            return spectrum(file, read(lines(file)), detector, factory);
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    /** The spectrum in two columns of a table, counted from 0. */
    public static <T> T spectrum(Path file, int x, int y, Factory<T> factory) {
        try {
            return spectrum(file, table(file).select(x, y), OptionalInt.empty(), factory);
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    /** All columns of a plain or XDI table, with their names and units. */
    public static Columns table(Path file) {
        try {
            List<TextLine> lines = lines(file);
            Optional<SpectrumReader> reader = readerOf(lines);
            if (reader.isPresent()) {
                throw new BadRequestException(
                        file + " is in the " + reader.get().name() + " format, which has no columns to choose from.");
            }
            return Columns.parse(lines);
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    static List<TextLine> lines(Path file) throws IOException {
        String text = Text.read(file);
        if (!Text.isText(text)) {
            throw new IOException("it is binary, and a single spectrum is read from text. Try converting it to a scan");
        }
        List<TextLine> lines = TextLine.split(text);
        if (lines.isEmpty()) {
            throw new CutOffException("it is empty");
        }
        return lines;
    }

    static Optional<SpectrumReader> readerOf(List<TextLine> lines) {
        List<TextLine> worded = lines.stream()
                .filter(line -> !Character.isDigit(line.text().charAt(0)))
                .toList();
        return READERS.stream().filter(reader -> reader.recognises(worded)).findFirst();
    }

    static Contents read(List<TextLine> lines) throws IOException {
        Optional<SpectrumReader> reader = readerOf(lines);
        if (reader.isEmpty()) {
            Columns columns = Columns.parse(lines);
            return TableLayout.isOneSpectrum(columns.table())
                    ? columns.choose("Choose others with " + Setting.COLUMNS)
                    : TableLayout.byRow(columns);
        }
        Contents contents = reader.get().read(lines);
        Map<String, String> metadata = new LinkedHashMap<>(contents.metadata());
        metadata.put(SpectrumKeys.FORMAT, reader.get().name());
        return new Contents(contents.readings(), contents.areDetectors(), metadata, contents.warnings());
    }

    static boolean isWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) <= MAX_EXACT_INTEGER;
    }

    private static <T> T spectrum(Path file, Contents contents, OptionalInt detector, Factory<T> factory)
            throws IOException {
        List<Reading> readings = contents.readings();
        if (readings.size() > 1 && !contents.areDetectors()) {
            throw new IOException("it holds " + readings.size() + " spectra. Convert them to a scan,"
                    + " or if it is a table, pick two columns with " + Setting.COLUMNS);
        }
        if (detector.isPresent() && (detector.getAsInt() < 0 || detector.getAsInt() >= readings.size())) {
            throw new BadRequestException(
                    file + " has no detector " + detector.getAsInt() + ", only 0 to " + (readings.size() - 1) + ".");
        }
        Reading reading = detector.isPresent() ? readings.get(detector.getAsInt()) : sum(readings);
        Map<String, String> metadata = new LinkedHashMap<>(contents.metadata());
        metadata.put(
                SpectrumKeys.LIVE_TIME, Double.isNaN(reading.liveTime()) ? "" : Double.toString(reading.liveTime()));
        metadata.put(
                SpectrumKeys.REAL_TIME, Double.isNaN(reading.realTime()) ? "" : Double.toString(reading.realTime()));
        metadata.values().removeIf(String::isEmpty);
        List<String> warnings = contents.warnings().stream()
                .map(clause -> file + ": " + clause + ".")
                .toList();
        return factory.make(reading.axis(), values(reading.values()), metadata, warnings);
    }

    private static Reading sum(List<Reading> detectors) throws IOException {
        Reading first = detectors.get(0);
        if (!detectors.stream().allMatch(reading -> reading.axis().equals(first.axis()))) {
            throw new IOException("its " + detectors.size() + " detectors have different calibrations."
                    + " Pick one with " + Setting.DETECTOR + ", or keep them all by converting the file");
        }
        double[] sum = first.values().clone();
        for (Reading other : detectors.subList(1, detectors.size())) {
            Arrays.setAll(sum, i -> sum[i] + other.values()[i]);
        }
        return new Reading(
                sum,
                first.axis(),
                detectors.stream().mapToDouble(Reading::liveTime).average().orElseThrow(),
                detectors.stream().mapToDouble(Reading::realTime).average().orElseThrow());
    }

    private static Values values(double[] numbers) {
        return Arrays.stream(numbers).allMatch(TextSpectra::isWhole)
                ? Values.wrap(
                        ValueType.INT64,
                        Arrays.stream(numbers).mapToLong(v -> (long) v).toArray())
                : Values.of(numbers);
    }

    private static CsidException failure(Path file, IOException cause) {
        return CsidException.of("Cannot read " + file, cause);
    }
}
