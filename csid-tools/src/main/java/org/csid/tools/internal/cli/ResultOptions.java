package org.csid.tools.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.csid.core.export.OutputFile;
import org.csid.core.export.ResultFile;
import org.csid.core.render.Png;
import org.csid.core.result.Result;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a command saves its maps, curves and plot, as a picocli mixin. */
final class ResultOptions {
    @Mixin
    private OutputOptions output;

    @Option(names = "--split", description = "Write a file for each map: OUT_Fe_K.tif and so on.")
    private boolean split;

    @Option(names = "--plot", paramLabel = "FILE.png", description = "Save a plot.")
    private @Nullable Path plot;

    private boolean allowsCube;

    /** Lets OUT be a .csid, which the caller then writes itself. */
    void allowCube() {
        allowsCube = true;
    }

    Optional<OutputFile> output() {
        return output.file();
    }

    /** Refuses what could not be written. Call it before the work. */
    void check() {
        Optional<ResultFile> file = resultFile();
        if (split) {
            file.orElseThrow(() -> new BadRequestException("--split needs -o OUT, such as -o maps.tif."))
                    .checkSplit();
        }
        if (plotFile().isPresent()
                && plotFile().map(ResultOptions::place).equals(output.file().map(ResultOptions::place))) {
            throw new BadRequestException("-o and --plot both name " + plot + ".");
        }
    }

    /** Saves whichever of the result and its plot was asked for. */
    void write(Result result) {
        resultFile().ifPresent(file -> {
            if (split) {
                file.writeEach(result);
            } else {
                file.write(result);
            }
        });
        plotFile().ifPresent(file -> file.write(out -> Png.write(result.plot().orElseThrow(), out)));
    }

    private Optional<ResultFile> resultFile() {
        return allowsCube && output.isNamed(".csid")
                ? Optional.empty()
                : output.file().map(ResultFile::new);
    }

    private Optional<OutputFile> plotFile() {
        if (plot != null && !Outputs.hasExtension(plot, ".png")) {
            throw new BadRequestException("A plot is written as PNG, so " + plot + " must end in .png.");
        }
        return Optional.ofNullable(plot).map(path -> new OutputFile(path, output.force()));
    }

    private static Path place(OutputFile file) {
        return file.path().toAbsolutePath().normalize();
    }

    boolean isNamed(String extension) {
        return output.isNamed(extension);
    }

    ResultOptions renamed(Function<Path, Optional<Path>> rename) {
        var copy = new ResultOptions();
        copy.output = output.renamed(rename);
        copy.split = split;
        copy.plot = plot == null ? null : rename.apply(plot).orElse(plot);
        return copy;
    }

    Optional<Path> named() {
        return output.given();
    }

    boolean force() {
        return output.force();
    }
}
