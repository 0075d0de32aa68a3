package org.csid.core.export;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.csid.core.internal.base.ScratchFiles;
import org.csid.core.internal.text.CsvCells;
import org.csid.core.result.Quantity;
import org.csid.format.ValueType;
import org.csid.format.Values;

/** Tables with one line of titles, in UTF-8. */
final class Csv {
    private static final int BLOCK_PIXELS = 4096;

    /** A map that is stored in a scratch file. */
    private record Stored(ValueType type, long position) {
        Values read(FileChannel scratch, int first, int count) throws IOException {
            ByteBuffer bytes = ByteBuffer.allocate(count * type.bytes()).order(ByteOrder.LITTLE_ENDIAN);
            while (bytes.hasRemaining()) {
                if (scratch.read(bytes, position + (long) first * type.bytes() + bytes.position()) < 0) {
                    throw new EOFException("a scratch file was cut short");
                }
            }
            return Values.wrapBytes(type, bytes.flip());
        }
    }

    private Csv() {}

    /** Writes curves of one length side by side. */
    static void writeColumns(List<Quantity> columns, OutputStream out) throws IOException {
        writeTitles(columns.stream().map(Quantity::label), out);
        writeRows(columns.stream().map(Quantity::values).toList(), out);
    }

    /** Writes a line for each pixel: x, y and each map. The maps pass through a file, as they may not fit in memory. */
    static void writePixels(List<Quantity> maps, Path scratchFolder, OutputStream out) throws IOException {
        writeTitles(Stream.concat(Stream.of("x", "y"), maps.stream().map(Quantity::name)), out);
        try (var scratch = ScratchFiles.open(scratchFolder, ".csid")) {
            List<Stored> stored = new ArrayList<>();
            int[] shape = {0, 0};
            for (Quantity map : maps) {
                Values values = map.values();
                shape = values.shape();
                stored.add(new Stored(values.type(), scratch.position()));
                values.writeTo(Channels.newOutputStream(scratch));
            }
            int width = shape[1];
            int pixels = shape[0] * width;
            for (int first = 0; first < pixels; first += BLOCK_PIXELS) {
                int end = Math.min(pixels, first + BLOCK_PIXELS);
                List<Values> columns = new ArrayList<>();
                columns.add(Values.wrap(
                        ValueType.INT32,
                        LongStream.range(first, end).map(i -> i % width).toArray()));
                columns.add(Values.wrap(
                        ValueType.INT32,
                        LongStream.range(first, end).map(i -> i / width).toArray()));
                for (Stored map : stored) {
                    columns.add(map.read(scratch, first, end - first));
                }
                writeRows(columns, out);
            }
        }
    }

    private static void writeTitles(Stream<String> titles, OutputStream out) throws IOException {
        out.write(titles.map(CsvCells::of)
                .collect(Collectors.joining(",", "", "\n"))
                .getBytes(StandardCharsets.UTF_8));
    }

    private static void writeRows(List<Values> columns, OutputStream out) throws IOException {
        var text = new StringBuilder();
        for (int row = 0; row < columns.get(0).size(); row++) {
            for (Values column : columns) {
                ArrayText.append(column, row, text).append(',');
            }
            text.setCharAt(text.length() - 1, '\n');
        }
        out.write(text.toString().getBytes(StandardCharsets.US_ASCII));
    }
}
