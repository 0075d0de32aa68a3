package org.csid.tools.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.csid.core.export.OutputFile;
import org.csid.core.result.Curves;
import org.csid.core.result.Result;
import org.csid.format.BadRequestException;
import picocli.CommandLine.Mixin;

/** The files that a chain of steps writes, as a picocli mixin. */
final class ChainOutputs {
    @Mixin
    private ResultOptions files;

    /** Refuses what could not be written. Call it before the work. */
    void check() {
        files.allowCube();
        files.check();
        cube();
    }

    /** The new .csid, if that is what was asked for. */
    Optional<OutputFile> cube() {
        return files.output().filter(file -> file.extension().equals("csid"));
    }

    void requireNoCube() {
        cube().ifPresent(file -> {
            throw new BadRequestException("One spectrum makes no cube for " + file + ". Use .h5, .csv or .npy.");
        });
    }

    void write(Result result) {
        // A .npy file has no titles, so it gets the axis and the main curve alone.
        Curves all = result.curves().get(0);
        files.write(
                files.isNamed(".npy")
                        ? result.withCurves(List.of(
                                new Curves(all.name(), all.axis(), all.members().subList(0, 1))))
                        : result);
    }

    /** The same options with other files, for one input of several. A file that gets no new name is not written. */
    ChainOutputs renamed(Function<Path, Optional<Path>> rename) {
        var copy = new ChainOutputs();
        copy.files = files.renamed(rename);
        return copy;
    }

    /** OUT, if it is of a kind that the command writes itself. */
    Optional<OutputFile> named(Predicate<Path> kind) {
        return files.named().filter(kind).map(path -> new OutputFile(path, files.force()));
    }
}
