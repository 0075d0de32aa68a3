package org.csid.core.internal.base;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.csid.core.Setting;
import org.csid.format.CsidException;

/**
 * An output file that is written under a temporary name, then synced and renamed. Closing it without a commit deletes
 * it.
 */
public final class AtomicFile implements Closeable {
    /** Writes through the stream, the channel or the temporary path. */
    public interface Filler {
        void fill(AtomicFile file) throws IOException;
    }

    private final Path target;
    private final Temporary temporary;
    private final boolean replace;
    private final FileChannel channel;
    private final OutputStream stream;

    private AtomicFile(Path target, boolean replace) throws IOException {
        this.target = target;
        this.replace = replace;
        temporary = Temporary.in(Objects.requireNonNull(target.toAbsolutePath().getParent()));
        try {
            channel = FileChannel.open(
                    temporary.path(), StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
        } catch (IOException e) {
            temporary.close();
            throw e;
        }
        stream = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16) {
            @Override
            public void close() throws IOException {
                // The channel has to stay open for the commit.
                flush();
            }
        };
    }

    public static AtomicFile create(Path target, boolean replace) throws IOException {
        if (Files.isDirectory(target)) {
            throw new CsidException("Cannot write " + target + ": it is a folder.");
        }
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new CsidException("Cannot write " + target + ": it is a device or a pipe, not a file.");
        }
        if (!replace && Files.exists(target)) {
            throw exists(target);
        }
        try {
            return new AtomicFile(target, replace);
        } catch (IOException e) {
            throw CsidException.of("Cannot write " + target, e);
        }
    }

    /** Writes and commits a file. On failure nothing is left of it. */
    public static void write(Path target, boolean replace, Filler filler) {
        try (var file = create(target, replace)) {
            filler.fill(file);
            file.commit();
        } catch (UncheckedIOException e) {
            throw CsidException.of(target + " could not be written", Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw CsidException.of(target + " could not be written", e);
        }
    }

    public Path temporary() {
        return temporary.path();
    }

    public FileChannel channel() {
        return channel;
    }

    /** A buffered stream onto the channel. */
    public OutputStream stream() {
        return stream;
    }

    public void commit() throws IOException {
        stream.flush();
        channel.force(true);
        channel.close();
        temporary.publish(written -> {
            if (replace) {
                Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
            } else {
                nameWithoutReplacing(written);
            }
        });
    }

    /**
     * Names the file without overwriting. A move checks and then renames, which can race; a hard link fails atomically.
     */
    private void nameWithoutReplacing(Path written) throws IOException {
        try {
            Files.createLink(target, written);
        } catch (IOException | UnsupportedOperationException takenOrNoLinks) {
            try {
                Files.move(written, target);
            } catch (FileAlreadyExistsException e) {
                throw exists(target);
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (temporary) {
            channel.close();
        }
    }

    private static CsidException exists(Path target) {
        return new CsidException(target + " already exists. Use " + Setting.REPLACE + " to replace it.");
    }
}
