package org.csid.core.internal.unpack;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The private folder for this process's temporary files. It is made at first use and removed at exit; one that a killed
 * process left behind is removed by the next process that needs its own.
 */
public final class Scratch {
    private static final String PREFIX = "csid-scratch-";
    private static final String LOCK = "lock";
    private static final AtomicLong COUNT = new AtomicLong();

    private static @Nullable Path folder;

    private Scratch() {}

    /** A path that is not in use. The caller makes the file, and deletes it. */
    public static Path newPath() throws IOException {
        return folder().resolve("csid-part-" + COUNT.incrementAndGet());
    }

    public static synchronized Path folder() throws IOException {
        // The system's cleanup of temporary files may delete the folder of a long-running process.
        if (folder == null || !Files.isDirectory(folder)) {
            folder = create();
        }
        return folder;
    }

    public static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            // Windows cannot delete a mapped file, which then goes with the folder.
        }
    }

    private static Path create() throws IOException {
        String own = PREFIX + ProcessHandle.current().pid() + "-";
        Path made = Files.createTempDirectory(own);
        // The lock file is renamed into place only after it is locked, so that no other process finds it unlocked.
        Path claim = made.resolve("claim");
        FileChannel lock = FileChannel.open(claim, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> removeAtExit(made, lock), "csid-scratch"));
        try {
            lock.lock();
            Files.move(claim, made.resolve(LOCK));
            removeAbandoned(made, own);
        } catch (IOException | DirectoryIteratorException e) {
            // Without locks, as on some network file systems, only the clearing up after a kill is lost.
        }
        return made;
    }

    private static void removeAbandoned(Path made, String own) throws IOException {
        try (DirectoryStream<Path> others = Files.newDirectoryStream(made.resolve(".."), PREFIX + "*")) {
            for (Path other : others) {
                if (!String.valueOf(other.getFileName()).startsWith(own) && isAbandoned(other, made)) {
                    remove(other);
                }
            }
        }
    }

    private static boolean isAbandoned(Path other, Path made) {
        try {
            if (!Files.isDirectory(other, LinkOption.NOFOLLOW_LINKS)
                    || !Files.getOwner(other).equals(Files.getOwner(made))) {
                return false;
            }
            try (FileChannel lock = FileChannel.open(other.resolve(LOCK), StandardOpenOption.WRITE)) {
                return lock.tryLock() != null;
            }
        } catch (IOException e) {
            return false;
        }
    }

    private static void removeAtExit(Path made, FileChannel lock) {
        // Other threads may still be adding files.
        for (int attempt = 0; attempt < 5 && Files.exists(made); attempt++) {
            try {
                lock.close();
                remove(made);
            } catch (IOException | DirectoryIteratorException e) {
                // The loop tries again.
            }
        }
    }

    private static void remove(Path flatFolder) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(flatFolder)) {
            files.forEach(Scratch::delete);
        }
        delete(flatFolder);
    }
}
