package org.csid.tools.internal.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.csid.core.analysis.Analysis;
import org.csid.core.export.OutputFile;
import org.csid.core.internal.method.peaks.Composition;
import org.csid.core.result.Result;
import org.csid.format.BadRequestException;
import org.csid.format.CsidException;
import org.csid.tools.internal.access.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "peaks",
        description = {
            "Find and fit the peaks of XRD, XPS, Raman and infrared spectra.",
            "Each FILE is a text spectrum or a scan. A bad one is reported, the rest are done, and the status is 1.",
            "OUT gets the report (.json, .csv), the curves (.h5, .npy) or a whole scan's maps (.h5, .tif, .png...).",
            "With several files, each one's curves, maps and plot have its name added to that of OUT or the plot."
        },
        footer = {
            "%nExamples:",
            "  csid peaks *.xy --phase hematite:33.2:3.3 --phase magnetite:30.1:4.9:30 -o peaks.csv",
            "  csid peaks C1s.csv O1s.csv --sensitivity C:282:292:1 --sensitivity O:528:537:2.93 --combine",
            "  csid peaks raman.csid -o maps.h5 --plot mean.png"
        })
final class PeaksCommand extends MethodCommand {
    @Spec
    private CommandSpec command;

    @Parameters(index = "1..*", paramLabel = "FILE", description = "More files.")
    private List<String> more = new ArrayList<>();

    @Mixin
    private final PeaksOptions options = new PeaksOptions();

    @Option(names = "--csv", description = "Print the report as CSV.")
    private boolean csv;

    @Option(names = "--combine", description = "The files are regions of one sample: give atomic percentages over all.")
    private boolean combine;

    @Override
    StepOptions options() {
        return options;
    }

    @Override
    public void run() {
        Analysis chain = chain();
        if (csv && printsJson()) {
            throw new BadRequestException("Give only one of --json and --csv.");
        } else if (combine && options.levels().isEmpty()) {
            throw new BadRequestException("--combine needs a --sensitivity for each element.");
        }
        Optional<OutputFile> table = outputs().named(PeaksCommand::isReport);
        List<String> places =
                Stream.concat(Stream.of(input().place()), more.stream()).toList();
        List<ChainOutputs> outputs = outputsOf(places);
        List<ObjectNode> reports = new ArrayList<>();
        for (int i = 0; i < places.size(); i++) {
            reports.add(treat(chain, input().at(places.get(i)), outputs.get(i)));
        }
        long failed = reports.stream().filter(report -> report.has("error")).count();
        if (combine && failed == 0) {
            Composition.combine(reports, options.levels());
        }
        String json = JsonText.array().addAll(reports).toPrettyString() + "\n";
        table.ifPresent(file -> file.write(out -> out.write(
                (file.extension().equals("csv") ? PeakTable.csv(reports) : json).getBytes(StandardCharsets.UTF_8))));
        PrintWriter out = command.commandLine().getOut();
        if (csv || printsJson()) {
            out.print(csv ? PeakTable.csv(reports) : json);
        } else {
            reports.stream().filter(report -> !report.has("error")).forEach(report -> PeakTable.print(report, out));
        }
        if (failed > 0) {
            throw new CsidException(failed + " of " + places.size() + " files failed.");
        }
    }

    private ObjectNode treat(Analysis chain, DatasetOptions input, ChainOutputs outputs) {
        PrintWriter err = command.commandLine().getErr();
        ObjectNode report = JsonText.object().put("file", input.place());
        try {
            Result result = treat(chain, input, outputs, err);
            List<String> warnings = new ArrayList<>(result.warnings());
            if (combine) {
                warnings.removeAll(
                        options.levels().stream().map(Composition::outside).toList());
            }
            report.setAll(JsonText.tree(result.report()));
            warnings.forEach(report.putArray("warnings")::add);
            Outputs.warn(
                    warnings.stream()
                            .map(warning -> input.place() + ": " + warning)
                            .toList(),
                    err);
        } catch (CsidException | UncheckedIOException e) {
            if (more.isEmpty()) {
                throw e;
            }
            Failures.report(e, err);
            report.put("error", Flags.inMessage(String.valueOf(e.getMessage())))
                    .putNull("technique")
                    .putArray("peaks");
        }
        return report;
    }

    /** Each file's own outputs, all checked before any work is done. */
    private List<ChainOutputs> outputsOf(List<String> places) {
        Set<String> taken = new HashSet<>();
        List<ChainOutputs> all = new ArrayList<>();
        for (String place : places) {
            String stem = input().at(place).name().replaceFirst("\\.[^.]*$", "");
            String name = stem;
            for (int again = 2; !taken.add(name.toLowerCase(Locale.ROOT)); again++) {
                name = stem + "_" + again;
            }
            String ending = more.isEmpty() ? "" : "_" + name;
            Function<Path, Optional<Path>> rename =
                    path -> isReport(path) ? Optional.empty() : Optional.of(withEnding(path, ending));
            ChainOutputs outputs = outputs().renamed(rename);
            outputs.check();
            all.add(outputs);
        }
        return all;
    }

    private static Path withEnding(Path path, String ending) {
        String name = String.valueOf(path.getFileName());
        int dot = name.contains(".") ? name.lastIndexOf('.') : name.length();
        return path.resolveSibling(name.substring(0, dot) + ending + name.substring(dot));
    }

    private static boolean isReport(Path path) {
        return Outputs.hasExtension(path, ".json") || Outputs.hasExtension(path, ".csv");
    }
}
