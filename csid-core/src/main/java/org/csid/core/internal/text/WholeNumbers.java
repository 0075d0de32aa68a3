package org.csid.core.internal.text;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The fast way through the usual line of counts, which makes no string for each number. */
final class WholeNumbers {

    private WholeNumbers() {}

    /**
     * The numbers of a line of digits, such as {@code 12}, {@code 12.} or {@code 12.0}, that has one kind of separator
     * and no empty cell; null for any other line.
     */
    static double @Nullable [] parse(String line, boolean commasSeparate) {
        double[] values = new double[line.length() / 2 + 1];
        int count = 0;
        char separator = 0;
        for (int at = skipSpaces(line, 0); at < line.length(); ) {
            int start = at;
            long value = 0;
            while (at < line.length() && line.charAt(at) >= '0' && line.charAt(at) <= '9') {
                value = 10 * value + (line.charAt(at++) - '0');
            }
            if (at == start || at - start > Numbers.MAX_EXACT_DIGITS) {
                return null;
            }
            values[count++] = (double) value;
            int end = line.startsWith(".0", at) ? at + 2 : line.startsWith(".", at) ? at + 1 : at;
            at = skipSpaces(line, end);
            if (at < line.length()) {
                char next = line.charAt(at);
                char found = next == '\t' || next == ';' || (next == ',' && commasSeparate) ? next : ' ';
                if ((found == ' ' && at == end) || (separator != 0 && separator != found)) {
                    return null;
                }
                separator = found;
                at = found == ' ' ? at : skipSpaces(line, at + 1);
            }
        }
        return count == 0 ? null : Arrays.copyOf(values, count);
    }

    private static int skipSpaces(String line, int from) {
        int at = from;
        while (at < line.length() && line.charAt(at) == ' ') {
            at++;
        }
        return at;
    }
}
