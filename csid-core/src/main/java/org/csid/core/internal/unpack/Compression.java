package org.csid.core.internal.unpack;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/** The ways in which a stream of bytes comes packed. */
public enum Compression {
    NONE,
    GZIP,
    BZIP2,
    ZLIB;

    private static final int BUFFER_BYTES = 1 << 16;

    /** Each pattern also fits a file that was cut off within its signature. */
    private static final Pattern GZIP_START = Pattern.compile("\\x1f(\\z|\\x8b(\\z|\\x08))");

    private static final Pattern BZIP2_START = Pattern.compile("B\\z|BZh?\\z|BZh[1-9](.{0,5}\\z|1AY&SY|\\x17rE8P)");

    /** How a whole file is compressed, by its first bytes. */
    public static Compression of(byte[] head) {
        String start = new String(head, 0, Math.min(head.length, 10), StandardCharsets.ISO_8859_1);
        if (GZIP_START.matcher(start).lookingAt()) {
            return GZIP;
        }
        return BZIP2_START.matcher(start).lookingAt() ? BZIP2 : NONE;
    }

    /** The unpacked bytes of a stream, which may be several packed ones end to end. */
    InputStream open(InputStream packed) throws IOException {
        return open(new Watched(packed), true);
    }

    /**
     * Unpacks as much of a stream as can be had, and returns false if it was cut off.
     *
     * @param padded whether other bytes may follow the packed data
     */
    public boolean unpack(InputStream packed, boolean padded, Spool out) throws IOException {
        var watched = new Watched(packed);
        byte[] buffer = new byte[BUFFER_BYTES];
        boolean writing = false;
        try (InputStream in = open(watched, !padded)) {
            for (int length; (length = in.read(buffer)) >= 0; writing = false) {
                writing = true;
                out.write(buffer, length);
            }
            return true;
        } catch (IOException e) {
            if (writing || this == NONE) {
                throw e;
            }
            if (e instanceof EOFException || (this == BZIP2 && watched.ended)) {
                return false;
            }
            throw new IOException(
                    "its " + name().toLowerCase(Locale.ROOT) + " data are garbled (" + e.getMessage() + ")", e);
        }
    }

    private InputStream open(Watched in, boolean toTheEnd) throws IOException {
        return switch (this) {
            case NONE -> in;
            case GZIP -> new GZIPInputStream(in, BUFFER_BYTES);
            case BZIP2 -> Bzip2.open(in, toTheEnd);
            case ZLIB -> new InflaterInputStream(in);
        };
    }

    /** A class of its own, so that other inputs never load the library. */
    private static final class Bzip2 {
        static InputStream open(InputStream in, boolean toTheEnd) throws IOException {
            return new BZip2CompressorInputStream(in, toTheEnd);
        }
    }

    /** Records whether the input ended, since the bzip2 decoder reports truncation like any other damage. */
    private static final class Watched extends BufferedInputStream {
        private boolean ended;

        Watched(InputStream in) {
            super(in, BUFFER_BYTES);
        }

        @Override
        public synchronized int read() throws IOException {
            int next = super.read();
            ended |= next < 0;
            return next;
        }

        /** The gzip decoder looks for another member only if this is positive. */
        @Override
        public synchronized int available() {
            return 1;
        }
    }
}
