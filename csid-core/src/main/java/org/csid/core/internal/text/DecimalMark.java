package org.csid.core.internal.text;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/** The decimal mark of a block of numbers, which tells whether 1,234 and 1.234 are about one or about a thousand. */
record DecimalMark(char mark) {
    static DecimalMark of(List<TextLine> lines, Function<TextLine, List<String>> split) throws IOException {
        char found = ' ';
        for (TextLine line : lines) {
            for (String cell : split.apply(line)) {
                char mark = Numbers.decimalMark(cell);
                if (mark == ' ' || mark == found || Numbers.isAmbiguous(cell)) {
                    continue;
                }
                if (found != ' ') {
                    throw line.refusal("mixes decimal commas with decimal points. Use one of the two throughout");
                }
                found = mark;
            }
        }
        return new DecimalMark(found == ' ' ? byCustom(lines, split) : found);
    }

    double value(String cell) {
        if (cell.isEmpty()) {
            return Double.NaN;
        }
        return Numbers.value(cell, cell.indexOf(mark) < 0 && Numbers.isAmbiguous(cell));
    }

    /**
     * Decides the case in which every mark has three digits after it. A point, or a comma among semicolons, is taken
     * for a decimal mark, unless its column looks like counts with thousands separators: no mark below 1000, and one in
     * all others.
     */
    private static char byCustom(List<TextLine> lines, Function<TextLine, List<String>> split) throws IOException {
        var small = new BitSet();
        var large = new BitSet();
        for (TextLine line : lines) {
            List<String> row = split.apply(line);
            for (int column = 0; column < row.size(); column++) {
                if (Numbers.isDigits(row.get(column))) {
                    (row.get(column).length() > 3 ? large : small).set(column);
                }
            }
        }
        char found = ' ';
        for (TextLine line : lines) {
            List<String> row = split.apply(line);
            for (int column = 0; column < row.size(); column++) {
                String cell = row.get(column);
                if (Numbers.isAmbiguous(cell)) {
                    char mark = Numbers.decimalMark(cell);
                    boolean customary = mark == '.' || line.text().contains(";");
                    boolean decimal = large.get(column) || (customary && !small.get(column));
                    if (!decimal || (found != ' ' && found != mark)) {
                        throw line.refusal("holds " + cell + ", whose mark could be for decimals or for thousands."
                                + " Save the file with decimal points and no thousands marks");
                    }
                    found = mark;
                }
            }
        }
        return found == ' ' ? '.' : found;
    }
}
