package org.csid.core.internal.source.bcf;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** One pixel's spectrum as Bruker packs it: a list of photons, or runs of channels followed by more photons. */
final class PixelRecord {
    static final int HEADER = 22;

    /** More than the widest packing of 65,536 channels and 65,535 photons. */
    private static final int MAX_RECORD_BYTES = 2 << 20;

    private static final int PHOTONS_OF_16_BITS = 0;
    private static final int PHOTONS_OF_12_BITS = 1;

    private PixelRecord() {}

    /** The length of the record at a position. Its header gives that, except for any photons that follow the runs. */
    static int length(ByteBuffer header, Container.Bytes map, long position) throws IOException {
        long length = HEADER + Integer.toUnsignedLong(header.getInt(18));
        if (packing(header) > PHOTONS_OF_12_BITS && pulses(header) > 0 && length <= MAX_RECORD_BYTES) {
            length += Integer.toUnsignedLong(
                    map.read(position + length - Integer.BYTES, Integer.BYTES).getInt(0));
        }
        if (length > MAX_RECORD_BYTES) {
            throw new IOException("a pixel claims " + length + " bytes");
        }
        return (int) length;
    }

    /** Adds a record's counts to a spectrum, and returns how many lie past its last channel. */
    static long decode(ByteBuffer record, int[] spectrum) throws IOException {
        int end = HEADER + record.getInt(18);
        long beyond = 0;
        try {
            if (packing(record) == PHOTONS_OF_12_BITS) {
                for (int photon = 0; photon < pulses(record); photon++) {
                    // The stream runs high bits first through 16-bit little-endian words.
                    int at = 3 * photon / 2;
                    int two = (record.get(HEADER + (at ^ 1)) & 0xFF) << 8 | record.get(HEADER + (at + 1 ^ 1)) & 0xFF;
                    beyond += add(spectrum, photon % 2 == 0 ? two >> 4 : two & 0xFFF, 1);
                }
                return beyond;
            }
            boolean hasRuns = packing(record) != PHOTONS_OF_16_BITS;
            if (hasRuns) {
                beyond += decodeRuns(
                        record.slice(HEADER, end - HEADER - Integer.BYTES).order(record.order()), spectrum);
            }
            int first = hasRuns ? end : HEADER;
            int photons = hasRuns ? pulses(record) : (end - HEADER) / 2;
            for (int photon = 0; photon < photons; photon++) {
                beyond += add(spectrum, record.getChar(first + 2 * photon), 1);
            }
            return beyond;
        } catch (IndexOutOfBoundsException | BufferUnderflowException e) {
            throw new IOException("a pixel's counts run past its end", e);
        }
    }

    private static long decodeRuns(ByteBuffer runs, int[] spectrum) throws IOException {
        long beyond = 0;
        for (int channel = 0; runs.hasRemaining(); ) {
            int width = runs.get() & 0xFF;
            int count = runs.get() & 0xFF;
            if (width > 8 || Integer.bitCount(width) > 1) {
                throw new IOException("a pixel has a run of unknown width " + width);
            }
            long base = unsigned(runs, width);
            int pair = 0;
            for (int i = 0; width > 0 && i < count; i++) {
                pair = width == 1 && i % 2 == 0 ? runs.get() & 0xFF : pair >> 4;
                beyond += add(spectrum, channel + i, base + (width == 1 ? pair & 15 : unsigned(runs, width / 2)));
            }
            channel += count;
        }
        return beyond;
    }

    private static long add(int[] spectrum, int channel, long count) throws IOException {
        if (channel >= spectrum.length) {
            return count;
        }
        long sum = Integer.toUnsignedLong(spectrum[channel]) + count;
        if (sum >>> 32 != 0) {
            throw new IOException("a channel claims more counts than 32 bits hold");
        }
        spectrum[channel] = (int) sum;
        return 0;
    }

    private static long unsigned(ByteBuffer in, int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (in.get() & 0xFFL) << 8 * i;
        }
        return value;
    }

    private static int packing(ByteBuffer header) {
        return header.getChar(12);
    }

    private static int pulses(ByteBuffer header) {
        return header.getChar(16);
    }
}
