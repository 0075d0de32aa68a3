package org.csid.core.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The one block of numbers in a text, with whatever stands above and below it.
 *
 * @param headings one for each column
 * @param rows all of one length
 * @param notes the lines that are not numbers
 */
public record Table(List<Heading> headings, List<double[]> rows, List<TextLine> notes) {
    /** A few lines of another length above the numbers are a header, such as the count of points. */
    private static final int MAX_HEADER_ROWS = 3;

    /** @param width how many numbers to expect on a line, if the caller knows */
    public static Table parse(List<TextLine> lines, OptionalInt width) throws IOException {
        List<TextLine> notes = new ArrayList<>();
        List<TextLine> block = TableBlocks.only(lines, notes);
        List<TextLine> above = notes.stream()
                .filter(line -> line.number() < block.get(0).number())
                .toList();
        List<double[]> rows = NumberRows.rows(block, width.isPresent() ? width : titledWidth(above));
        int columns = commonestLength(rows);
        int first = 0;
        while (first < MAX_HEADER_ROWS && rows.size() > 4 * MAX_HEADER_ROWS && isHeader(rows, first, columns)) {
            notes.add(block.get(first++));
        }
        for (int i = first; i < rows.size(); i++) {
            if (rows.get(i).length != columns) {
                throw block.get(i).refusal("has " + rows.get(i).length + " numbers, where others have " + columns);
            }
        }
        if (!above.isEmpty()
                && block.get(first).text().endsWith(",")
                && Cells.fields(above.get(above.size() - 1).text(), true).size() == columns + 1) {
            throw block.get(first).refusal("has nothing under the last title");
        }
        return new Table(headings(above, columns), rows.subList(first, rows.size()), notes);
    }

    public int columns() {
        return headings.size();
    }

    public double[] column(int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }

    /** The first column of this name, in any case. */
    public OptionalInt find(String name) {
        return IntStream.range(0, columns())
                .filter(i -> headings.get(i).name().toLowerCase(Locale.ROOT).equals(name))
                .findFirst();
    }

    public Table withHeadings(List<Heading> others) {
        return new Table(others, rows, notes);
    }

    /**
     * A row that could be the first data row with a value missing is not a header, unless it gives the number of rows.
     */
    private static boolean isHeader(List<double[]> rows, int index, int columns) {
        double[] row = rows.get(index);
        boolean counts = row[0] == rows.size() - index - 1;
        return row.length != columns && (counts || row.length * 2 < columns || row.length > 2 * columns);
    }

    private static OptionalInt titledWidth(List<TextLine> above) {
        if (above.isEmpty()) {
            return OptionalInt.empty();
        }
        TextLine last = above.get(above.size() - 1);
        if (last.bare().matches("[^,]+,[^,]+")) {
            return OptionalInt.of(2);
        }
        return last.bare().matches("\\p{L}+( ?[(\\[].*)?") ? OptionalInt.of(1) : OptionalInt.empty();
    }

    /** The titles stand right above the numbers, or above a rule or a row of units. */
    private static List<Heading> headings(List<TextLine> above, int columns) {
        List<List<Heading>> found = new ArrayList<>();
        for (int i = above.size() - 1; i >= 0 && found.size() < 2; i--) {
            if (above.get(i).text().chars().anyMatch(Character::isLetter)) {
                found.add(Heading.of(above.get(i), columns));
            }
        }
        if (found.isEmpty() || found.get(0).isEmpty()) {
            return Collections.nCopies(columns, Heading.NONE);
        }
        List<Heading> last = found.get(0);
        if (found.size() < 2 || found.get(1).isEmpty() || !last.get(0).name().isEmpty()) {
            return last;
        }
        return IntStream.range(0, columns)
                .mapToObj(i -> new Heading(
                        found.get(1).get(i).name(),
                        last.get(i).name() + last.get(i).unit()))
                .toList();
    }

    private static int commonestLength(List<double[]> rows) {
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        rows.forEach(row -> counts.merge(row.length, 1, Integer::sum));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
}
