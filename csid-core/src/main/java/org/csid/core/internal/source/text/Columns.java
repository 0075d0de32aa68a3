package org.csid.core.internal.source.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.csid.core.internal.text.Header;
import org.csid.core.internal.text.Heading;
import org.csid.core.internal.text.SpectrumKeys;
import org.csid.core.internal.text.Table;
import org.csid.core.internal.text.TextLine;
import org.csid.format.Axis;

/** Plain columns, and XDI, which is plain columns under a header that names them. */
public record Columns(Table table, Map<String, String> metadata) {
    private static final List<String> ABSORPTION = List.of("mutrans", "mufluor", "normtrans", "normfluor", "xmu", "mu");

    static Columns parse(List<TextLine> lines) throws IOException {
        Table table = Table.parse(lines, OptionalInt.empty());
        Header header = TableHeader.of(table.notes());
        List<Heading> headings = new ArrayList<>(table.headings());
        for (int i = 0; i < headings.size(); i++) {
            String[] words = header.text("Column." + (i + 1))
                    .replaceFirst("\\|\\|.*", "")
                    .split("\\s+", -1);
            if (!words[0].isEmpty()) {
                headings.set(i, new Heading(words[0], words.length > 1 ? Heading.unit(words[1]) : ""));
            }
        }
        if (headings.get(0).unit().isEmpty() && headings.size() > 1) {
            // JCAMP's key, which the exports of optical spectrometers keep.
            headings.set(0, new Heading(headings.get(0).name(), Heading.unit(header.text("XUNITS"))));
        }
        Map<String, String> metadata = new LinkedHashMap<>(header.entries());
        metadata.put(SpectrumKeys.FORMAT, lines.get(0).text().contains("XDI/") ? "XDI" : "columns");
        return new Columns(table.withHeadings(headings), metadata);
    }

    /** The spectrum in two columns, counted from 0. */
    Contents select(int x, int y) throws IOException {
        for (int column : new int[] {x, y}) {
            if (column < 0 || column >= table.columns()) {
                throw new IOException("it has no column " + column + ", only 0 to " + (table.columns() - 1));
            }
        }
        return contents(x, table.column(y), table.headings().get(y).name(), List.of());
    }

    /** The one spectrum that the table's shape and titles suggest. If that is a guess, a warning gives the advice. */
    Contents choose(String advice) throws IOException {
        if (table.columns() == 1) {
            return Contents.of(TableHeader.reading(table.column(0), Axis.CHANNELS, metadata), metadata);
        }
        if (table.columns() == 2) {
            boolean swapped = table.rows().size() > 2
                    && Arrays.stream(table.column(0)).allMatch(Double::isFinite)
                    && !isOrdered(table.column(0))
                    && isOrdered(table.column(1))
                    && table.headings().get(0).unit().isEmpty();
            return swapped ? guess(1, 0, advice) : select(0, 1);
        }
        OptionalInt absorption = find(ABSORPTION.stream());
        if (absorption.isPresent()) {
            return select(0, absorption.getAsInt());
        }
        OptionalInt incident = table.find("i0");
        OptionalInt transmitted = find(Stream.of("itrans", "it"));
        OptionalInt signal = transmitted.isPresent() ? transmitted : find(Stream.of("ifluor", "if"));
        if (incident.isPresent() && signal.isPresent()) {
            return absorption(incident.getAsInt(), signal.getAsInt(), transmitted.isPresent(), advice);
        }
        // An export such as "channel, energy, counts" numbers its rows first.
        boolean numbered = axis(table.column(0), Heading.NONE).unit().equals(Axis.CHANNELS.unit());
        int x = table.find("energy").orElse(numbered && isOrdered(table.column(1)) ? 1 : 0);
        return guess(x, find(Stream.of("counts", "intensity")).orElse((x + 1) % table.columns()), advice);
    }

    private Contents guess(int x, int y, String advice) throws IOException {
        return contents(
                x, table.column(y), table.headings().get(y).name(), assumed("columns " + x + " and " + y, advice));
    }

    static Axis axis(double[] x, Heading heading) throws IOException {
        for (int i = 0; i < x.length; i++) {
            if (!Double.isFinite(x[i])) {
                throw new IOException("point " + (i + 1) + " has no x value");
            }
        }
        boolean numbered = x[0] == 0
                || x[0] == 1
                || heading.name().toLowerCase(Locale.ROOT).startsWith("chan");
        if (numbered && heading.unit().isEmpty() && IntStream.range(0, x.length).allMatch(i -> x[i] == x[0] + i)) {
            return Axis.linear(x[0], 1, Axis.CHANNELS.unit());
        }
        return Axis.listed(x, heading.unit());
    }

    static boolean isOrdered(double[] values) {
        return IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1])
                || IntStream.range(1, values.length).allMatch(i -> values[i] < values[i - 1]);
    }

    private Contents absorption(int incident, int signal, boolean transmission, String advice) throws IOException {
        double[] mu = new double[table.rows().size()];
        Arrays.setAll(mu, i -> {
            double ratio = table.rows().get(i)[signal] / table.rows().get(i)[incident];
            return transmission ? -Math.log(ratio) : ratio;
        });
        String name = table.headings().get(signal).name();
        String formula = transmission ? "ln(i0/" + name + ")" : name + "/i0";
        return contents(0, mu, formula, assumed("column 0 and " + formula, advice));
    }

    private List<String> assumed(String choice, String advice) {
        return List.of("of its " + table.columns() + " columns, the spectrum is taken from " + choice + ". " + advice);
    }

    private OptionalInt find(Stream<String> names) {
        return names.flatMapToInt(name -> table.find(name).stream()).findFirst();
    }

    private Contents contents(int x, double[] values, String label, List<String> warnings) throws IOException {
        Heading heading = table.headings().get(x);
        Map<String, String> labelled = new LinkedHashMap<>(metadata);
        labelled.put(SpectrumKeys.X_LABEL, heading.name());
        labelled.put(SpectrumKeys.Y_LABEL, label);
        Reading reading = TableHeader.reading(values, axis(table.column(x), heading), metadata);
        return new Contents(List.of(reading), false, labelled, warnings);
    }
}
