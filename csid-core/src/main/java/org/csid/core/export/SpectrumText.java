package org.csid.core.export;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.csid.format.Values;

/** One spectrum in the text formats of X-ray spectrometry. */
final class SpectrumText {
    private static final int SPEC_LINE = 16;

    private final NamedSpectra spectrum;
    private final Values counts;
    private final OptionalDouble live;
    private final OptionalDouble real;
    private final List<String> remarks;
    private final StringBuilder text = new StringBuilder();

    /** An instance produces one text, and must not be reused. */
    SpectrumText(NamedSpectra spectrum) {
        this.spectrum = spectrum;
        counts = spectrum.values();
        live = spectrum.seconds(NamedSpectra.LIVE_TIME);
        real = spectrum.seconds(NamedSpectra.REAL_TIME);
        remarks = remarks(spectrum);
    }

    /** The title, then a line for each fact, such as {@code live time: 2.5 s}. */
    static List<String> remarks(NamedSpectra spectra) {
        List<String> lines =
                new ArrayList<>(List.of("source: " + spectra.title().replaceAll("\\p{Cntrl}", " ")));
        spectra.facts()
                .forEach((name, value) ->
                        lines.add(name.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT) + ": "
                                + (value instanceof Double seconds ? (float) seconds.doubleValue() + " s" : value)));
        return lines;
    }

    /** EMSA/MAS 1.0, as pairs of axis value and counts, which suit any axis. */
    String emsa() {
        Values x = spectrum.x().values();
        int last = x.size() - 1;
        double step = Calibrations.quadratic(spectrum.axis())
                .filter(terms -> terms[2] == 0)
                .map(terms -> terms[1])
                .orElse(last == 0 ? 1 : (x.get(last) - x.get(0)) / last);
        keyword("FORMAT", "EMSA/MAS Spectral Data File");
        keyword("VERSION", "1.0");
        keyword(
                "TITLE",
                spectrum.title().substring(0, Math.min(64, spectrum.title().length())));
        // These are required, but when and by whom the scan was measured is not known.
        List.of("DATE", "TIME", "OWNER").forEach(key -> keyword(key, ""));
        keyword("NPOINTS", x.size());
        keyword("NCOLUMNS", 1);
        keyword("XUNITS", spectrum.axis().unit());
        keyword("YUNITS", spectrum.names().get(0));
        keyword("DATATYPE", "XY");
        keyword("XPERCHAN", step);
        keyword("OFFSET", x.get(0));
        live.ifPresent(seconds -> keyword("LIVETIME  -s", seconds));
        real.ifPresent(seconds -> keyword("REALTIME  -s", seconds));
        remarks.stream().skip(1).forEach(remark -> keyword("COMMENT", remark));
        keyword("SPECTRUM", "Spectral data start here");
        for (int i = 0; i <= last; i++) {
            ArrayText.append(x, i, text).append(", ");
            ArrayText.append(counts, i, text).append('\n');
        }
        keyword("ENDOFDATA", "");
        return text.toString().replace("\n", "\r\n");
    }

    /** The IAEA's format. PyMca reads only the sections before the data. */
    String spe() {
        line("$SPEC_ID:");
        line(spectrum.title().replaceFirst("^\\$", "_"));
        line("$SPEC_REM:");
        remarks.forEach(this::line);
        live.ifPresent(seconds -> {
            line("$MEAS_TIM:");
            line(real.isPresent() ? numbers(seconds, real.getAsDouble()) : numbers(seconds));
        });
        Calibrations.inKev(spectrum.axis()).ifPresent(terms -> {
            line("$MCA_CAL:");
            line(Integer.toString(terms.length));
            line(numbers(terms));
        });
        line("$DATA:");
        line("0 " + (counts.size() - 1));
        for (int i = 0; i < counts.size(); i++) {
            ArrayText.append(counts, i, text).append('\n');
        }
        return text.toString();
    }

    /** SPEC's format, which is what PyMca itself saves as .mca. */
    String spec() {
        line("#F " + spectrum.title());
        line("");
        line("#S 1 " + spectrum.title());
        remarks.stream().skip(1).forEach(remark -> line("#C " + remark));
        line("#@MCA %" + SPEC_LINE + "C");
        line("#@CHANN " + counts.size() + " 0 " + (counts.size() - 1) + " 1");
        Calibrations.inKev(spectrum.axis()).ifPresent(terms -> line("#@CALIB " + numbers(terms)));
        live.ifPresent(seconds -> line("#@CTIME " + numbers(real.orElse(seconds), seconds, real.orElse(seconds))));
        text.append("@A");
        for (int i = 0; i < counts.size(); i++) {
            ArrayText.append(counts, i, text.append(i > 0 && i % SPEC_LINE == 0 ? "\\\n " : " "));
        }
        return text.append("\n\n").toString();
    }

    private void keyword(String key, Object value) {
        line(String.format(Locale.ROOT, "#%-12s: %s", key, value));
    }

    private void line(String content) {
        text.append(content.replaceAll("[^ -~]", "_")).append('\n');
    }

    private static String numbers(double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> BigDecimal.valueOf(value).toPlainString())
                .collect(Collectors.joining(" "));
    }
}
