package org.csid.server.internal.http;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4FrameOutputStream;
import net.jpountz.xxhash.XXHashFactory;

/** The compressions that a client can ask for, the fastest first. */
enum Coding {
    /** The LZ4 frame format. */
    LZ4,
    GZIP;

    private static final int BUFFER_BYTES = 1 << 16;

    /** The coding that an {@code Accept-Encoding} header rates highest; empty if it prefers no compression. */
    static Optional<Coding> preferredIn(String header) {
        Optional<Coding> best = Optional.empty();
        double highest = 0;
        for (Coding coding : values()) {
            double weight = weightIn(header, coding.toString());
            if (weight > highest) {
                best = Optional.of(coding);
                highest = weight;
            }
        }
        return highest < weightIn(header, "identity") ? Optional.empty() : best;
    }

    /** Closing the stream ends the compressed data. */
    OutputStream around(OutputStream out) throws IOException {
        return switch (this) {
            case LZ4 ->
                new LZ4FrameOutputStream(
                        out,
                        LZ4FrameOutputStream.BLOCKSIZE.SIZE_256KB,
                        -1,
                        LZ4Factory.safeInstance().fastCompressor(),
                        XXHashFactory.safeInstance().hash32(),
                        LZ4FrameOutputStream.FLG.Bits.BLOCK_INDEPENDENCE);
            case GZIP -> new QuickGzip(out);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static double weightIn(String header, String name) {
        for (String choice : header.toLowerCase(Locale.ROOT).split(",", -1)) {
            String[] parts = choice.strip().split("\\s*;\\s*q=", 2);
            if (parts[0].equals(name)) {
                try {
                    return parts.length == 1 ? 1 : Double.parseDouble(parts[1]);
                } catch (NumberFormatException e) {
                    return 0;
                }
            }
        }
        return 0;
    }

    /** Gzip at a low level, since a client is waiting and speed matters more than size. */
    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, BUFFER_BYTES);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
