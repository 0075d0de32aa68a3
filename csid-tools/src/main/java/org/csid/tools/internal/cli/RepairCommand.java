package org.csid.tools.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.csid.core.convert.Repair;
import org.csid.core.convert.RepairReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "repair",
        description = "Save every intact tile of a damaged or cut-off file in a new one, and list what is lost.",
        footer = {"%nExample:", "  csid repair damaged.csid -o saved.csid"})
final class RepairCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The damaged .csid file, which is left as it is.")
    private Path file;

    @Option(
            names = "--detector",
            paramLabel = "N",
            description = "Save this detector alone, from 0, so that damage to the others costs it nothing.")
    private @Nullable Integer detector;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        Path target = output.path();
        RepairReport losses;
        try (var progress = new TerminalProgress("Repairing", spec.commandLine().getErr())) {
            Repair repair = Repair.of(file).replace(output.force()).progress(progress);
            losses = (detector == null ? repair : repair.detector(detector)).write(target);
        }
        PrintWriter out = spec.commandLine().getOut();
        losses.sentences().stream().map(Flags::inMessage).forEach(out::println);
        out.println("Wrote " + target + (losses.lostTiles() == 0 ? "." : ", with the lost pixels marked as missing."));
    }
}
