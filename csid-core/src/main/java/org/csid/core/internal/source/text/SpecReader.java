package org.csid.core.internal.source.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.csid.core.internal.source.CutOffException;
import org.csid.core.internal.text.Header;
import org.csid.core.internal.text.NumberRows;
import org.csid.core.internal.text.TextLine;

/** The spectra of a SPEC file, which is also what PyMca saves as .mca. Several spectra are the points of a line. */
final class SpecReader implements SpectrumReader {
    @Override
    public String name() {
        return "SPEC MCA";
    }

    @Override
    public boolean recognises(List<TextLine> lines) {
        return SpectrumReader.has(lines, "@A") || SpectrumReader.has(lines, "#@CHANN");
    }

    @Override
    public Contents read(List<TextLine> lines) throws IOException {
        var header = new Header();
        List<Reading> readings = new ArrayList<>();
        List<TextLine> spectrum = new ArrayList<>();
        int sincePoint = 0;
        boolean hasPoints = false;
        for (TextLine line : lines) {
            String text = line.bare();
            if (line.startsWith("@A") || !spectrum.isEmpty()) {
                spectrum.add(new TextLine(
                        line.number(), text.replaceFirst("^@[Aa]\\d*", "").replace('\\', ' ')));
                if (!text.endsWith("\\")) {
                    readings.add(reading(spectrum, header));
                    spectrum.clear();
                    sincePoint++;
                }
            } else if (text.startsWith("#")) {
                String[] entry = text.substring(1).split("\\s+", 2);
                header.add(entry[0], entry.length > 1 ? entry[1] : "");
                sincePoint = line.startsWith("#S ") ? 0 : sincePoint;
            } else if (NumberRows.isRow(line)) {
                hasPoints = true;
                sincePoint = 0;
            }
            if (hasPoints && sincePoint > 1) {
                throw line.refusal(
                        "ends a second spectrum of one point, and SPEC files of several detectors are not read");
            }
        }
        if (readings.isEmpty() || !spectrum.isEmpty()) {
            throw new CutOffException("it ends before its last spectrum does");
        }
        return new Contents(readings, false, header.entries(), List.of());
    }

    private static Reading reading(List<TextLine> lines, Header header) throws IOException {
        double[] channels = header.numbers("@CHANN");
        double[] counts = NumberRows.flat(lines, channels.length > 0 ? (int) channels[0] : 2 * lines.size());
        double first = channels.length > 1 ? channels[1] : 0;
        double step = channels.length > 3 ? Math.max(channels[3], 1) : 1;
        int saved = channels.length > 2 ? (int) ((channels[2] - first) / step) + 1 : counts.length;
        if (counts.length == 0 || counts.length != Reading.item(channels, 0)) {
            SpectrumReader.requireCount(counts.length, saved);
        }
        double[] terms = header.numbers("@CALIB");
        for (int power = 1; power < terms.length; power++) {
            terms[power] *= Math.pow(step, power);
        }
        double[] times = header.numbers("@CTIME");
        return new Reading(
                counts,
                Reading.calibration(terms, first / step, "keV"),
                Reading.item(times, 1),
                Reading.item(times, 2));
    }
}
