package org.csid.core.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A line that is not blank, with its number from 1. Its text has no spaces at either end, but keeps its tabs. */
public record TextLine(int number, String text) {
    private static final int MAX_QUOTE_LENGTH = 40;

    /** The lines of a decoded text. The empty rows that a spreadsheet saves count as blank. */
    public static List<TextLine> split(String text) {
        List<TextLine> lines = new ArrayList<>();
        int number = 0;
        for (String line : (Iterable<String>) text.lines()::iterator) {
            number++;
            if (!isBlank(line)) {
                lines.add(new TextLine(number, withoutSpaces(line)));
            }
        }
        return lines;
    }

    /** The text without the quotes and the empty cells that a spreadsheet puts around a line. */
    public String bare() {
        int end = text.length();
        while (end > 0 && " \t;,".indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        String bare = text.substring(0, end).strip();
        boolean quoted = bare.startsWith("\"") && bare.indexOf('"', 1) == bare.length() - 1;
        return quoted ? bare.substring(1, bare.length() - 1).strip() : bare;
    }

    /** Whether the line starts with a keyword, in any case. */
    public boolean startsWith(String keyword) {
        return bare().regionMatches(true, 0, keyword, 0, keyword.length());
    }

    public boolean isComment() {
        String bare = bare();
        return bare.startsWith("//")
                || (!bare.isEmpty() && "#%!;".indexOf(bare.charAt(0)) >= 0 && !Cells.areNumbers(text));
    }

    /** An error that quotes the line and continues with the given words. */
    public IOException refusal(String predicate) {
        String shown = text.strip().replaceAll("\\p{Cntrl}", " ");
        String quote = shown.length() > MAX_QUOTE_LENGTH ? shown.substring(0, MAX_QUOTE_LENGTH) + "..." : shown;
        return new IOException("line " + number + " (\"" + quote + "\") " + predicate);
    }

    private static boolean isBlank(String line) {
        for (int i = 0; i < line.length(); i++) {
            if (" \t;,\"".indexOf(line.charAt(i)) < 0) {
                return false;
            }
        }
        return true;
    }

    private static String withoutSpaces(String line) {
        int start = 0;
        int end = line.length();
        while (line.charAt(start) == ' ') {
            start++;
        }
        while (line.charAt(end - 1) == ' ') {
            end--;
        }
        return line.substring(start, end);
    }
}
