package org.csid.core.internal.hdf5;

import io.jhdf.exceptions.UnsupportedHdfException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The bitshuffle filter: whole blocks, a shorter block of a multiple of eight values, and the last few values as they
 * are. jHDF gets the shorter block wrong.
 */
final class Bitshuffle {
    private final int valueBytes;
    private final int blockValues;
    private final @Nullable Compressor codec;

    /** @param settings the version (two numbers), the size of a value, the values in a block, and the compressor */
    Bitshuffle(int[] settings) {
        valueBytes = settings[2];
        blockValues = settings.length > 3 && settings[3] > 0 ? settings[3] : Math.max(128, 8192 / valueBytes / 8 * 8);
        codec = switch (settings.length > 4 ? settings[4] : 0) {
            case 0 -> null;
            case 2 -> Compressor.LZ4;
            case 3 -> Compressor.ZSTD;
            default -> throw new UnsupportedHdfException("bitshuffle with the compressor number " + settings[4]);
        };
    }

    String name() {
        return codec == null ? "bitshuffle" : codec == Compressor.LZ4 ? "bitshuffle with LZ4" : "bitshuffle with zstd";
    }

    byte[] decode(byte[] stored, int mostBytes) {
        ByteBuffer in = ByteBuffer.wrap(stored);
        long size = codec == null ? stored.length : in.getLong();
        int values = codec == null ? blockValues : in.getInt() / valueBytes;
        Fields.require(size <= mostBytes && values > 0 && values % 8 == 0);
        byte[] out = new byte[Math.toIntExact(size)];
        int shuffledBytes = out.length - out.length % (8 * valueBytes);
        byte[] block = new byte[(int) Math.min((long) values * valueBytes, shuffledBytes)];
        for (int done = 0; done < shuffledBytes; done += block.length) {
            int length = Math.min(block.length, shuffledBytes - done);
            if (codec == null) {
                in.get(block, 0, length);
            } else {
                codec.decodeBlock(in, in.getInt(), block, 0, length);
            }
            Shuffles.restoreBits(block, out, done, length, valueBytes);
        }
        in.get(out, shuffledBytes, out.length - shuffledBytes);
        return out;
    }
}
