package org.csid.tools.internal.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.csid.core.Spectrum;
import org.csid.core.analysis.Analysis;
import org.csid.format.BadRequestException;
import org.csid.tools.internal.access.JsonText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

@Command(
        name = "chain",
        description = {
            "Run several steps, each on what the one before gives.",
            "FILE is a text spectrum or a scan. With a region, the steps run on its mean spectrum; without, on every",
            "pixel, and OUT gets all their maps (.h5, .tif, .edf, .png, .csv, .npy) or the new spectra (.csid)."
        },
        footer = {
            "%nExamples:",
            "  csid chain xanes.csid --step deglitch --step 'normalize --element Fe' -o maps.h5",
            "  csid chain other.csid --settings report.json -o maps.h5"
        })
final class ChainCommand extends ChainRunner {
    @Option(
            names = "--step",
            paramLabel = "'COMMAND OPTIONS'",
            description = "A step, with its own options. Repeat it.")
    private List<String> steps = new ArrayList<>();

    @Option(names = "--settings", paramLabel = "FILE", description = "The steps as JSON, or a report from --json.")
    private @Nullable Path settings;

    @Mixin
    private AbsorptionOptions absorption;

    @Override
    Optional<Spectrum> read(DatasetOptions input, PrintWriter err) {
        return absorption.spectrum(input).or(() -> super.read(input, err));
    }

    @Override
    Analysis chain() {
        if (steps.isEmpty() == (settings == null)) {
            throw new BadRequestException("Give the steps with either --step or --settings.");
        }
        if (settings == null) {
            return Analysis.parse(JsonText.array()
                    .addAll(steps.stream().map(ChainCommand::parse).toList())
                    .toString());
        }
        return Analysis.read(settings);
    }

    private static ObjectNode parse(String text) {
        String[] words = text.strip().split("\\s+", -1);
        if (!Analysis.methods().contains(words[0])) {
            throw new BadRequestException(
                    "There is no step " + words[0] + ". Use " + String.join(", ", Analysis.methods()) + ".");
        }
        StepOptions options = MethodCommand.optionsOf(words[0]);
        try {
            new CommandLine(options)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .parseArgs(Arrays.copyOfRange(words, 1, words.length));
        } catch (ParameterException e) {
            throw new BadRequestException("In the step " + words[0] + ": " + Failures.describe(e));
        }
        return options.settings().forMethod(words[0]);
    }
}
