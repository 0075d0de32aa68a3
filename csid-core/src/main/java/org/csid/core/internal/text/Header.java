package org.csid.core.internal.text;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The keys and values of a header, in their own order and spelling. A key is found in any case. */
public final class Header {
    private final Map<String, String> entries = new LinkedHashMap<>();
    private final Map<String, String> anyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Takes the lines that match a pattern whose groups are the key and the value. */
    public static Header of(List<TextLine> lines, Pattern entry) {
        var header = new Header();
        for (TextLine line : lines) {
            Matcher parts = entry.matcher(line.bare());
            if (parts.matches()) {
                header.add(parts.group(1).strip(), parts.group(2).strip());
            }
        }
        return header;
    }

    /** A key that comes again keeps all of its values in {@link #entries}, one a line, and is found with its last. */
    public void add(String key, String value) {
        if (!key.isEmpty() && !value.isEmpty()) {
            entries.merge(key, value, (old, next) -> old.length() > Short.MAX_VALUE ? old : old + "\n" + next);
            anyCase.put(key, value);
        }
    }

    /** The value, or an empty text. */
    public String text(String key) {
        return anyCase.getOrDefault(key, "");
    }

    /** Empty if the key is absent, and an error if its value is not a number. */
    public OptionalDouble number(String key) throws IOException {
        return text(key).isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(Numbers.require(key, text(key)));
    }

    /** The numbers that a value starts with, which a unit or a remark may follow. */
    public double[] numbers(String key) throws IOException {
        List<String> cells = Cells.split(text(key), false);
        if (!cells.isEmpty() && !Numbers.isNumber(cells.get(0))) {
            cells = Cells.split(text(key), true);
        }
        double[] numbers = cells.stream()
                .filter(cell -> !cell.isEmpty())
                .takeWhile(Numbers::isNumber)
                .mapToDouble(cell -> Numbers.value(cell, false))
                .toArray();
        if (numbers.length == 0 && !cells.isEmpty()) {
            throw new IOException(key + " is \"" + text(key) + "\", where it needs numbers");
        }
        return numbers;
    }

    public Map<String, String> entries() {
        return Collections.unmodifiableMap(entries);
    }
}
