package org.csid.core.internal.text;

import java.io.IOException;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads single numbers, however they are spelled. Those in rows are read together, by {@link NumberRows}. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++[.,]?\\d*+|[.,]\\d++)( ?[eEdD][-+]?\\d++)?");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d*+)?");

    /** Includes spreadsheet errors such as #DIV/0!, so that their row is not mistaken for a comment. */
    private static final Pattern NOT_FINITE =
            Pattern.compile("(?i)[-+]?(nan|inf|infinity)|#?n/?a|#nv|#[\\p{L}/0]{3,8}[!?]");

    static final int MAX_EXACT_DIGITS = 15;

    private Numbers() {}

    /** A finite number that stands alone, as in a header. One comma or point in it is its decimal mark. */
    public static OptionalDouble parse(String text) {
        String word = text.strip();
        if (!isNumber(word)) {
            return OptionalDouble.empty();
        }
        double value = value(word, false);
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** As {@link #parse}, for the value of a key that must be a number. */
    public static double require(String key, String text) throws IOException {
        return parse(text).orElseThrow(() -> new IOException(key + " is \"" + text + "\", where it needs a number"));
    }

    static boolean isNumber(String word) {
        return isDigits(word)
                || DECIMAL.matcher(word).matches()
                || isGrouped(word)
                || NOT_FINITE.matcher(word).matches();
    }

    /** Whether a number could have its thousands marked. */
    static boolean isGrouped(String word) {
        return GROUPED.matcher(word).matches();
    }

    /** Whether a number, such as 1,234, has one mark that could as well be a decimal mark as a thousands mark. */
    static boolean isAmbiguous(String word) {
        int mark = word.length() - 4;
        return mark > 0
                && (word.charAt(mark) == '.' || word.charAt(mark) == ',')
                && isGrouped(word)
                && DECIMAL.matcher(word).matches();
    }

    /** The decimal mark of a number that is not ambiguous, or that its thousands marks imply; else a space. */
    static char decimalMark(String word) {
        int last = Math.max(word.lastIndexOf('.'), word.lastIndexOf(','));
        if (last < 0) {
            return ' ';
        }
        char mark = word.charAt(last);
        char other = mark == '.' ? ',' : '.';
        return word.indexOf(mark) == last ? mark : other;
    }

    /** The value of a word that {@link #isNumber}. */
    static double value(String word, boolean marksAreThousands) {
        if (word.length() <= MAX_EXACT_DIGITS && isDigits(word)) {
            return (double) Long.parseLong(word);
        }
        if (word.startsWith("#") || Character.isLetter(word.charAt(word.length() - 1))) {
            double infinity = word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            return word.toLowerCase(Locale.ROOT).contains("inf") ? infinity : Double.NaN;
        }
        char decimalMark = marksAreThousands ? ' ' : decimalMark(word);
        var plain = new StringBuilder(word.length());
        for (int i = 0; i < word.length(); i++) {
            char c = word.charAt(i);
            if (c != ' ' && c == decimalMark) {
                plain.append('.');
            } else if (" .,'".indexOf(c) < 0) {
                plain.append(Character.isLetter(c) ? 'e' : c);
            }
        }
        return Double.parseDouble(plain.toString());
    }

    static boolean isDigits(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (word.charAt(i) < '0' || word.charAt(i) > '9') {
                return false;
            }
        }
        return !word.isEmpty();
    }
}
