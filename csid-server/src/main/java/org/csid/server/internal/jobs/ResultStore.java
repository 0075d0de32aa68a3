package org.csid.server.internal.jobs;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.csid.format.CsidException;

/** The folder in which finished jobs are kept across restarts. It is created when the first result is saved. */
public final class ResultStore {
    private static final String HIDDEN = ".csid-results";

    private final List<Path> folders;

    /** Each result is saved in the first writable folder. Results are read from all of them. */
    ResultStore(List<Path> folders) {
        this.folders = folders;
    }

    public static ResultStore in(Path folder) {
        return new ResultStore(List.of(folder));
    }

    /** Beside the scans or, where that is read-only, in the user's cache. */
    public static ResultStore beside(Path served) {
        Path path = served.toAbsolutePath().normalize();
        Path beside = Files.isDirectory(path)
                ? path.resolve(HIDDEN)
                : path.resolveSibling(HIDDEN).resolve(path.getFileName());
        String cache = System.getenv("XDG_CACHE_HOME");
        Path root =
                cache == null || cache.isBlank() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(cache);
        String key = UUID.nameUUIDFromBytes(path.toString().getBytes(StandardCharsets.UTF_8))
                .toString();
        return new ResultStore(
                List.of(beside, root.resolve("csid").resolve("results").resolve(key)));
    }

    /** @throws CsidException if it cannot be written to any of the folders */
    SavedJob save(SavedJob.Label label, JobOutput output) {
        Throwable cause = null;
        // A cube and its result stay together.
        for (Path folder : output.cube().map(Path::getParent).map(List::of).orElseGet(this::usable)) {
            try {
                Files.createDirectories(folder);
                return SavedJob.write(folder, label, output.result());
            } catch (IOException e) {
                cause = e;
            } catch (CsidException e) {
                cause = e.getCause();
            }
        }
        // The failure's own message would tell clients the server's paths.
        String lost = "The result is kept only until the server stops, as it cannot be saved";
        throw cause instanceof IOException reason
                ? CsidException.of(lost, reason)
                : new CsidException(lost + ": its folder cannot be written.");
    }

    Optional<Path> cubeFile(String id) {
        for (Path folder : usable()) {
            try {
                if (Files.isWritable(Files.createDirectories(folder))) {
                    return Optional.of(folder.resolve(id + SavedJob.CUBE_EXTENSION));
                }
            } catch (IOException unwritable) {
                // Try the next folder.
            }
        }
        return Optional.empty();
    }

    /** Oldest first. A file that cannot be read is passed over and left alone. */
    List<SavedJob> list() {
        var results = new ArrayList<SavedJob>();
        for (Path folder : usable()) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*" + SavedJob.EXTENSION)) {
                for (Path file : files) {
                    if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                        SavedJob.open(file).ifPresent(results::add);
                    }
                }
            } catch (IOException absent) {
                // Nothing has been saved there.
            }
        }
        results.sort(Comparator.comparingLong(result -> result.label().finished()));
        return results;
    }

    /**
     * The folders that are safe to use. Someone who can write beside the scans must not be able to redirect the server
     * with a link.
     */
    private List<Path> usable() {
        return folders.stream()
                .filter(folder -> Stream.iterate(folder, Objects::nonNull, Path::getParent)
                        .noneMatch(step -> step.endsWith(HIDDEN) && Files.isSymbolicLink(step)))
                .toList();
    }
}
