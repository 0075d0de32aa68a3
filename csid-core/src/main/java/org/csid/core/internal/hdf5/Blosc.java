package org.csid.core.internal.hdf5;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A Blosc 1 chunk: a header, the position of each block, and the blocks, each as one stream or one for each byte. */
final class Blosc {
    private static final int BYTE_SHUFFLE = 1;
    private static final int UNCOMPRESSED = 2;
    private static final int BIT_SHUFFLE = 4;
    private static final int UNSPLIT = 0x10;
    private static final int HEADER_BYTES = 16;
    private static final int MAX_STREAMS = 16;
    private static final int MIN_STREAM_BYTES = 128;

    private Blosc() {}

    static byte[] decode(byte[] stored, int mostBytes) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
        int flags = in.get(2) & 0xFF;
        int valueBytes = in.get(3) & 0xFF;
        int size = in.getInt(4);
        int blockBytes = in.getInt(8);
        Fields.require(in.get(0) <= 2 && size <= mostBytes && blockBytes > 0 && blockBytes <= mostBytes);
        byte[] out = new byte[size];
        if ((flags & UNCOMPRESSED) != 0) {
            in.get(HEADER_BYTES, out);
            return out;
        }
        Compressor codec = codec(flags >> 5);
        boolean split =
                (flags & UNSPLIT) == 0 && valueBytes <= MAX_STREAMS && blockBytes / valueBytes >= MIN_STREAM_BYTES;
        byte[] block = new byte[blockBytes];
        for (int number = 0, done = 0; done < size; number++) {
            int length = Math.min(blockBytes, size - done);
            int streamBytes = split && length == blockBytes ? length / valueBytes : length;
            in.position(in.getInt(HEADER_BYTES + Integer.BYTES * number));
            for (int at = 0; at < length; at += streamBytes) {
                codec.decodeOrCopy(in, in.getInt(), block, at, streamBytes);
            }
            if ((flags & BYTE_SHUFFLE) != 0) {
                Shuffles.restoreBytes(block, out, done, length, valueBytes);
            } else if ((flags & BIT_SHUFFLE) != 0 && length / valueBytes % 8 == 0) {
                Shuffles.restoreBits(block, out, done, length, valueBytes);
            } else {
                // Blosc does not shuffle the bits of a block whose values do not come in eights.
                System.arraycopy(block, 0, out, done, length);
            }
            done += length;
        }
        return out;
    }

    private static Compressor codec(int number) throws IOException {
        return switch (number) {
            case 0 -> Compressor.BLOSCLZ;
            case 1 -> Compressor.LZ4;
            case 3 -> Compressor.ZLIB;
            case 4 -> Compressor.ZSTD;
            default ->
                throw new IOException("it is stored with Blosc's compressor "
                        + (number == 2 ? "Snappy" : "number " + number) + ", which CSID does not read");
        };
    }
}
