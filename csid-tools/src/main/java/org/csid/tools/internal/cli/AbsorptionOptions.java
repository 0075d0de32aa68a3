package org.csid.tools.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.csid.core.Spectrum;
import org.csid.core.analysis.Absorption;
import org.csid.format.BadRequestException;
import org.csid.tools.internal.access.ScanAccess;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Makes absorption from a table's columns of intensities, as a picocli mixin. */
final class AbsorptionOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--i0", paramLabel = "COLUMN", description = "The incident intensity: a title, or a number from 0.")
    private @Nullable String incident;

    @Option(
            names = "--transmission",
            paramLabel = "COLUMN",
            description = "The transmitted intensity I. Absorption is ln(I0/I).")
    private @Nullable String transmitted;

    @Option(
            names = "--fluorescence",
            paramLabel = "COLUMN",
            split = ",",
            description = "Fluorescence detectors. Absorption is their sum over I0.")
    private List<String> detectors = new ArrayList<>();

    @Option(
            names = "--energy-column",
            paramLabel = "COLUMN",
            description = "The energies that go with --i0. Default: 0.")
    private @Nullable String energy;

    /** Empty if none of these options is given. */
    Optional<Spectrum> spectrum(DatasetOptions input) {
        if (incident == null && transmitted == null && detectors.isEmpty() && energy == null) {
            return Optional.empty();
        }
        if (incident == null || (transmitted == null) == detectors.isEmpty()) {
            throw new BadRequestException("Give --i0 with either --transmission or --fluorescence.");
        }
        for (String other : List.of("--columns", "--detector", "--dead-time")) {
            if (command.commandLine().getParseResult().hasMatchedOption(other)) {
                throw new BadRequestException("Give only one of --i0 and " + other + ".");
            }
        }
        if (ScanAccess.isUrl(input.place()) || isBinary(ScanAccess.pathOf(input.place()))) {
            throw new BadRequestException("--i0 is for a text table, which " + input.place() + " is not.");
        }
        Path file = ScanAccess.pathOf(input.place());
        String axis = Objects.requireNonNullElse(energy, "0");
        return Optional.of(
                transmitted == null
                        ? Absorption.ofFluorescence(file, axis, incident, detectors)
                        : Absorption.ofTransmission(file, axis, incident, transmitted));
    }

    private static boolean isBinary(Path file) {
        return Files.exists(file) && !Spectrum.isText(file);
    }
}
