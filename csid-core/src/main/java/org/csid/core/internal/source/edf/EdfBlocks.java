package org.csid.core.internal.source.edf;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.csid.core.internal.array.RawFile;
import org.csid.core.internal.source.SourceFile;
import org.csid.core.internal.unpack.Compression;
import org.csid.core.internal.unpack.Spool;
import org.csid.format.ValueType;

/** Unpacks the blocks that are compressed or lie in another file into one plain temporary file. */
final class EdfBlocks implements AutoCloseable {
    private static final String OTHER_FILE = "EDF_BinaryFileName";

    private final Path path;
    private final Spool spool;

    /** @param first the first header that needs this */
    EdfBlocks(Path path, EdfHeader first) throws IOException {
        this.path = path;
        long others = first.has(OTHER_FILE) ? Files.size(otherFile(path, first)) : 0;
        spool = new Spool(Spool.limitFor(Files.size(path) + others));
    }

    static boolean areNeededFor(EdfHeader header) {
        return header.has(OTHER_FILE) || !compression(header).matches("|NO.*");
    }

    private static String compression(EdfHeader header) {
        return header.text("Compression").toUpperCase(Locale.ROOT);
    }

    /** Unpacks the block after a header. */
    EdfFrame add(EdfHeader header) throws IOException {
        long stated = EdfFrame.statedBytes(header);
        long start = spool.size();
        long size = Files.size(path);
        long end;
        boolean cutOff;
        if (header.has(OTHER_FILE)) {
            end = header.end() + Math.max(0, stated);
            cutOff = copyFromOtherFile(header);
        } else {
            end = stated < 0 ? size : header.end() + stated;
            cutOff = stated < 0 || end > size;
            try (InputStream in = Files.newInputStream(path)) {
                if (!decode(header, part(in, header.end(), end - header.end())) && !cutOff) {
                    throw new IOException("one of its compressed frames is garbled");
                }
            }
        }
        return EdfFrame.unpacked(header, start, spool.size() - start, cutOff, end);
    }

    private boolean copyFromOtherFile(EdfHeader header) throws IOException {
        Path other = otherFile(path, header);
        long position = header.count("EDF_BinaryFilePosition", 0, EdfFrame.MAX_BLOCK_BYTES);
        long length = header.count("EDF_BinaryFileSize", 0, EdfFrame.MAX_BLOCK_BYTES);
        length = length > 0 ? length : EdfFrame.plainBytes(header);
        boolean gzipped = other.toString().endsWith(".gz")
                && Compression.of(SourceFile.of(other).head()) == Compression.GZIP;
        try (InputStream file = Files.newInputStream(other);
                InputStream in = gzipped ? new GZIPInputStream(file) : file) {
            BoundedInputStream block = part(in, position, length);
            return !decode(header, block) || block.getCount() < length;
        } catch (EOFException e) {
            throw new IOException("its data file " + other.getFileName() + " ends too soon", e);
        }
    }

    /** Only the last part of the name counts: the data lie beside the header, wherever they were written. */
    private static Path otherFile(Path path, EdfHeader header) throws IOException {
        String name = header.text(OTHER_FILE).replaceFirst("(?s)^.*[/\\\\:]", "");
        for (String suffix : new String[] {"", ".gz"}) {
            try {
                if (Files.isRegularFile(path.resolveSibling(name + suffix))) {
                    return path.resolveSibling(name + suffix);
                }
            } catch (InvalidPathException e) {
                break;
            }
        }
        throw new IOException("its data are in " + name + ", which is not beside it; in an archive or a compressed "
                + "file, other files are not followed");
    }

    private static BoundedInputStream part(InputStream in, long position, long length) throws IOException {
        in.skipNBytes(position);
        return BoundedInputStream.builder()
                .setInputStream(in)
                .setMaxCount(length)
                .setPropagateClose(false)
                .get();
    }

    /** Returns false if the packed data end early. The order of the tests is fabio's. */
    private boolean decode(EdfHeader header, InputStream block) throws IOException {
        String name = compression(header);
        if (name.matches("|NO.*")) {
            return Compression.NONE.unpack(block, true, spool);
        }
        if (name.contains("OFFSET")) {
            return decodeOffsets(header, new BufferedInputStream(block));
        }
        if (name.contains("GZIP")) {
            return Compression.GZIP.unpack(block, true, spool);
        }
        if (name.contains("Z")) {
            return (name.contains("BZ") ? Compression.BZIP2 : Compression.ZLIB).unpack(block, true, spool);
        }
        throw new IOException("its frames have the unknown compression " + header.text("Compression"));
    }

    /** CBF's byte-offset code: the step from the last value, in the first of 1, 2, 4 and 8 bytes that holds it. */
    private boolean decodeOffsets(EdfHeader header, InputStream in) throws IOException {
        ValueType type = EdfFrame.type(header, -1);
        if (type.isFloat()) {
            throw new IOException("its frames are floats in the byte-offset code, which is for integers");
        }
        ByteBuffer out = ByteBuffer.allocate(1 << 16).order(EdfFrame.order(header, type));
        int filled = 0;
        long value = 0;
        try {
            for (long left = EdfFrame.plainBytes(header); left > 0; left -= type.bytes()) {
                value += step(in);
                type.put(out, filled, value);
                // Writers let the steps of 32-bit values wrap.
                if (type.bytes() < 4 && type.get(out, filled) != value) {
                    throw new IOException("its byte-offset code gives " + value + ", which is no " + type);
                }
                filled += type.bytes();
                if (filled == out.capacity()) {
                    spool.write(out.array(), filled);
                    filled = 0;
                }
            }
            spool.write(out.array(), filled);
            return true;
        } catch (EOFException e) {
            spool.write(out.array(), filled);
            return false;
        }
    }

    private static long step(InputStream in) throws IOException {
        for (int bits = 8; ; bits *= 2) {
            long step = 0;
            for (int shift = 0; shift < bits; shift += 8) {
                long next = in.read();
                if (next < 0) {
                    throw new EOFException();
                }
                step |= next << shift;
            }
            // The most negative number of each width says that a wider one follows.
            if (bits == 64 || step != 1L << (bits - 1)) {
                return step << (64 - bits) >> (64 - bits);
            }
        }
    }

    RawFile reader() throws IOException {
        return spool.reader();
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }
}
