package org.csid.core.internal.source.text;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.csid.core.internal.text.Header;
import org.csid.core.internal.text.Numbers;
import org.csid.core.internal.text.TextLine;
import org.csid.format.Axis;

/** The lines above a table, and what those of Bruker's Tracer, Horiba's XGT and PANalytical's Epsilon say of it. */
final class TableHeader {
    private static final Pattern ENTRY = Pattern.compile("[#%\\s]*+([A-Za-z][^:=\\t]{0,60})[:=\\t](.*)");

    /** Two cells of a spreadsheet. The second must be a number, which tells the line from the columns' titles. */
    private static final Pattern CELLS =
            Pattern.compile("\"?([A-Za-z][^,;|\"]{0,60})\"? *+[,;|] *+\"?([-+]?\\d[-+\\d.,' eE]{0,30})\"?");

    private static final Pattern GAIN_IN_EV = key("eV per channel|Energy of ch ?\\(eV\\)");
    private static final Pattern CHANNELS = key("Number of Channels|Num\\. of ch");
    private static final Pattern LIVE_TIME = key("Live ?Time( ?\\(s\\))?");
    private static final Pattern REAL_TIME = key("(Real|True|Duration) ?Time( ?\\(s\\))?");

    private TableHeader() {}

    static Header of(List<TextLine> notes) {
        var header = new Header();
        for (TextLine line : notes) {
            Matcher entry = ENTRY.matcher(line.bare());
            Matcher parts = entry.matches() ? entry : CELLS.matcher(line.bare());
            if (parts.matches()) {
                header.add(parts.group(1).strip(), parts.group(2).strip());
            }
        }
        return header;
    }

    /** A table's spectrum with the header's times, and with its gain if the table only numbers the channels. */
    static Reading reading(double[] values, Axis listed, Map<String, String> header) throws IOException {
        double gain = number(header, GAIN_IN_EV).orElse(0) / 1000;
        Axis axis = listed;
        if (gain > 0 && !listed.isCalibrated()) {
            // These exports have no mark at their end, so only the count shows that one was cut short.
            SpectrumReader.requireCount(
                    values.length, (int) number(header, CHANNELS).orElse(values.length));
            axis = Axis.linear(gain * listed.at(0), gain, "keV");
        }
        return new Reading(
                values,
                axis,
                number(header, LIVE_TIME).orElse(Double.NaN),
                number(header, REAL_TIME).orElse(Double.NaN));
    }

    private static OptionalDouble number(Map<String, String> header, Pattern key) {
        return header.entrySet().stream()
                .filter(entry -> key.matcher(entry.getKey()).matches())
                .flatMapToDouble(entry -> Numbers.parse(entry.getValue().replace("\"", "")).stream())
                .findFirst();
    }

    private static Pattern key(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }
}
