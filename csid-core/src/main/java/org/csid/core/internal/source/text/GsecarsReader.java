package org.csid.core.internal.source.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.csid.core.internal.text.Header;
import org.csid.core.internal.text.NumberRows;
import org.csid.core.internal.text.TextLine;
import org.csid.format.Scan;

/** The .mca of GSECARS and Larch, with a column for each detector. */
final class GsecarsReader implements SpectrumReader {
    private static final Pattern ENTRY = Pattern.compile("(\\w+):(.*)");

    @Override
    public String name() {
        return "GSECARS MCA";
    }

    @Override
    public boolean recognises(List<TextLine> lines) {
        return SpectrumReader.has(lines, "ELEMENTS:") && SpectrumReader.has(lines, "CHANNELS:");
    }

    @Override
    public Contents read(List<TextLine> lines) throws IOException {
        int mark = SpectrumReader.dataMark(lines, "DATA:");
        Header header = Header.of(lines.subList(0, mark), ENTRY);
        int detectors = (int) header.number("ELEMENTS").orElse(1);
        int channels = (int) Reading.item(header.numbers("CHANNELS"), 0);
        if (detectors < 1 || detectors > Scan.MAX_DETECTORS || channels < 1 || channels > Scan.MAX_CHANNELS) {
            throw new IOException("it declares " + detectors + " detectors of " + channels + " channels");
        }
        double[] all = NumberRows.flat(lines.subList(mark + 1, lines.size()), detectors * channels);
        SpectrumReader.requireCount(all.length, detectors * channels);
        List<Reading> readings = new ArrayList<>();
        for (int detector = 0; detector < detectors; detector++) {
            double[] counts = new double[channels];
            for (int channel = 0; channel < channels; channel++) {
                counts[channel] = all[channel * detectors + detector];
            }
            double[] terms = {
                term(header, "CAL_OFFSET", detector),
                term(header, "CAL_SLOPE", detector),
                term(header, "CAL_QUAD", detector)
            };
            readings.add(new Reading(
                    counts,
                    Reading.calibration(terms, 0, "keV"),
                    Reading.item(header.numbers("LIVE_TIME"), detector),
                    Reading.item(header.numbers("REAL_TIME"), detector)));
        }
        return new Contents(readings, true, header.entries(), List.of());
    }

    private static double term(Header header, String key, int detector) throws IOException {
        double[] numbers = header.numbers(key);
        if (numbers.length > 0 && detector >= numbers.length) {
            throw new IOException(key + " has no value for detector " + detector);
        }
        return numbers.length == 0 ? 0 : numbers[detector];
    }
}
