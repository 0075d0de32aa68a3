package org.csid.core.internal.source.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.csid.core.internal.source.CutOffException;
import org.csid.core.internal.text.Header;
import org.csid.core.internal.text.NumberRows;
import org.csid.core.internal.text.TextLine;
import org.csid.format.Axis;

/** The IAEA's .spe, as QXAS, AXIL and ORTEC's programs write it. */
final class SpeReader implements SpectrumReader {
    /** No X-ray or gamma detector has channels this wide in keV, so a larger gain is in eV, as QXAS writes it. */
    private static final double MAX_GAIN_KEV = 4;

    @Override
    public String name() {
        return "SPE";
    }

    @Override
    public boolean recognises(List<TextLine> lines) {
        return SpectrumReader.has(lines, "$DATA:") || SpectrumReader.has(lines, "$SPEC_ID:");
    }

    @Override
    public Contents read(List<TextLine> lines) throws IOException {
        int mark = SpectrumReader.dataMark(lines, "$DATA:");
        int end = SpectrumReader.find(lines, mark + 2, "$");
        if (SpectrumReader.find(lines, mark + 1, "$DATA:") < lines.size()) {
            throw new IOException("it has more than one $DATA section. Save each spectrum in a file of its own");
        }
        double[] range = NumberRows.flat(lines.subList(mark + 1, mark + 2), 2);
        if (range.length != 2) {
            String cause = "should give the first and the last channel";
            IOException refusal = lines.get(mark + 1).refusal(cause);
            throw mark + 2 == lines.size() ? new CutOffException("it ends before its counts") : refusal;
        }
        int declared = (int) (range[1] - range[0] + 1);
        double[] counts = NumberRows.flat(lines.subList(mark + 2, end), declared);
        // AXIL and Datamuncher write the size in place of the last channel.
        if (counts.length == 0 || counts.length != range[1] || range[0] > 1) {
            SpectrumReader.requireCount(counts.length, declared);
        }
        Header header = sections(lines);
        double[] times = header.numbers("MEAS_TIM");
        Axis axis = axis(header, range[0] > 1 ? range[0] : 0);
        return Contents.of(new Reading(counts, axis, Reading.item(times, 0), Reading.item(times, 1)), header.entries());
    }

    private static Header sections(List<TextLine> lines) {
        var header = new Header();
        for (int start = SpectrumReader.find(lines, 0, "$"), end; start < lines.size(); start = end) {
            end = SpectrumReader.find(lines, start + 1, "$");
            if (!lines.get(start).startsWith("$DATA:")) {
                header.add(
                        lines.get(start).bare().replaceAll("[$:]", ""),
                        lines.subList(start + 1, end).stream()
                                .map(TextLine::bare)
                                .collect(Collectors.joining("\t")));
            }
        }
        return header;
    }

    private static Axis axis(Header header, double firstChannel) throws IOException {
        String key = "MCA_CAL";
        double[] counted = header.numbers(key);
        double[] terms = counted.length > 2 ? Arrays.copyOfRange(counted, 1, counted.length) : new double[2];
        if (terms[1] == 0) {
            key = "ENER_FIT";
            terms = header.numbers(key);
        }
        String text = header.text(key).toLowerCase(Locale.ROOT);
        boolean inEv = !text.endsWith("kev") && (text.endsWith("ev") || Reading.item(terms, 1) > MAX_GAIN_KEV);
        String unit = text.endsWith("mev") ? "MeV" : "keV";
        return Reading.calibration(terms, firstChannel, inEv && unit.equals("keV") ? "eV" : unit);
    }
}
