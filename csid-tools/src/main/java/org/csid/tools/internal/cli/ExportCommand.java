package org.csid.tools.internal.cli;

import java.io.PrintWriter;
import java.util.List;
import org.csid.core.export.CubeFile;
import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "export",
        description = {
            "Write the cube, whole or cropped, for other programs.",
            "OUT is .h5 (NeXus), .npy, .raw (with its .rpl) or .edf; with no extension, a folder of EDF lines."
        },
        footer = {
            "%nExamples:",
            "  csid export scan.csid -o cube.h5",
            "  csid export scan.csid --rect 100,40,50,30 --energy 2:16 -o detail.raw"
        })
final class ExportCommand implements Runnable {

    @Spec
    private CommandSpec spec;

    @Option(names = "--rect", paramLabel = NumberLists.RECTANGLE, description = "A rectangle, from its top left pixel.")
    private @Nullable String rectangle;

    @Mixin
    private WindowOptions window;

    @Mixin
    private DatasetOptions input;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        var file = new CubeFile(output.named(), output.force());
        PrintWriter err = spec.commandLine().getErr();
        List<String> warnings = input.query(
                "Exporting",
                err,
                scan -> file.write(scan.cube(area(scan.dataset().scan()), window.in(scan.dataset()))));
        Outputs.warn(warnings, err);
    }

    private Rectangle area(Scan scan) {
        return rectangle == null ? Rectangle.of(scan) : NumberLists.rectangle("--rect", rectangle);
    }
}
