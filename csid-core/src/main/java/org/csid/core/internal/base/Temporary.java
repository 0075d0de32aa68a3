package org.csid.core.internal.base;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/**
 * A hidden temporary name beside an output, for a file or a flat folder that is being written. Closing deletes that
 * file or folder.
 *
 * <p>The writer locks an empty file beside it. The operating system releases the lock however the writer ends, so a
 * later process can tell what was abandoned. The lock is on a separate file because POSIX also releases it when the
 * process closes <em>any</em> channel to the file, as a library that is given the path would.
 */
public final class Temporary implements Closeable {
    /** Gives what was written its final name. */
    public interface Publisher {
        void publish(Path written) throws IOException;
    }

    private static final String PART = ".part";
    private static final String LOCK = ".lock";
    private static final Pattern NAME = Pattern.compile("\\.csid(-\\p{XDigit}{1,16}){3}\\.(part|lock)");
    private static final String OF_THIS_HOST = ".csid-" + Integer.toHexString(host().hashCode()) + "-";
    private static final String OF_THIS_PROCESS = OF_THIS_HOST + Long.toHexString(process()) + "-";

    /** How long a file must be unmodified to count as abandoned, in cases where a free lock does not prove that. */
    private static final Duration MIN_ABANDONED_AGE = Duration.ofDays(1);

    private static final Set<Temporary> OPEN = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final Path lockFile;
    private final FileChannel lock;
    private boolean closed;

    private Temporary(Path folder) throws IOException {
        String stem =
                OF_THIS_PROCESS + Long.toHexString(ThreadLocalRandom.current().nextLong());
        path = folder.resolve(stem + PART);
        lockFile = folder.resolve(stem + LOCK);
        lock = FileChannel.open(lockFile, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    /** Claims a name in a folder, and clears that folder of what killed processes left. The caller makes the file. */
    public static Temporary in(Path folder) throws IOException {
        var temporary = new Temporary(folder);
        OPEN.add(temporary);
        if (takes(temporary.lock)) {
            temporary.clearAbandoned(folder);
        } else {
            // Without a lock file, no other process will delete this one as abandoned.
            temporary.release();
        }
        return temporary;
    }

    /** Whether a path has a temporary name, and so may be deleted as abandoned when an output is written beside it. */
    public static boolean isTemporary(Path path) {
        return NAME.matcher(String.valueOf(path.getFileName())).matches();
    }

    /**
     * Installs a shutdown hook that deletes unfinished outputs, as on Ctrl-C. Do not use it in a program that finishes
     * its outputs during shutdown.
     */
    public static void removeAllAtExit() {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(Temporary::close), "csid-temporary"));
    }

    /** Syncs a folder's entries to disk. */
    public static void syncFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException e) {
            // Windows and some network file systems cannot sync a folder; its files are on disk.
        }
    }

    public Path path() {
        return path;
    }

    /** Synchronised with the cleanup at exit, which could otherwise leave half a folder under its final name. */
    public synchronized void publish(Publisher publisher) throws IOException {
        if (closed) {
            throw new IOException("the program is ending");
        }
        publisher.publish(path);
        syncFolder(path.resolveSibling("."));
    }

    @Override
    public synchronized void close() {
        closed = true;
        OPEN.remove(this);
        try {
            remove(path);
            release();
        } catch (IOException | DirectoryIteratorException e) {
            // The lock file stays, so a later process tries again.
            unlock();
        }
    }

    private void release() {
        unlock();
        try {
            Files.deleteIfExists(lockFile);
        } catch (IOException e) {
            // It is empty, and a later process clears it.
        }
    }

    private void unlock() {
        try {
            lock.close();
        } catch (IOException e) {
            // Nothing was written to it.
        }
    }

    private void clearAbandoned(Path folder) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                String name = String.valueOf(file.getFileName());
                // Even opening one of this process's lock files would drop its lock.
                if (name.endsWith(LOCK) && isTemporary(file) && !name.startsWith(OF_THIS_PROCESS)) {
                    clearIfAbandoned(
                            file, file.resolveSibling(name.replace(LOCK, PART)), name.startsWith(OF_THIS_HOST));
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            // A folder may take new files without letting us list it.
        }
    }

    private void clearIfAbandoned(Path otherLock, Path part, boolean ofThisHost) {
        try {
            // The part is created only after its lock is taken. A lock taken on another host may not be visible here.
            boolean begun = Files.exists(part, LinkOption.NOFOLLOW_LINKS);
            if (!Files.isRegularFile(otherLock, LinkOption.NOFOLLOW_LINKS)
                    || Files.size(otherLock) > 0
                    || !isOurs(otherLock)
                    || (begun && !isOurs(part))
                    || !((begun && ofThisHost) || isOld(begun ? part : otherLock))) {
                return;
            }
            try (FileChannel channel =
                    FileChannel.open(otherLock, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
                if (takes(channel)) {
                    remove(part);
                    Files.delete(otherLock);
                }
            }
        } catch (IOException | DirectoryIteratorException | UnsupportedOperationException e) {
            // What cannot be judged or removed is left alone.
        }
    }

    private boolean isOurs(Path file) throws IOException {
        return !Files.isSymbolicLink(file) && Files.getOwner(file).equals(Files.getOwner(lockFile));
    }

    private static boolean isOld(Path file) throws IOException {
        return Files.getLastModifiedTime(file)
                .toInstant()
                .plus(MIN_ABANDONED_AGE)
                .isBefore(Instant.now());
    }

    private static boolean takes(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException | OverlappingFileLockException | UnsupportedOperationException e) {
            return false;
        }
    }

    private static void remove(Path part) throws IOException {
        if (Files.isDirectory(part, LinkOption.NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(part)) {
                for (Path file : files) {
                    Files.deleteIfExists(file);
                }
            }
        }
        Files.deleteIfExists(part);
    }

    /** The name service is not asked, as it can take seconds. */
    private static String host() {
        try (InputStream name = Files.newInputStream(Path.of("/proc/sys/kernel/hostname"))) {
            return new String(name.readNBytes(256), StandardCharsets.ISO_8859_1);
        } catch (IOException notLinux) {
            return Objects.requireNonNullElse(System.getenv("COMPUTERNAME"), "");
        }
    }

    /** In a container each run has the same process id, so the start time goes with it. */
    private static long process() {
        ProcessHandle self = ProcessHandle.current();
        return self.info().startInstant().orElse(Instant.EPOCH).toEpochMilli() << 22 ^ self.pid();
    }
}
