package org.csid.tools.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.csid.server.CsidServer;
import org.csid.server.ServerOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The launcher runs this once for each build and JDK, and the JVM archives the classes that it loaded. */
@Command(
        name = "rehearse",
        hidden = true,
        description = "Run the common commands on a tiny simulated scan, to record their classes for a faster start.",
        footer = {"%nExample:", "  java -XX:ArchiveClassesAtExit=csid.jsa -jar csid.jar rehearse scratch"})
final class RehearseCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FOLDER", description = "A folder for scratch files.")
    private Path folder;

    @Override
    public Integer call() throws IOException {
        // Not the whole demo, since the search for elements takes as long on a tiny scan as on a large one.
        new Demo(folder, 20, spec.commandLine().getErr()).writeScan();
        String scan = in(Demo.SCAN);
        String[][] commands = {
            {"convert", in(Demo.LINES), "-o", scan, "--force"},
            {"fit", scan, "--config", in(Demo.CONFIGURATION), "--json", "-o", in("maps.h5"), "--force"},
            {"info", scan, "--json"},
            {"verify", scan},
            {"spectrum", scan, "--rect", "1,1,9,9", "-o", in("spectrum.npy"), "--force"},
            {"image", scan, "--channels", "300:320", "-o", in("image.npy"), "--force"},
            {"image", scan, "-o", in("image.png"), "--force"},
            {"export", scan, "-o", in("cube.npy"), "--force"}
        };
        int worst = 0;
        for (String[] command : commands) {
            worst = Math.max(
                    worst,
                    Main.run(
                            new PrintWriter(Writer.nullWriter()),
                            spec.commandLine().getErr(),
                            command));
        }
        CsidServer.start(ServerOptions.of(folder).withPort(0)).close();
        return worst;
    }

    private String in(String name) {
        return folder.resolve(name).toString();
    }
}
