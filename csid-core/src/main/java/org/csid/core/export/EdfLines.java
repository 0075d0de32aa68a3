package org.csid.core.export;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.csid.core.Release;
import org.csid.core.Setting;
import org.csid.core.internal.base.Temporary;
import org.csid.format.CsidException;

/** Writes a cube as EDF, with each row of the scan as a frame of (pixels, channels). */
final class EdfLines {
    private final Path folder;
    private final boolean replace;

    /** For a folder with a file for each row. Only line files are ever replaced, so it must hold nothing else. */
    EdfLines(Path folder, boolean replace) {
        this.folder = folder;
        this.replace = replace;
        try {
            oldLines();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Writes all rows into one file. */
    static List<String> writeFrames(Cube cube, OutputFile file) {
        file.write(out -> cube.writeLines(row -> {
            out.write(header(cube, row + 1));
            return out;
        }));
        return warnings(cube, file.path());
    }

    /** Writes the lines to a hidden folder, and moves them into place only when all are complete. */
    List<String> write(Cube cube) {
        boolean exists = Files.isDirectory(folder);
        Path beside =
                exists ? folder : Objects.requireNonNull(folder.toAbsolutePath().getParent());
        try (var temporary = Temporary.in(beside);
                var scratch = new Scratch(temporary.path())) {
            int digits = Math.max(4, Integer.toString(cube.area().height() - 1).length());
            cube.writeLines(row -> {
                OutputStream out = scratch.next(String.format(Locale.ROOT, "line_%0" + digits + "d.edf", row));
                out.write(header(cube, 1));
                return out;
            });
            scratch.sync();
            temporary.publish(written -> {
                if (exists) {
                    for (Path old : oldLines()) {
                        Files.delete(old);
                    }
                    for (Path line : list(written)) {
                        Files.move(line, folder.resolve(line.getFileName()));
                    }
                } else {
                    Files.move(written, folder, StandardCopyOption.ATOMIC_MOVE);
                }
            });
        } catch (IOException e) {
            throw failure(e);
        }
        return warnings(cube, folder);
    }

    private List<Path> oldLines() throws IOException {
        if (!Files.exists(folder)) {
            return List.of();
        } else if (!Files.isDirectory(folder)) {
            throw new CsidException(folder + " is a file, so it cannot be a folder of EDF lines.");
        }
        List<Path> files = list(folder).stream()
                .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
                .toList();
        for (Path file : files) {
            if (!String.valueOf(file.getFileName()).matches("line_\\d{4,}\\.edf")) {
                throw new CsidException(
                        folder + " holds " + file.getFileName() + ". Name a new or empty folder for the EDF lines.");
            }
        }
        if (!files.isEmpty() && !replace) {
            throw new CsidException(folder + " already holds EDF lines. Use " + Setting.REPLACE + " to replace them.");
        }
        return files;
    }

    private CsidException failure(IOException cause) {
        return CsidException.of(folder + " could not be written", cause);
    }

    private static byte[] header(Cube cube, int frame) {
        Map<String, String> entries = new LinkedHashMap<>();
        Calibrations.inKev(cube.axis()).ifPresent(terms -> {
            entries.put("MCA start ch", "0");
            for (int i = 0; i < terms.length; i++) {
                entries.put("MCA " + "abc".charAt(i), Double.toString(terms[i]));
            }
        });
        entries.put("program", Release.nameAndVersion());
        return Edf.header(frame, cube.type(), cube.area().width(), cube.depth(), entries);
    }

    private static List<String> warnings(Cube cube, Path target) {
        boolean lost =
                cube.axis().isCalibrated() && Calibrations.inKev(cube.axis()).isEmpty();
        return lost ? List.of(Calibrations.lost(target, ".h5")) : List.of();
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    /** A new folder, with the one line that is open in it. */
    private static final class Scratch implements Closeable {
        private final Path path;
        private OutputStream line = OutputStream.nullOutputStream();

        Scratch(Path path) throws IOException {
            this.path = Files.createDirectory(path);
        }

        OutputStream next(String name) throws IOException {
            line.close();
            line = Files.newOutputStream(path.resolve(name));
            return line;
        }

        void sync() throws IOException {
            line.close();
            for (Path file : list(path)) {
                try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                    channel.force(true);
                }
            }
            Temporary.syncFolder(path);
        }

        @Override
        public void close() throws IOException {
            line.close();
        }
    }
}
