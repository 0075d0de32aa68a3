package org.csid.core.internal.source.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.csid.core.Setting;
import org.csid.core.internal.text.Heading;
import org.csid.core.internal.text.Table;
import org.csid.format.Axis;

/** Decides whether a table is one spectrum, a spectrum in each row, or a spectrum in each column. */
final class TableLayout {
    /** From this many numbers on a line, a table holds many spectra. */
    static final int MIN_CHANNELS = 64;

    /** A shorter sequence is not taken for channel numbers, since counts can rise by one a few times by chance. */
    private static final int MIN_SEQUENCE_LENGTH = 8;

    private TableLayout() {}

    /** @param channelsFirst whether the channels run down the file, if the user said */
    static Contents spectra(Columns columns, Optional<Boolean> channelsFirst) throws IOException {
        Table table = columns.table();
        if (channelsFirst.isPresent()) {
            return channelsFirst.get() ? byColumn(columns) : byRow(columns);
        }
        if (isOneSpectrum(table)) {
            return columns.choose("With " + Setting.CHANNEL_AXIS + " first, each column is a spectrum");
        }
        int rows = table.rows().size();
        if (rows < MIN_CHANNELS) {
            return byRow(columns);
        }
        boolean across = isUsualChannelCount(table.columns());
        boolean down = isUsualChannelCount(rows);
        if (hasAxisColumn(table) ? across == down : !across && rows > table.columns()) {
            throw new IOException(
                    "in a table of " + rows + " rows and " + table.columns() + " columns the spectra could"
                            + " be either. Give " + Setting.CHANNEL_AXIS + " last for rows, or first for columns");
        }
        return hasAxisColumn(table) && down ? byColumn(columns) : byRow(columns);
    }

    static boolean isOneSpectrum(Table table) {
        if (table.rows().size() == 1 || table.columns() >= MIN_CHANNELS) {
            return false;
        }
        double[] x = table.column(0);
        double direction = Math.signum(x[x.length - 1] - x[0]);
        long against = IntStream.range(1, x.length)
                .filter(i -> (x[i] - x[i - 1]) * direction <= 0)
                .count();
        // A monochromator may stall or step back at a few points.
        return table.columns() <= 2
                || against * 10 < x.length
                || !table.headings().get(0).equals(Heading.NONE);
    }

    static Contents byRow(Columns columns) {
        Table table = columns.table();
        List<double[]> rows = table.rows();
        List<String> warnings = new ArrayList<>();
        boolean numberedRows = isNumbering(table.column(0));
        int first = numberedRows ? 1 : 0;
        if (rows.size() > 1 && isNumbering(Arrays.copyOfRange(rows.get(0), first, table.columns()))) {
            rows = rows.subList(1, rows.size());
            warnings.add("its first row numbers the channels, and is not taken as a spectrum");
        }
        if (numberedRows) {
            warnings.add("its first column numbers the rows, and is not taken as a channel");
        }
        List<Reading> readings = rows.stream()
                .map(row -> Reading.of(numberedRows ? Arrays.copyOfRange(row, 1, row.length) : row, Axis.CHANNELS))
                .toList();
        return new Contents(readings, false, columns.metadata(), warnings);
    }

    private static Contents byColumn(Columns columns) throws IOException {
        Table table = columns.table();
        boolean hasAxis = table.columns() > 1 && hasAxisColumn(table);
        Axis axis = hasAxis ? Columns.axis(table.column(0), table.headings().get(0)) : Axis.CHANNELS;
        List<Reading> readings = IntStream.range(hasAxis ? 1 : 0, table.columns())
                .mapToObj(column -> Reading.of(table.column(column), axis))
                .toList();
        return new Contents(readings, false, columns.metadata(), List.of());
    }

    private static boolean hasAxisColumn(Table table) {
        return table.rows().size() >= MIN_SEQUENCE_LENGTH && Columns.isOrdered(table.column(0));
    }

    private static boolean isNumbering(double[] values) {
        return values.length >= MIN_SEQUENCE_LENGTH
                && (values[0] == 0 || values[0] == 1)
                && IntStream.range(0, values.length).allMatch(i -> values[i] == values[0] + i);
    }

    /** A power of two, with or without a row or column of labels. */
    private static boolean isUsualChannelCount(int count) {
        return count >= 256 && (Integer.bitCount(count) == 1 || Integer.bitCount(count - 1) == 1);
    }
}
