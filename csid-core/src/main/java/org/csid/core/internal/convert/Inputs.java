package org.csid.core.internal.convert;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.csid.core.Progress;
import org.csid.core.internal.base.FileErrors;
import org.csid.core.internal.unpack.InputFile;
import org.csid.core.internal.unpack.Unpacker;
import org.csid.format.BadRequestException;

/** The files of one scan, found among what the user named. Closing deletes whatever was unpacked to read them. */
public final class Inputs implements AutoCloseable {
    private final Unpacker unpacker;
    private final ScanCandidate scan;
    private final List<Part> parts;

    private Inputs(Unpacker unpacker, ScanCandidate scan, Consumer<String> warnings) {
        this.unpacker = unpacker;
        this.scan = scan;
        parts = scan.parts(unpacker, warnings);
    }

    /**
     * @param inputs one file, one folder, one archive, or the files of a series
     * @param pick which scan, if there are several
     */
    public static Inputs find(List<Path> inputs, Optional<String> pick, Consumer<String> warnings, Progress progress) {
        if (inputs.isEmpty()) {
            throw new BadRequestException("Name a file or a folder to convert.");
        }
        var unpacker = new Unpacker();
        try {
            Optional<List<InputFile>> inside =
                    inputs.size() == 1 ? filesIn(inputs.get(0), unpacker, progress) : Optional.empty();
            var choice = new ScanChoice(inside.orElseGet(() -> named(inputs)), unpacker, warnings);
            String place = inputs.size() == 1 ? inputs.get(0).toString() : "the list of files";
            ScanCandidate scan = inside.isPresent() || pick.isPresent() ? choice.in(place, pick) : choice.ofAll();
            return new Inputs(unpacker, scan, warnings);
        } catch (RuntimeException | Error e) {
            unpacker.close();
            throw e;
        }
    }

    private static List<InputFile> named(List<Path> inputs) {
        for (Path input : inputs) {
            if (Files.isDirectory(input)) {
                throw new BadRequestException(input + " is a folder: name one folder, or else only files.");
            }
        }
        return inputs.stream().map(InputFile::of).toList();
    }

    private static Optional<List<InputFile>> filesIn(Path input, Unpacker unpacker, Progress progress) {
        try {
            return Files.isDirectory(input) ? Optional.of(list(input)) : unpacker.entries(input, progress);
        } catch (IOException e) {
            throw FileErrors.reading(input, e);
        }
    }

    private static List<InputFile> list(Path folder) throws IOException {
        List<InputFile> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                if (!entry.getFileName().toString().startsWith(".") && Files.isRegularFile(entry)) {
                    files.add(InputFile.of(entry));
                }
            }
        } catch (DirectoryIteratorException e) {
            throw new IOException("listing it failed", e);
        }
        files.sort(Comparator.comparing(InputFile::entry));
        return files;
    }

    /** In the order of their numbers. */
    public List<Part> parts() {
        return parts;
    }

    /** The name of the one file, or the pattern of the names. */
    public String label() {
        return scan.label();
    }

    public String format() {
        return scan.format();
    }

    public List<InputFile> files() {
        return scan.files();
    }

    @Override
    public void close() {
        unpacker.close();
    }
}
