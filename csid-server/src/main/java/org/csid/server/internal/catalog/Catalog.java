package org.csid.server.internal.catalog;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.csid.core.Release;
import org.csid.format.CsidException;
import org.csid.format.internal.FileSource;
import org.jspecify.annotations.Nullable;

/**
 * Opens datasets by id, and keeps those in recent use open. Each use looks at the file's attributes, one system call,
 * so a file that is added, replaced or removed is seen at once.
 */
public final class Catalog implements AutoCloseable {
    private static final int MAX_OPEN_FILES = 64;

    private final ServedFiles files;
    private final Map<String, Entry> recent = new LinkedHashMap<>(16, 0.75f, true);
    private boolean closed;

    private record Entry(Version version, Lease lease) {}

    /** Distinguishes a file from one that replaced it. */
    private record Version(@Nullable Object inode, FileTime modified, long size) {
        /** Links are resolved at every use, since an open file may have been replaced by a link. */
        static Optional<Version> of(Path file, ServedFiles files) {
            try {
                var found = Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
                if (found.isSymbolicLink() && files.admits(file.toRealPath())) {
                    found = Files.readAttributes(file, BasicFileAttributes.class);
                }
                return found.isRegularFile()
                        ? Optional.of(new Version(found.fileKey(), found.lastModifiedTime(), found.size()))
                        : Optional.empty();
            } catch (IOException e) {
                return Optional.empty();
            }
        }

        /**
         * The ETag. It is hashed, so that it reveals nothing about the file system, and includes the release, since
         * another release may answer differently.
         */
        String tag() {
            String facts = inode + " " + modified + " " + size + " " + Release.version();
            return '"'
                    + UUID.nameUUIDFromBytes(facts.getBytes(StandardCharsets.UTF_8))
                            .toString()
                            .replace("-", "")
                    + '"';
        }
    }

    private Catalog(ServedFiles files) {
        this.files = files;
    }

    /** A single file is opened at once, so that a wrong one is reported to whoever starts the server. */
    public static Catalog of(Path fileOrFolder) {
        if (Files.isDirectory(fileOrFolder)) {
            return new Catalog(new ServedFiles.Folder(realPath(fileOrFolder).orElseThrow(() -> absent(fileOrFolder))));
        }
        var catalog = new Catalog(new ServedFiles.Single(fileOrFolder));
        catalog.open(catalog.ids().get(0))
                .orElseThrow(() -> absent(fileOrFolder))
                .close();
        return catalog;
    }

    /**
     * The candidate ids, any of which {@link #open} may still reject. This lists the folder, and releases the files
     * that are no longer in it.
     */
    public List<String> ids() {
        List<String> ids = files.ids();
        keepOnly(Set.copyOf(ids));
        return ids;
    }

    /** Empty if no served file has this id. The caller closes the lease. */
    public Optional<Lease> open(String id) {
        Optional<Path> file = files.locate(id);
        Optional<Version> version = file.flatMap(path -> Version.of(path, files));
        if (version.isEmpty()) {
            forget(id);
            return Optional.empty();
        }
        return reuse(id, version.get()).or(() -> load(id, file.get(), version.get()));
    }

    @Override
    public synchronized void close() {
        closed = true;
        List.copyOf(recent.keySet()).forEach(this::forget);
    }

    private synchronized Optional<Lease> reuse(String id, Version version) {
        Entry entry = recent.get(id);
        return entry != null && entry.version().equals(version)
                ? Optional.of(entry.lease().share())
                : Optional.empty();
    }

    /** Runs outside the lock, so that a slow disk holds up only those who asked for this file. */
    private Optional<Lease> load(String id, Path file, Version version) {
        forget(id);
        return realPath(file).filter(files::admits).map(real -> {
            // Errors reach clients, so they give the name and not the path.
            var lease = new Lease(FileSource.open(real, String.valueOf(file.getFileName())), version.tag());
            if (!Version.of(file, files).equals(Optional.of(version))) {
                // The file was replaced meanwhile, so the tag may belong to the old one.
                lease.close();
                throw new CsidException(file.getFileName() + " changed as it was being opened. Try again.");
            }
            remember(id, version, lease);
            return lease;
        });
    }

    private synchronized void remember(String id, Version version, Lease lease) {
        if (closed) {
            return;
        }
        forget(id);
        recent.put(id, new Entry(version, lease.share()));
        if (recent.size() > MAX_OPEN_FILES) {
            forget(recent.keySet().iterator().next());
        }
    }

    private synchronized void keepOnly(Set<String> ids) {
        List.copyOf(recent.keySet()).stream().filter(id -> !ids.contains(id)).forEach(this::forget);
    }

    private synchronized void forget(String id) {
        Entry entry = recent.remove(id);
        if (entry != null) {
            entry.lease().close();
        }
    }

    private static Optional<Path> realPath(Path path) {
        try {
            return Optional.of(path.toRealPath());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static CsidException absent(Path path) {
        return new CsidException(path + " does not exist, or is neither a .csid file nor a folder.");
    }
}
