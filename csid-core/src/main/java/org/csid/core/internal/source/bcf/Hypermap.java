package org.csid.core.internal.source.bcf;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import org.csid.core.internal.source.Claims;
import org.csid.format.Scan;

/** One detector's map. Its records have no index, so one pass makes one, which is kept on disk and not in memory. */
final class Hypermap {
    private static final int FIRST_LINE = 0x1A0;
    private static final int MAX_COLUMNS = 1 << 20;

    /** The position of a record and its length, or zeros for a pixel that is not stored. */
    private static final int INDEX_ENTRY = Long.BYTES + Integer.BYTES;

    final int rows;
    final int columns;

    private final Container.Bytes bytes;
    private final TemporaryBytes index;
    private final BitSet linesWithPixels = new BitSet();
    private long position = FIRST_LINE;
    private int wholeLines;

    /** @param largest the size of the largest of the file's maps, since one detector may have counted nothing */
    Hypermap(Container.Bytes bytes, long largest, TemporaryBytes index) throws IOException {
        this.bytes = bytes;
        this.index = index;
        ByteBuffer size = bytes.read(0, 2 * Integer.BYTES);
        rows = size.getInt(0);
        columns = size.getInt(4);
        if (rows < 1 || columns < 1 || columns > MAX_COLUMNS || (long) rows * columns > Scan.MAX_PIXELS) {
            throw new IOException("it claims a map of " + rows + " x " + columns + " pixels");
        }
        if (!Claims.isCredible((long) rows * columns, (largest - FIRST_LINE) / PixelRecord.HEADER)) {
            throw new IOException("it " + Claims.refusal((long) rows * columns));
        }
        try {
            for (; wholeLines < rows; wholeLines++) {
                index.append(indexLine());
            }
        } catch (EOFException aborted) {
            linesWithPixels.clear(wholeLines);
        }
    }

    private ByteBuffer indexLine() throws IOException {
        int stored = bytes.read(position, Integer.BYTES).getInt(0);
        position += Integer.BYTES;
        ByteBuffer line = ByteBuffer.allocate(columns * INDEX_ENTRY).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i != stored; i++) {
            ByteBuffer header = bytes.read(position, PixelRecord.HEADER);
            int x = header.getInt(0);
            if (x < 0 || x >= columns || line.getLong(x * INDEX_ENTRY) != 0) {
                throw new IOException("its line " + wholeLines + " is garbled");
            }
            int length = PixelRecord.length(header, bytes, position);
            line.putLong(x * INDEX_ENTRY, position).putInt(x * INDEX_ENTRY + Long.BYTES, length);
            position += length;
        }
        if (position > bytes.size()) {
            throw new EOFException();
        }
        linesWithPixels.set(wholeLines, stored > 0);
        return line;
    }

    /** How many lines the map really holds. */
    int wholeLines() {
        return wholeLines;
    }

    boolean hasPixels(int line) {
        return linesWithPixels.get(line);
    }

    /** Gives spectra as {@code uint32}, and returns the number of counts past the last channel. */
    long read(int first, int count, int channels, ByteBuffer out, int offset) throws IOException {
        ByteBuffer entries = index.read((long) first * INDEX_ENTRY, count * INDEX_ENTRY);
        int[] spectrum = new int[channels];
        long beyond = 0;
        for (int i = 0; i < count; i++) {
            long at = entries.getLong(i * INDEX_ENTRY);
            Arrays.fill(spectrum, 0);
            if (at != 0) {
                beyond += PixelRecord.decode(bytes.read(at, entries.getInt(i * INDEX_ENTRY + Long.BYTES)), spectrum);
            }
            out.slice(offset + 4 * i * channels, 4 * channels)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asIntBuffer()
                    .put(spectrum);
        }
        return beyond;
    }
}
