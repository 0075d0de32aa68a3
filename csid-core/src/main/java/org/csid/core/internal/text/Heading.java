package org.csid.core.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a column is called, and its unit. Either is empty if the file does not say. */
public record Heading(String name, String unit) {
    public static final Heading NONE = new Heading("", "");

    /** The pattern for a unit backtracks, so it is not tried on longer text. */
    private static final int MAX_TITLE_LENGTH = 200;

    private static final Pattern BRACKETED = Pattern.compile("(.*?)\\s*[(\\[]([^()\\[\\]]*)[)\\]]");
    private static final Pattern SUFFIXED = Pattern.compile("(.*?)(?:^|\\s*[/_ ]\\s*)(?i)(kev|ev|1/cm|cm-1|nm|deg)");
    private static final Map<String, String> UNITS = Map.of(
            "kev", "keV",
            "ev", "eV",
            "1/cm", "1/cm",
            "cm-1", "1/cm",
            "cm^-1", "1/cm",
            "deg", "degree",
            "degrees", "degree",
            "°", "degree",
            "nanometers", "nm");

    /** Reads titles such as {@code Energy (keV)}, {@code Raman shift [cm-1]} and {@code BE/eV}. */
    public static Heading parse(String title) {
        if (title.length() > MAX_TITLE_LENGTH) {
            return new Heading(title, "");
        }
        for (Pattern form : List.of(BRACKETED, SUFFIXED)) {
            Matcher parts = form.matcher(title);
            if (parts.matches() && (form.equals(SUFFIXED) || !parts.group(2).equals("E"))) {
                return new Heading(parts.group(1), unit(parts.group(2)));
            }
        }
        return new Heading(title, "");
    }

    /** Our spelling of a unit. */
    public static String unit(String spelled) {
        return UNITS.getOrDefault(spelled.strip().toLowerCase(Locale.ROOT), spelled.strip());
    }

    /** The headings in a line of titles, if it can be split into as many as there are columns; else none. */
    static List<Heading> of(TextLine line, int columns) {
        String text = line.text().replaceFirst("^\"?(#L\\s|[#%!]+|//)", "").strip();
        String unquoted = text.replace("\"", "").strip();
        List<List<String>> splits = List.of(
                Cells.fields(text, false),
                Cells.fields(text, true),
                List.of(unquoted.split("\\s{2,}")),
                List.of(unquoted.split("(?<!\\s)\\s++(?![(\\[])")));
        for (List<String> split : splits) {
            List<String> titles = new ArrayList<>(split);
            if (titles.size() != columns) {
                titles.removeIf(String::isEmpty);
            }
            if (titles.size() == columns) {
                return titles.stream().map(Heading::parse).toList();
            }
        }
        return List.of();
    }
}
