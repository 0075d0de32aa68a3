package org.csid.core.internal.source.edf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.csid.core.Setting;
import org.csid.format.Axis;

/** The energy calibration that PyMca and SPEC write into an EDF header. */
final class EdfCalibration {
    private EdfCalibration() {}

    static Axis of(EdfHeader header, Consumer<String> warnings) {
        List<String> terms = terms(header);
        if (terms.isEmpty()) {
            return Axis.CHANNELS;
        }
        double a = number(terms.get(0));
        double b = terms.size() > 1 ? number(terms.get(1)) : Double.NaN;
        double c = terms.size() > 2 ? number(terms.get(2)) : 0;
        double start = header.has("MCA start ch") ? number(header.text("MCA start ch")) : 0;
        if (!Double.isFinite(a + b + c + start) || b == 0) {
            warnings.accept("The calibration in the EDF header, " + terms
                    + ", is unusable and was left out. Give one with " + Setting.CALIBRATION + ".");
            return Axis.CHANNELS;
        }
        if (a == 0 && b == 1 && c == 0) {
            return Axis.CHANNELS; // Writers use this for "no calibration".
        }
        // The header counts channels from its start channel, and a scan counts them from 0.
        double zero = a + (b + c * start) * start;
        double gain = b + 2 * c * start;
        return new Axis.Polynomial(c == 0 ? List.of(zero, gain) : List.of(zero, gain, c), "keV");
    }

    private static List<String> terms(EdfHeader header) {
        List<String> terms = new ArrayList<>();
        if (header.has("McaCalib")) {
            for (String term : header.text("McaCalib").split("[\\[\\](),\\s]+")) {
                if (!term.isEmpty()) {
                    terms.add(term);
                }
            }
        } else if (header.has("MCA a") || header.has("MCA b")) {
            terms.add(header.text("MCA a"));
            terms.add(header.text("MCA b"));
            if (header.has("MCA c")) {
                terms.add(header.text("MCA c"));
            }
        }
        return terms;
    }

    /** NaN if the text is no number. */
    static double number(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
