package org.csid.format.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import org.csid.format.ByteSource;
import org.csid.format.CsidException;
import org.csid.format.NotCsidException;

/**
 * A local file, read by position. It is not mapped: a mapping cannot be released on demand, pins the file on Windows,
 * and crashes the reader if the file shrinks.
 */
public final class FileSource implements ByteSource {
    private static final int MAX_BYTES_A_READ = 1 << 20;

    private final Path path;
    private final String name;
    private final long size;
    private final List<Object> identity;
    private volatile FileChannel channel;
    private boolean closed;

    private FileSource(Path path, String name) throws IOException {
        this.path = path;
        this.name = name;
        identity = identity(path);
        channel = FileChannel.open(path);
        size = channel.size();
    }

    public static FileSource open(Path path) {
        return open(path, path.toString());
    }

    /** Opens a file under another name, for a server that keeps its paths to itself. */
    public static FileSource open(Path path, String name) {
        if (Files.isDirectory(path)) {
            throw new NotCsidException(name, "it is a folder");
        }
        try {
            return new FileSource(path, name);
        } catch (IOException e) {
            throw CsidException.of("Cannot open " + name, e);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long size() {
        return size;
    }

    /**
     * An interrupt in any thread would close the channel for all of them, so it is deferred, and a closed channel is
     * reopened.
     */
    @Override
    public void read(long position, byte[] into, int offset, int length) throws IOException {
        boolean interrupted = false;
        try {
            for (int done = 0; done < length; ) {
                interrupted |= Thread.interrupted();
                var buffer = ByteBuffer.wrap(into, offset + done, Math.min(length - done, MAX_BYTES_A_READ));
                try {
                    int count = channel.read(buffer, position + done);
                    if (count < 0) {
                        throw new EOFException();
                    }
                    done += count;
                } catch (ClosedChannelException e) {
                    reopen(e);
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        channel.close();
    }

    private synchronized void reopen(ClosedChannelException cause) throws IOException {
        if (closed || !identity(path).equals(identity)) {
            throw cause;
        }
        if (!channel.isOpen()) {
            channel = FileChannel.open(path);
        }
    }

    private static List<Object> identity(Path path) throws IOException {
        var attributes = Files.readAttributes(path, BasicFileAttributes.class);
        return Arrays.asList(attributes.fileKey(), attributes.size(), attributes.lastModifiedTime());
    }
}
