package org.csid.tools.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.csid.core.export.OutputFile;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code -o} and {@code --force} options, as a picocli mixin. */
final class OutputOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "The file to write. Its extension picks the format.")
    private @Nullable Path path;

    @Option(names = "--force", description = "Replace OUT if it exists.")
    private boolean force;

    /** The output of a command that must have one. Call it before the work, so that a refusal comes early. */
    Path path() {
        return new OutputFile(named(), force).path();
    }

    /** Like {@link #path}, for an output that may be a folder, and is checked by its writer. */
    Path named() {
        if (path == null) {
            throw new BadRequestException("Name the file to write with -o OUT.");
        }
        return path;
    }

    /** The output, if one was named and it may be written. */
    Optional<Path> optionalPath() {
        return file().map(OutputFile::path);
    }

    Optional<OutputFile> file() {
        return Optional.ofNullable(path).map(named -> new OutputFile(named, force));
    }

    boolean force() {
        return force;
    }

    boolean isNamed(String extension) {
        return path != null && Outputs.hasExtension(path, extension);
    }

    OutputOptions renamed(Function<Path, Optional<Path>> rename) {
        var copy = new OutputOptions();
        copy.path = Optional.ofNullable(path).flatMap(rename).orElse(null);
        copy.force = force;
        return copy;
    }

    /** The output as it was given, with no checks. */
    Optional<Path> given() {
        return Optional.ofNullable(path);
    }
}
