package org.csid.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.csid.core.Progress;
import org.csid.core.internal.base.TileScheduler;
import org.csid.tools.internal.simulate.EdfLine;
import org.csid.tools.internal.simulate.SimulationSettings;
import org.csid.tools.internal.simulate.Simulator;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The compare script runs this as a source file against csid.jar, so it uses nothing else of this module. */
@Command(name = "Simulate", description = "Write a simulated scan as FOLDER/lines, with its FOLDER/fit.cfg.")
public final class Simulate implements Callable<Integer> {
    enum Kind {
        DENSE,
        SPARSE
    }

    @Parameters(index = "0", paramLabel = "dense|sparse")
    private Kind kind;

    @Parameters(index = "1", paramLabel = "SIZE", description = "The rows, and the columns.")
    private int size;

    @Parameters(index = "2", paramLabel = "FOLDER")
    private Path folder;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Simulate())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws IOException {
        var simulator = new Simulator(
                kind == Kind.DENSE
                        ? SimulationSettings.dense(size, size, 1)
                        : SimulationSettings.sparse(size, size, 1));
        writeLines(simulator, false, Files.createDirectories(folder.resolve("lines")));
        Files.writeString(folder.resolve("fit.cfg"), simulator.fitConfiguration());
        return 0;
    }

    static void writeLines(Simulator simulator, boolean wide, Path lines) {
        TileScheduler.run(
                simulator.settings().rows(), Progress.NONE, () -> new EdfLine(simulator, wide), (line, row) -> {
                    try {
                        line.write(row, lines);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }
}
