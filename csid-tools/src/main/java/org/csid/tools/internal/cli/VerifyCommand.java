package org.csid.tools.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.csid.core.Dataset;
import org.csid.core.convert.Repair;
import org.csid.core.convert.RepairReport;
import org.csid.format.CsidException;
import org.csid.format.DamagedFileException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "verify",
        description = "Check every byte of one or more files, and list what a damaged one has lost.",
        footer = {"%nExample:", "  csid verify archive/*.csid"})
final class VerifyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A .csid file. A bad one does not stop the rest.")
    private List<Path> files;

    @Override
    public Integer call() {
        int status = 0;
        for (Path file : files) {
            try {
                verify(file);
                spec.commandLine().getOut().println(file + " is intact.");
            } catch (CsidException e) {
                status = Failures.report(e, spec.commandLine().getErr());
                if (e instanceof DamagedFileException) {
                    listLosses(file, spec.commandLine().getErr());
                }
            }
        }
        return status;
    }

    private void verify(Path file) {
        try (Dataset dataset = Dataset.open(file);
                var progress =
                        new TerminalProgress("Verifying", spec.commandLine().getErr())) {
            dataset.with(progress).verify();
        }
    }

    /** This needs no index, so it names the tiles even of a file that does not open. */
    private static void listLosses(Path file, PrintWriter err) {
        RepairReport losses;
        try (var progress = new TerminalProgress("Assessing", err)) {
            losses = Repair.of(file).progress(progress).assess();
        } catch (CsidException e) {
            Failures.report(e, err);
            return;
        }
        losses.sentences().forEach(sentence -> err.println("  " + Flags.inMessage(sentence)));
        if (losses.intactPixels() > 0) {
            err.println("  'csid repair' saves what is intact in a new file.");
        }
    }
}
