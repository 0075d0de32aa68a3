package org.csid.fuzz;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import org.csid.format.internal.bits.ByteReader;
import org.csid.format.internal.bits.Malformed;
import org.csid.format.internal.tile.TileGrid;

/** Makes the checksums of a mutated .csid fit again, by docs/format.md, so that the mutation reaches a decoder. */
final class Checksums {
    private static final int PREAMBLE = 36;
    private static final int TRAILER = 48;
    private static final int HEAD_START = 16;
    private static final int CRC = 4;
    private static final int TILE = 0x454C4954;
    private static final int MASK_OF_BITS = 2;

    private Checksums() {}

    static byte[] mended(byte[] input) {
        ByteBuffer file = ByteBuffer.wrap(input.clone()).order(ByteOrder.LITTLE_ENDIAN);
        int trailer = input.length - TRAILER;
        if (trailer < PREAMBLE) {
            return input;
        }
        seal(file, 0, PREAMBLE - CRC);
        for (int at = PREAMBLE; at + HEAD_START + CRC <= trailer; ) {
            int head = file.getInt(at + 8);
            int body = file.getInt(at + 12);
            if (head < 0 || body < 0 || (long) at + HEAD_START + head + CRC + body > trailer) {
                break;
            }
            int headEnd = at + HEAD_START + head;
            if (file.getInt(at) == TILE) {
                mendBlocks(file, at, headEnd);
            }
            seal(file, at, headEnd);
            at = headEnd + CRC + body;
        }
        file.put(trailer, file.array(), 0, PREAMBLE);
        seal(file, trailer, input.length - CRC);
        return file.array();
    }

    private static void mendBlocks(ByteBuffer file, int record, int headEnd) {
        var in = new ByteReader(file.array(), record + HEAD_START, headEnd);
        try {
            if (in.u8() == MASK_OF_BITS) {
                var grid = new TileGrid(file.getInt(12), file.getInt(16), file.getChar(28), file.getChar(30));
                in.skip((grid.bounds(file.getInt(record + 4) / file.getChar(24)).pixels() + 7) / 8);
            }
            in.u8();
            int data = headEnd + CRC;
            for (int left = in.count(in.remaining()); left > 0; left--) {
                in.varint();
                in.varint();
                int end = data + in.count(file.capacity() - data);
                file.putInt(in.skip(CRC), checksum(file, data, end));
                data = end;
            }
        } catch (Malformed | ArithmeticException senseless) {
            // The reader gets the rest of the head as it is.
        }
    }

    private static void seal(ByteBuffer file, int from, int to) {
        file.putInt(to, checksum(file, from, to));
    }

    private static int checksum(ByteBuffer file, int from, int to) {
        var crc = new CRC32C();
        crc.update(file.array(), from, to - from);
        return (int) crc.getValue();
    }
}
