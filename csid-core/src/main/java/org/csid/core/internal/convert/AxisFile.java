package org.csid.core.internal.convert;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.csid.core.internal.base.FileErrors;
import org.csid.core.internal.text.NumberRows;
import org.csid.core.internal.text.Table;
import org.csid.core.internal.text.Text;
import org.csid.core.internal.text.TextLine;
import org.csid.format.Axis;

/**
 * A text file with the axis value of each channel: one row, or one column, optionally after a column of channel
 * numbers.
 */
public final class AxisFile {
    private AxisFile() {}

    /** @param unit empty to take the one in the column's title */
    public static Axis read(Path path, String unit) {
        try {
            Table table = table(TextLine.split(Text.read(path)));
            int last = table.columns() - 1;
            if (last > 0 && table.rows().size() > 1 && !isNumbered(table)) {
                throw new IOException("it must hold one column or one row of numbers, not " + (last + 1) + " columns");
            }
            double[] values = table.rows().size() == 1 ? table.rows().get(0) : table.column(last);
            if (!Arrays.stream(values).allMatch(Double::isFinite)) {
                throw new IOException("one of its values is missing or not finite");
            }
            return Axis.listed(
                    values, unit.isEmpty() ? table.headings().get(last).unit() : unit);
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    /** A line such as {@code 7100,5} is one number, unless the lines are numbered or two titles stand above them. */
    private static Table table(List<TextLine> lines) throws IOException {
        if (!lines.stream()
                .filter(NumberRows::isRow)
                .allMatch(line -> line.bare().matches("\\d+,\\d+"))) {
            return Table.parse(lines, OptionalInt.of(1));
        }
        Table pairs = Table.parse(lines, OptionalInt.of(2));
        boolean titled = !pairs.headings().get(0).name().isEmpty()
                && pairs.notes().stream().anyMatch(line -> line.bare().contains(","));
        return isNumbered(pairs) || titled ? pairs : Table.parse(lines, OptionalInt.of(1));
    }

    private static boolean isNumbered(Table table) {
        double[] first = table.column(0);
        return table.columns() == 2
                && (first[0] == 0 || first[0] == 1)
                && IntStream.range(0, first.length).allMatch(i -> first[i] == first[0] + i);
    }
}
