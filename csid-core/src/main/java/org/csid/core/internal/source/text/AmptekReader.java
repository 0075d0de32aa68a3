package org.csid.core.internal.source.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.csid.core.internal.source.CutOffException;
import org.csid.core.internal.text.Header;
import org.csid.core.internal.text.Heading;
import org.csid.core.internal.text.NumberRows;
import org.csid.core.internal.text.TextLine;
import org.csid.format.Axis;

/** Amptek's .mca. */
final class AmptekReader implements SpectrumReader {
    private static final Pattern ENTRY = Pattern.compile("([A-Za-z][\\w ]*?)(?: - |=|: )([^;]*).*");

    @Override
    public String name() {
        return "Amptek MCA";
    }

    @Override
    public boolean recognises(List<TextLine> lines) {
        return SpectrumReader.has(lines, "<<PMCA") || SpectrumReader.has(lines, "<<DATA>>");
    }

    @Override
    public Contents read(List<TextLine> lines) throws IOException {
        int mark = SpectrumReader.dataMark(lines, "<<DATA>>");
        int end = SpectrumReader.find(lines, mark + 1, "<<");
        double[] counts = NumberRows.flat(lines.subList(mark + 1, end), end - mark - 1);
        if (counts.length == 0 || (end == lines.size() && Integer.bitCount(counts.length) != 1)) {
            throw new CutOffException("it ends after " + counts.length + " counts, before <<END>>");
        }
        List<TextLine> others = new ArrayList<>(lines.subList(0, mark));
        others.addAll(lines.subList(end, lines.size()));
        Header header = Header.of(others, ENTRY);
        double live = header.number("LIVE_TIME").orElse(Double.NaN);
        double real = header.number("REAL_TIME").orElse(Double.NaN);
        return Contents.of(new Reading(counts, axis(others, header), live, real), header.entries());
    }

    /** The straight line through the pairs of channel and energy. */
    private static Axis axis(List<TextLine> lines, Header header) throws IOException {
        int start = Math.min(SpectrumReader.find(lines, 0, "<<CALIBRATION>>") + 1, lines.size());
        List<TextLine> pairs = lines.subList(start, SpectrumReader.find(lines, start, "<<")).stream()
                .filter(line -> !line.startsWith("LABEL") && !line.isComment())
                .toList();
        var line = new SimpleRegression();
        for (double[] pair : NumberRows.rows(pairs, OptionalInt.of(2))) {
            if (pair.length != 2) {
                throw new IOException("each line of its calibration must hold a channel and an energy");
            }
            line.addData(pair[0], pair[1]);
        }
        if (Double.isNaN(line.getSlope())) {
            return Axis.CHANNELS;
        }
        // The label is free text, which users leave as "Channel" while they enter keV.
        String label = Heading.parse(header.text("LABEL")).unit();
        return Reading.calibration(
                new double[] {line.getIntercept(), line.getSlope()}, 0, label.isEmpty() ? "keV" : label);
    }
}
