package org.csid.tools.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.csid.core.Spectrum;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Lets a command take a single-spectrum file in place of a .csid, as a picocli mixin. */
final class ColumnOptions {
    @Option(
            names = "--columns",
            paramLabel = "X,Y",
            description = "The columns of a text table that hold the axis and the values, counted from 0.")
    private @Nullable String columns;

    /** The spectrum in a file, with its warnings printed; empty if the file is to be opened as a .csid. */
    Optional<Spectrum> spectrum(Path file, @Nullable Integer detector, PrintWriter err) {
        if (Outputs.hasExtension(file, ".csid") || !Spectrum.isText(file)) {
            if (Files.exists(file)) {
                requireNone(file.toString());
            }
            return Optional.empty();
        }
        Spectrum spectrum = read(file, detector);
        Outputs.warn(spectrum.warnings(), err);
        return Optional.of(spectrum);
    }

    void requireNone(String scan) {
        if (columns != null) {
            throw new BadRequestException("--columns is for a text table, which " + scan + " is not.");
        }
    }

    private Spectrum read(Path file, @Nullable Integer detector) {
        if (columns == null) {
            return detector == null ? Spectrum.read(file) : Spectrum.readDetector(file, detector);
        }
        if (detector != null) {
            throw new BadRequestException("Give only one of --columns and --detector.");
        }
        int[] xy = NumberLists.integers("--columns", "X,Y", columns);
        return Spectrum.read(file, xy[0], xy[1]);
    }
}
