package org.csid.server.internal.catalog;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.csid.format.CsidException;

/** The only place where an id, which comes from a client, becomes a path. */
sealed interface ServedFiles {
    String EXTENSION = ".csid";

    /** The ids of the files that are there now, sorted. */
    List<String> ids();

    /** Where the file of this id would be. Touches no disk. */
    Optional<Path> locate(String id);

    /** Whether a located file, with its links followed, is one that is served. */
    boolean admits(Path realPath);

    private static String idOf(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.endsWith(EXTENSION) ? name.substring(0, name.length() - EXTENSION.length()) : name;
    }

    /** One file. The operator named it, so it may be a link to anywhere. */
    record Single(Path file) implements ServedFiles {
        @Override
        public List<String> ids() {
            return List.of(idOf(file));
        }

        @Override
        public Optional<Path> locate(String id) {
            return id.equals(idOf(file)) ? Optional.of(file) : Optional.empty();
        }

        @Override
        public boolean admits(Path realPath) {
            return true;
        }
    }

    /** The .csid files directly inside a folder, given by its real path. Hidden files are left out. */
    record Folder(Path folder) implements ServedFiles {
        @Override
        public List<String> ids() {
            try (Stream<Path> files = Files.list(folder)) {
                return files.filter(file -> file.toString().endsWith(EXTENSION))
                        .map(ServedFiles::idOf)
                        .sorted()
                        .toList();
            } catch (IOException e) {
                throw unreadable(e);
            } catch (UncheckedIOException e) {
                throw unreadable(new IOException(e));
            }
        }

        @Override
        public Optional<Path> locate(String id) {
            if (id.isEmpty() || id.startsWith(".")) {
                return Optional.empty();
            }
            try {
                // An id that contains a path separator or a drive resolves to a different file name, and is rejected.
                String name = id + EXTENSION;
                Path file = folder.resolve(name);
                return name.equals(String.valueOf(file.getFileName())) ? Optional.of(file) : Optional.empty();
            } catch (InvalidPathException e) {
                return Optional.empty();
            }
        }

        @Override
        public boolean admits(Path realPath) {
            return realPath.startsWith(folder);
        }

        private static CsidException unreadable(IOException cause) {
            return new CsidException("The served folder cannot be read.", cause);
        }
    }
}
