package org.csid.core.internal.xrf.config;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.csid.core.internal.text.Numbers;
import org.csid.core.internal.text.TextLine;
import org.csid.format.BadRequestException;

/** One section of PyMca's dialect of INI, in which commas make lists. Keys are found in any case. */
record Ini(String name, Map<String, String> entries) {
    private static final Pattern SECTION = Pattern.compile("\\[\\s*+([A-Za-z][^\\[\\]]*+)]");
    private static final Pattern ENTRY = Pattern.compile("([^=]+)=(.*)|([\\w ]+):(.*)");
    private static final Pattern LONE_COMMA = Pattern.compile("[-+]?\\d+,\\d+([eE][-+]?\\d+)?");

    /** The sections of a text, by name. */
    static Map<String, Ini> parse(String text) {
        var drafts = new LinkedHashMap<String, Map<String, StringBuilder>>();
        Map<String, StringBuilder> values = null;
        StringBuilder value = null;
        for (TextLine raw : TextLine.split(text)) {
            String line = raw.text()
                    .strip()
                    .replaceFirst("^[#;].*|\\s(#|;\\s*\\p{L}).*", "")
                    .strip();
            Matcher title = SECTION.matcher(line);
            Matcher entry = ENTRY.matcher(line);
            if (title.matches()) {
                String[] path = title.group(1).strip().split("(?=\\.)", 2);
                String name = path[0].toLowerCase(Locale.ROOT) + (path.length > 1 ? path[1] : "");
                values = drafts.computeIfAbsent(name, unused -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER));
                value = null;
            } else if (values != null && entry.matches()) {
                int group = entry.group(1) == null ? 3 : 1;
                String key = entry.group(group).strip();
                value = new StringBuilder(entry.group(group + 1).strip());
                values.put(key, value);
            } else if (value != null && !line.isEmpty()) {
                value.append(' ').append(line);
            }
        }
        var sections = new LinkedHashMap<String, Ini>();
        drafts.forEach((name, draft) -> {
            var entries = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
            draft.forEach((key, whole) -> entries.put(key, whole.toString()));
            sections.put(name, new Ini(name, entries));
        });
        return sections;
    }

    /** The items of a value; old versions wrote lists as Python does, in brackets and with quotes. */
    List<String> list(String key) {
        String value = value(key);
        if (LONE_COMMA.matcher(value).matches()) {
            throw new BadRequestException(
                    "[" + name + "] " + key + " holds \"" + value + "\", which could be one number"
                            + " or two. Use a decimal point, or put a space after the comma.");
        }
        // Where items are spaced apart, as PyMca writes them, a comma between two digits is a decimal comma.
        boolean spaced = value.contains(", ") || value.contains(";");
        return Arrays.stream(value.split(spaced ? ";|,(?!\\d)|(?<!\\d)," : ",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    private String value(String key) {
        return entries.getOrDefault(key, "").replaceAll("[\\[\\]'\"]", "").strip();
    }

    double number(String key, double fallback) {
        return LONE_COMMA.matcher(value(key)).matches() ? parse(key, value(key), fallback) : number(key, 0, fallback);
    }

    /** One item of a list, or the fallback if it is missing or {@code None}. */
    double number(String key, int index, double fallback) {
        List<String> items = list(key);
        return index < items.size() ? parse(key, items.get(index), fallback) : fallback;
    }

    double[] numbers(String key, double fallback) {
        return list(key).stream()
                .mapToDouble(item -> parse(key, item, fallback))
                .toArray();
    }

    int integer(String key, int fallback) {
        return (int) number(key, fallback);
    }

    boolean flag(String key) {
        return number(key, 0) != 0;
    }

    private double parse(String key, String item, double fallback) {
        return switch (item.toLowerCase(Locale.ROOT)) {
            case "none" -> fallback;
            case "true" -> 1;
            case "false" -> 0;
            default ->
                Numbers.parse(item)
                        .orElseThrow(() -> new BadRequestException(
                                "[" + name + "] " + key + " holds \"" + item + "\", where it needs a number."));
        };
    }
}
