package org.csid.tools.internal.cli;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.csid.core.Spectrum;
import org.csid.format.BadRequestException;
import org.csid.tools.internal.access.ScanAccess;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file or URL, and the detector, that a query reads, as a picocli mixin. */
final class DatasetOptions {
    static final String PLACE = "A .csid file, or its URL: http://HOST:PORT/api/v1/datasets/ID.";

    @Parameters(paramLabel = "FILE", description = PLACE)
    private String place;

    @Option(
            names = "--detector",
            paramLabel = "N",
            description = "One detector, counted from 0, in place of the sum of all.")
    private @Nullable Integer detector;

    @Option(names = "--dead-time", description = "Correct each pixel's counts for its detector's dead time.")
    private boolean deadTime;

    /** Opens the scan for one query, and shows that query's progress. */
    <T> T query(String task, PrintWriter err, Function<ScanAccess, T> query) {
        try (var progress = new TerminalProgress(task, err);
                ScanAccess scan = ScanAccess.open(
                        place, detector == null ? OptionalInt.empty() : OptionalInt.of(detector), deadTime, progress)) {

            return query.apply(scan);
        }
    }

    boolean correctsDeadTime() {
        return deadTime;
    }

    /** The file's name without its folder. */
    String name() {
        return ScanAccess.nameOf(place);
    }

    String place() {
        return place;
    }

    /** The spectrum in the file, if it is a single-spectrum file and not a .csid. */
    Optional<Spectrum> spectrum(ColumnOptions columns, PrintWriter err) {
        if (ScanAccess.isUrl(place)) {
            columns.requireNone(place);
            return Optional.empty();
        }
        Optional<Spectrum> spectrum = columns.spectrum(ScanAccess.pathOf(place), detector, err);
        if (deadTime && spectrum.isPresent()) {
            throw new BadRequestException("--dead-time needs a scan's planes, and " + place + " is a single spectrum.");
        }
        return spectrum;
    }

    /** The same options for another file. */
    DatasetOptions at(String other) {
        var copy = new DatasetOptions();
        copy.place = other;
        copy.detector = detector;
        copy.deadTime = deadTime;
        return copy;
    }
}
