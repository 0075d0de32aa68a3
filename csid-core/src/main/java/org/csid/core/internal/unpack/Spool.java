package org.csid.core.internal.unpack;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;
import org.csid.core.Setting;
import org.csid.core.internal.array.RawFile;
import org.csid.format.internal.io.IoErrors;

/** A temporary file that is being written, up to a limit. Closing deletes it, unless it was kept. */
public final class Spool implements AutoCloseable {
    /** Twice deflate's highest compression ratio. Sparse scans under bzip2 stay below it. */
    private static final int MAX_EXPANSION = 2000;

    private static final long ALWAYS_ALLOWED = 256L << 20;
    private static final long DISK_RESERVE = 128L << 20;
    private static final long CHECK_EVERY = 16L << 20;
    private static final AtomicLong ALL_WRITTEN = new AtomicLong();

    private final Path path;
    private final long limit;
    private final OutputStream out;
    private long size;
    private boolean kept;

    public Spool(long limit) throws IOException {
        this(Scratch.newPath(), limit);
    }

    Spool(Path path, long limit) throws IOException {
        this.path = path;
        this.limit = limit;
        out = Files.newOutputStream(path, StandardOpenOption.CREATE_NEW);
    }

    /** The most that an input of this size may unpack to. */
    public static long limitFor(long packedBytes) {
        return ALWAYS_ALLOWED + MAX_EXPANSION * packedBytes;
    }

    /** Throws if {@code bytes} exceeds {@code room}, which is what remains of a {@link #limitFor limit}. */
    static void requireRoom(long bytes, long room) throws IOException {
        if (bytes > room) {
            throw new IOException("it unpacks to more than " + (ALWAYS_ALLOWED >> 20) + " MiB plus " + MAX_EXPANSION
                    + " times its size. If that is right, unpack it yourself");
        }
    }

    public void write(byte[] bytes, int length) throws IOException {
        requireRoom(length, limit - size);
        if (ALL_WRITTEN.addAndGet(length) % CHECK_EVERY < length
                && path.toFile().getUsableSpace() < DISK_RESERVE) {
            throw noRoom("it is nearly full");
        }
        try {
            out.write(bytes, 0, length);
        } catch (IOException e) {
            throw noRoom(IoErrors.describe(e));
        }
        size += length;
    }

    private static IOException noRoom(String cause) {
        return new IOException("it cannot be unpacked into " + System.getProperty("java.io.tmpdir") + " (" + cause
                + "). Name another folder with " + Setting.TEMPORARY_FOLDER);
    }

    public long size() {
        return size;
    }

    /** Opens what was written. It stays readable after this spool has been closed. */
    public RawFile reader() throws IOException {
        return new RawFile(path);
    }

    /** Hands the file over to the caller, who deletes it. */
    Path keep() throws IOException {
        out.close();
        kept = true;
        return path;
    }

    @Override
    public void close() throws IOException {
        try {
            out.close();
        } finally {
            if (!kept) {
                Scratch.delete(path);
            }
        }
    }
}
