package org.csid.core.internal.text;

/** Text as a cell of a table. */
public final class CsvCells {
    private CsvCells() {}

    /**
     * Escapes a cell: quoted if necessary, and with a leading apostrophe if a spreadsheet would run it as a formula.
     */
    public static String of(String text) {
        String safe = text.matches("(?s)(\\s*[=+\\-@]|[\t\r]).*") ? "'" + text : text;
        return safe.matches("(?s).*[\",;\t\r\n].*") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
