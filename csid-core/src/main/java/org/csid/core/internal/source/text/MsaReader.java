package org.csid.core.internal.source.text;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.csid.core.internal.text.Header;
import org.csid.core.internal.text.Heading;
import org.csid.core.internal.text.NumberRows;
import org.csid.core.internal.text.Numbers;
import org.csid.core.internal.text.SpectrumKeys;
import org.csid.core.internal.text.TextLine;
import org.csid.format.Axis;

/** EMSA/MAS, the .msa of microanalysis. */
final class MsaReader implements SpectrumReader {
    /** A unit may follow the key, as in {@code #LIVETIME -s}. */
    private static final Pattern ENTRY = Pattern.compile("#++\\s*+(\\w++)[^:]*+:(.*)");

    /**
     * The x values are rounded for printing, so they may differ from the header's axis by this fraction of a channel.
     */
    private static final double ROUNDING = 0.05;

    @Override
    public String name() {
        return "EMSA/MAS";
    }

    @Override
    public boolean recognises(List<TextLine> lines) {
        return lines.stream()
                .anyMatch(line -> (line.startsWith("#FORMAT") && line.text().matches("(?i).*EMSA.*"))
                        || line.startsWith("#XPERCHAN"));
    }

    @Override
    public Contents read(List<TextLine> lines) throws IOException {
        int mark = SpectrumReader.dataMark(lines, "#SPECTRUM");
        int end = SpectrumReader.find(lines, mark, "#ENDOFDATA");
        Header header = Header.of(lines.subList(0, mark), ENTRY);
        int stride = header.text("DATATYPE").equalsIgnoreCase("XY") ? 2 : 1;
        int declared = (int) header.number("NPOINTS").orElse(0);
        double[] numbers =
                NumberRows.flat(lines.subList(mark + 1, end), stride * (declared > 0 ? declared : end - mark - 1));
        int points = numbers.length / stride;
        SpectrumReader.requireCount(numbers.length, stride * (declared > 0 ? declared : points));
        double[] values = every(numbers, stride - 1, stride);
        Axis axis = stride == 2 ? listedAxis(header, every(numbers, 0, 2)) : axis(header);
        Map<String, String> metadata = new LinkedHashMap<>(header.entries());
        metadata.put(SpectrumKeys.X_LABEL, header.text("XLABEL"));
        metadata.put(SpectrumKeys.Y_LABEL, header.text("YLABEL"));
        return Contents.of(new Reading(values, axis, time(header, "LIVETIME"), time(header, "REALTIME")), metadata);
    }

    private static double time(Header header, String key) {
        return Numbers.parse(header.text(key).replaceFirst("s(ec)?$", "")).orElse(Double.NaN);
    }

    private static Axis axis(Header header) throws IOException {
        double gain = header.number("XPERCHAN").orElse(0);
        double zero = header.number("OFFSET").orElse(0);
        return gain == 0 || (zero == 0 && gain == 1 && !unit(header).endsWith("eV"))
                ? Axis.CHANNELS
                : Axis.linear(zero, gain, unit(header));
    }

    private static Axis listedAxis(Header header, double[] x) throws IOException {
        Axis stated = axis(header);
        double tolerance = ROUNDING * Math.abs(stated.at(1) - stated.at(0));
        return IntStream.range(0, x.length).allMatch(i -> Math.abs(x[i] - stated.at(i)) <= tolerance)
                ? stated
                : Columns.axis(x, new Heading("", unit(header)));
    }

    private static String unit(Header header) {
        String unit = Heading.parse(header.text("XUNITS")).unit();
        return unit.isEmpty() ? header.text("XUNITS") : unit;
    }

    private static double[] every(double[] numbers, int first, int stride) {
        return IntStream.range(0, numbers.length / stride)
                .mapToDouble(i -> numbers[first + i * stride])
                .toArray();
    }
}
