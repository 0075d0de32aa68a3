package org.csid.core.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Reads lines of numbers. What a comma or a point means is decided once, from all of the lines; where they do not
 * settle it, they are refused.
 */
public final class NumberRows {
    private NumberRows() {}

    /** Whether a line holds numbers and nothing else. */
    public static boolean isRow(TextLine line) {
        return WholeNumbers.parse(line.text(), true) != null || Cells.areNumbers(line.text());
    }

    /** How many cells a line has, judged by that line alone. */
    public static int width(TextLine line) {
        List<String> joined = Cells.split(line.text(), false);
        return joined.size() > 1 || Cells.areNumbers(joined)
                ? joined.size()
                : Cells.split(line.text(), true).size();
    }

    /** The numbers of a format that states their count, and puts any number of them on a line. */
    public static double[] flat(List<TextLine> lines, int expected) throws IOException {
        List<TextLine> rows = lines.stream().filter(line -> !line.isComment()).toList();
        int width = rows.isEmpty() ? 1 : (expected + rows.size() - 1) / rows.size();
        return cells(rows, OptionalInt.of(width), true).stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /**
     * One array for each line, with NaN for an empty cell. A column that is empty throughout is left out.
     *
     * @param width how many numbers the format or a title leads one to expect on a line
     */
    public static List<double[]> rows(List<TextLine> lines, OptionalInt width) throws IOException {
        return cells(lines, width, false);
    }

    private static List<double[]> cells(List<TextLine> lines, OptionalInt width, boolean flat) throws IOException {
        boolean commasSeparate = commasSeparate(lines, width);
        List<double[]> whole = lines.stream()
                .map(line -> WholeNumbers.parse(line.text(), commasSeparate))
                .takeWhile(Objects::nonNull)
                .toList();
        if (whole.size() == lines.size()) {
            return whole;
        }
        // Lines are split anew in each pass, since the cells of a long file would take ten times its size.
        Function<TextLine, List<String>> split = line -> Cells.split(line.text(), commasSeparate);
        var filled = new BitSet();
        for (TextLine line : lines) {
            List<String> cells = split.apply(line);
            if (!Cells.areNumbers(cells)) {
                throw line.refusal("holds something other than numbers");
            }
            IntStream.range(0, cells.size())
                    .filter(i -> !cells.get(i).isEmpty())
                    .forEach(filled::set);
        }
        DecimalMark mark = DecimalMark.of(lines, split);
        return lines.stream()
                .map(split)
                .map(cells -> IntStream.range(0, cells.size())
                        .filter(i -> flat ? !cells.get(i).isEmpty() : filled.get(i))
                        .mapToDouble(i -> mark.value(cells.get(i)))
                        .toArray())
                .toList();
    }

    private static boolean commasSeparate(List<TextLine> lines, OptionalInt width) throws IOException {
        List<TextLine> doubtful = new ArrayList<>();
        boolean otherSeparator = false;
        for (TextLine line : lines) {
            if (line.text().indexOf(',') < 0) {
                continue;
            }
            List<String> joined = Cells.split(line.text(), false);
            List<String> parted = Cells.split(line.text(), true);
            if (!joined.equals(parted)) {
                if (!Cells.areNumbers(joined) && Cells.areNumbers(parted)) {
                    return true;
                }
                otherSeparator |= joined.size() > 1;
                doubtful.add(line);
            }
        }
        if (doubtful.isEmpty() || otherSeparator) {
            return false;
        }
        if (width.isPresent()) {
            return width.getAsInt() > 1;
        }
        return lonePairsAreColumns(doubtful, lines.size());
    }

    /** Lines such as {@code 12,5} are two whole numbers, or one with a decimal comma. */
    private static boolean lonePairsAreColumns(List<TextLine> pairs, int lines) throws IOException {
        if (pairs.size() * 2 <= lines
                || pairs.stream().anyMatch(line -> line.bare().matches(".*,(0\\d.*|.*[eE].*)"))) {
            return false;
        }
        double[] firsts = pairs.stream()
                .mapToDouble(line ->
                        Numbers.parse(Cells.split(line.text(), true).get(0)).orElse(Double.NaN))
                .toArray();
        boolean rises = true;
        boolean falls = true;
        for (int i = 1; i < firsts.length; i++) {
            rises &= firsts[i] > firsts[i - 1];
            falls &= firsts[i] < firsts[i - 1];
        }
        if (rises || falls) {
            return true;
        }
        if (pairs.size() < lines) {
            return false;
        }
        throw pairs.get(0)
                .refusal("could be two columns, or one number with a decimal comma."
                        + " Put a title above each column, or use decimal points");
    }
}
