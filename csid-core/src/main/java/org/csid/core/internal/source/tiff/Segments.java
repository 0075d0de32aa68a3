package org.csid.core.internal.source.tiff;

import io.airlift.compress.MalformedInputException;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.csid.core.internal.array.ChunkedArray;
import org.csid.core.internal.array.RawFile;
import org.csid.format.ValueType;

/** Decodes the strips or tiles of a stack, as chunks of an array of (page, row, column). */
record Segments(RawFile file, List<Page> pages, Page.Layout layout) implements ChunkedArray.Decoder {
    static final int MAX_BYTES = 1 << 28;

    @Override
    public byte[] decode(int[] origin) throws IOException {
        Page page = pages.get(origin[0]);
        int segment = origin[1] / layout.segmentHeight() * layout.across() + origin[2] / layout.segmentWidth();
        int rowBytes = layout.segmentWidth() * layout.type().bytes();
        int rows =
                page.isTiled() ? layout.segmentHeight() : Math.min(layout.segmentHeight(), layout.height() - origin[1]);
        long offset = page.offsets()[segment];
        long stored = page.compression() == Page.UNCOMPRESSED ? (long) rows * rowBytes : page.byteCounts()[segment];
        if (offset <= 0 || stored <= 0 || stored > MAX_BYTES || offset > file.size() - stored) {
            throw new IOException("a part of page " + (origin[0] + 1) + " is not in the file");
        }
        ByteBuffer packed = ByteBuffer.allocate((int) stored);
        file.read(offset, packed, 0, (int) stored);
        byte[] bytes = new byte[layout.segmentHeight() * rowBytes];
        try (InputStream in = unpack(page.compression(), packed.array())) {
            if (in.readNBytes(bytes, 0, rows * rowBytes) < rows * rowBytes) {
                throw new IOException("page " + (origin[0] + 1) + " holds too few pixels");
            }
            // The checksum is verified only when the stream is read to its end.
            in.read();
        } catch (MalformedInputException | IndexOutOfBoundsException e) {
            throw new IOException("page " + (origin[0] + 1) + " is garbled", e);
        }
        for (int row = 0; row < rows; row++) {
            undoPredictor(
                    page,
                    ByteBuffer.wrap(bytes, row * rowBytes, rowBytes).slice().order(page.order()));
        }
        return bytes;
    }

    private static InputStream unpack(long compression, byte[] packed) throws IOException {
        var in = new ByteArrayInputStream(packed);
        return switch ((int) compression) {
            case Page.UNCOMPRESSED -> in;
            case 5 -> new Lzw(in);
            case 8, 32946 -> new InflaterInputStream(in);
            case 32773 -> new ByteArrayInputStream(unpackBits(in));
            case 50000 -> new ZstdInputStream(in);
            default ->
                throw new IOException("its compression, number " + compression
                        + ", is not supported: save it with none, LZW, Deflate, PackBits or zstd");
        };
    }

    private static byte[] unpackBits(InputStream in) throws IOException {
        var out = new ByteArrayOutputStream();
        for (int code = in.read(); code >= 0 && out.size() <= MAX_BYTES; code = in.read()) {
            if (code < 128) {
                out.write(in.readNBytes(code + 1));
            } else if (code > 128) {
                int value = in.read();
                for (int i = 0; value >= 0 && i < 257 - code; i++) {
                    out.write(value);
                }
            }
        }
        return out.toByteArray();
    }

    private void undoPredictor(Page page, ByteBuffer row) throws IOException {
        ValueType type = layout.type();
        if (page.predictor() == 2) {
            for (int at = type.bytes(); at < row.capacity(); at += type.bytes()) {
                type.put(row, at, type.get(row, at) + type.get(row, at - type.bytes()));
            }
        } else if (page.predictor() == 3) {
            undoFloatPredictor(row, type.bytes());
        } else if (page.predictor() != 1) {
            throw new IOException("its predictor, number " + page.predictor() + ", is not supported");
        }
    }

    /** The row holds differences of bytes, with every value's highest byte first, then every second byte, and so on. */
    private static void undoFloatPredictor(ByteBuffer row, int valueBytes) {
        byte[] planes = new byte[row.capacity()];
        row.get(0, planes);
        int width = planes.length / valueBytes;
        byte sum = 0;
        for (int i = 0; i < planes.length; i++) {
            sum += planes[i];
            int place = row.order() == ByteOrder.BIG_ENDIAN ? i / width : valueBytes - 1 - i / width;
            row.put(i % width * valueBytes + place, sum);
        }
    }
}
