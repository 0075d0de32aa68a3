package org.csid.core.internal.text;

/** Text as a cell of a table. */
public final class CsvCells {
    private CsvCells() {}

    /** A cell that stays text: quoted where need be, and after an apostrophe if a spreadsheet would run it. */
    public static String of(String text) {
        String safe = text.matches("(?s)(\\s*[=+\\-@]|[\t\r]).*") ? "'" + text : text;
        return safe.matches("(?s).*[\",;\t\r\n].*") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
