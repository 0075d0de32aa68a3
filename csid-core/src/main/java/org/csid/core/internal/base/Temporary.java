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
 * A hidden name beside an output, for a file or a flat folder that is being written. Closing removes what has the name.
 *
 * <p>The writer locks an empty file beside it, and the system drops that lock however the writer ends, so a later
 * process can tell what was abandoned. The lock has a file of its own because POSIX also drops it when the process
 * closes <em>any</em> channel to the file, as a library that is handed the path would.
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

    /** How long a name must have lain untouched where its lock alone proves nothing. */
    private static final Duration PATIENCE = Duration.ofDays(1);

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
            // With no lock file, nobody takes the name for abandoned.
            temporary.release();
        }
        return temporary;
    }

    /** Whether a path has such a name, so that writing beside it may clear it away. */
    public static boolean isOne(Path path) {
        return NAME.matcher(String.valueOf(path.getFileName())).matches();
    }

    /** Clears up on Ctrl-C too. It is not for a program that finishes its outputs while it shuts down. */
    public static void removeAllAtExit() {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(Temporary::close), "csid-temporary"));
    }

    /** Puts a folder's names on disk. */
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

    /** Never overlaps with the clearing up at exit, which could leave half a folder under its final name. */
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
                if (name.endsWith(LOCK) && isOne(file) && !name.startsWith(OF_THIS_PROCESS)) {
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
            // A part is made only once its lock is held. Another host's lock may not reach this one.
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
        return Files.getLastModifiedTime(file).toInstant().plus(PATIENCE).isBefore(Instant.now());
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
