package org.csid.core.internal.hdf5;

import io.airlift.compress.zstd.ZstdDecompressor;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import net.jpountz.lz4.LZ4Factory;

/** The compressors that filters are built on. Damaged input throws an unchecked exception. */
enum Compressor {
    ZLIB,
    LZ4,
    ZSTD,
    LZF,
    BLOSCLZ;

    /** A decompressor has large buffers, and is not safe to share. */
    private static final class Zstd {
        private static final ThreadLocal<ZstdDecompressor> OWN = ThreadLocal.withInitial(ZstdDecompressor::new);
    }

    /** Returns how many bytes came out, which is at most {@code room}. */
    int decode(byte[] in, int from, int length, byte[] out, int to, int room) {
        return switch (this) {
            case ZLIB -> inflate(in, from, length, out, to, room);
            case LZ4 -> LZ4Factory.safeInstance().safeDecompressor().decompress(in, from, length, out, to, room);
            case ZSTD -> Zstd.OWN.get().decompress(in, from, length, out, to, room);
            case LZF, BLOSCLZ -> expandLzf(ByteBuffer.wrap(in, from, length), out, to, room);
        };
    }

    /** Takes a block from a buffer, and requires it to give exactly {@code length} bytes. */
    void decodeBlock(ByteBuffer in, int storedBytes, byte[] out, int to, int length) {
        Fields.require(storedBytes >= 0 && storedBytes <= in.remaining());
        Fields.require(decode(in.array(), in.position(), storedBytes, out, to, length) == length);
        in.position(in.position() + storedBytes);
    }

    /** The same, for formats that store a block as it is where compressing gains nothing. */
    void decodeOrCopy(ByteBuffer in, int storedBytes, byte[] out, int to, int length) {
        if (storedBytes == length) {
            in.get(out, to, length);
        } else {
            decodeBlock(in, storedBytes, out, to, length);
        }
    }

    private static int inflate(byte[] in, int from, int length, byte[] out, int to, int room) {
        var inflater = new Inflater();
        try {
            inflater.setInput(in, from, length);
            int size = inflater.inflate(out, to, room);
            // The inflater reads the trailing checksum only if it has room for more output.
            Fields.require(inflater.finished() || (inflater.inflate(new byte[1]) == 0 && inflater.finished()));
            return size;
        } catch (DataFormatException e) {
            throw new IllegalStateException(e);
        } finally {
            inflater.end();
        }
    }

    /**
     * A control byte starts a run of literals or a match. BloscLZ extends LZF with longer and farther matches, and
     * keeps a mark in the first control byte.
     */
    private int expandLzf(ByteBuffer in, byte[] out, int to, int room) {
        int at = to;
        while (in.hasRemaining()) {
            int control = in.get() & (this == BLOSCLZ && at == to ? 0x1F : 0xFF);
            int length = control < 0x20 ? control + 1 : matchLength(control, in);
            Fields.require(length > 0 && length <= to + room - at);
            if (control < 0x20) {
                in.get(out, at, length);
            } else {
                int match = at - matchDistance(control, in);
                Fields.require(match >= to);
                // A match may overlap what it writes.
                for (int i = 0; i < length; i++) {
                    out[at + i] = out[match + i];
                }
            }
            at += length;
        }
        return at - to;
    }

    private int matchLength(int control, ByteBuffer in) {
        int length = control >> 5;
        for (boolean more = length == 7; more; ) {
            int extra = in.get() & 0xFF;
            length += extra;
            more = this == BLOSCLZ && extra == 0xFF;
        }
        return length + 2;
    }

    private int matchDistance(int control, ByteBuffer in) {
        int distance = (control & 0x1F) << 8 | (in.get() & 0xFF);
        return distance + 1 + (this == BLOSCLZ && distance == 0x1FFF ? in.getShort() & 0xFFFF : 0);
    }
}
