package org.csid.core.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells the numbers of a table from the text around them, without passing over a damaged row as if it were text. */
final class TableBlocks {
    private TableBlocks() {}

    /** The rows of the only table. All other lines are added to {@code notes}. */
    static List<TextLine> only(List<TextLine> lines, List<TextLine> notes) throws IOException {
        List<List<TextLine>> runs = new ArrayList<>();
        List<TextLine> prose = new ArrayList<>();
        Set<String> titles = new HashSet<>();
        boolean broken = true;
        for (TextLine line : lines) {
            if (NumberRows.isRow(line)) {
                if (broken) {
                    runs.add(new ArrayList<>());
                }
                runs.get(runs.size() - 1).add(line);
                broken = false;
                continue;
            }
            notes.add(line);
            if (runs.isEmpty()) {
                titles.add(line.text());
            }
            // Titles that are repeated on every page do not end the table.
            if (!line.isComment() && (runs.isEmpty() || !titles.contains(line.text()))) {
                prose.add(line);
                broken = true;
            }
        }
        if (runs.isEmpty()) {
            throw new IOException("it has no line that holds only numbers");
        }
        List<TextLine> longest = Collections.max(runs, Comparator.comparingInt(TableBlocks::characters));
        for (List<TextLine> run : runs) {
            if (!run.equals(longest)) {
                refuseSecondTable(longest, run, prose);
                notes.addAll(run);
            }
        }
        refuseDamagedEnds(longest, prose);
        return longest;
    }

    private static void refuseSecondTable(List<TextLine> table, List<TextLine> other, List<TextLine> prose)
            throws IOException {
        if (NumberRows.width(other.get(other.size() - 1)) == NumberRows.width(table.get(table.size() / 2))) {
            int start = Math.min(table.get(0).number(), other.get(0).number());
            for (TextLine line : prose) {
                if (line.number() > start) {
                    throw line.refusal("interrupts the numbers. Mend it, or start it with # to have it passed over");
                }
            }
        }
    }

    private static void refuseDamagedEnds(List<TextLine> table, List<TextLine> prose) throws IOException {
        TextLine first = table.get(0);
        TextLine last = table.get(table.size() - 1);
        for (TextLine line : prose) {
            boolean above = line.number() == first.number() - 1;
            if ((above || line.number() == last.number() + 1) && isDamagedRow(line, last, above)) {
                throw line.refusal("holds something other than numbers. Start it with # if it is a title");
            }
        }
    }

    /** A title, such as "Spectrum 27" or "Energy,1,2", may hold numbers too, but it starts with a word. */
    private static boolean isDamagedRow(TextLine line, TextLine row, boolean couldBeTitle) {
        boolean commasSeparate = Cells.fields(row.text(), false).size() == 1;
        boolean spaced = Cells.fields(row.text(), commasSeparate).size() == 1;
        List<String> cells = spaced ? Cells.split(line.text(), false) : Cells.fields(line.text(), commasSeparate);
        if (cells.size() != Cells.split(row.text(), commasSeparate).size()
                || (couldBeTitle && !cells.get(0).matches("(.*\\s)?[-+.]*\\d.*"))) {
            return false;
        }
        long numbers = cells.stream()
                .filter(cell -> Numbers.isNumber(cell) || cell.matches("[-+]?\\d++[.,]?\\d*+\\D{1,2}\\d*+"))
                .count();
        return numbers * 2 >= cells.size();
    }

    private static int characters(List<TextLine> run) {
        return run.stream().mapToInt(line -> line.text().length() + 1).sum();
    }
}
