package org.csid.core.internal.array;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** An open file that any number of threads read by position. */
public final class RawFile implements Closeable {
    /** The longest span that {@link #map} serves. */
    static final int WINDOW = 1 << 30;

    /** The JDK reads through a native buffer as large as the request and caches it, so requests are kept small. */
    private static final int MAX_READ_BYTES = 1 << 20;

    private final FileChannel channel;
    private final long size;
    private final Map<Long, ByteBuffer> windows = new HashMap<>();

    public RawFile(Path path) throws IOException {
        channel = FileChannel.open(path);
        size = channel.size();
    }

    public long size() {
        return size;
    }

    /** Reads exactly {@code length} bytes, and leaves the buffer's position alone. */
    public void read(long position, ByteBuffer out, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int read = channel.read(out.slice(offset + done, Math.min(length - done, MAX_READ_BYTES)), position + done);
            if (read < 0) {
                throw new EOFException("it ends before its data do");
            }
            done += read;
        }
    }

    /** A view from a position onward, of at least {@link #WINDOW} bytes unless the file ends first. */
    synchronized ByteBuffer map(long position) throws IOException {
        long start = position - position % WINDOW;
        ByteBuffer window = windows.get(start);
        if (window == null) {
            window = channel.map(FileChannel.MapMode.READ_ONLY, start, Math.min(size - start, Integer.MAX_VALUE));
            windows.put(start, window);
        }
        int skip = (int) (position - start);
        return window.slice(skip, window.capacity() - skip);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
