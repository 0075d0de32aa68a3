package org.csid.tools.internal.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.OptionalInt;
import org.csid.core.Dataset;
import org.csid.core.Progress;
import org.csid.format.Axis;
import org.csid.format.Detector;
import org.csid.format.Plane;
import org.csid.format.Scan;
import org.csid.tools.internal.access.JsonText;
import org.csid.tools.internal.access.ScanAccess;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "info",
        description = "Describe a file: its shape, detectors, calibration and size.",
        footer = {"%nExample:", "  csid info scan.csid --json"})
final class InfoCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = DatasetOptions.PLACE)
    private String place;

    @Option(names = "--json", description = "Print JSON, with the source's metadata too.")
    private boolean json;

    @Override
    public void run() {
        try (ScanAccess scan = ScanAccess.open(place, OptionalInt.empty(), false, Progress.NONE)) {
            Dataset dataset = scan.dataset();
            if (json) {
                spec.commandLine()
                        .getOut()
                        .println(JsonText.tree(dataset.toJson()).toPrettyString());
            } else {
                describe(dataset);
            }
        }
    }

    private void describe(Dataset dataset) {
        Scan scan = dataset.scan();
        row("Pixels", "%d rows x %d columns, %d not measured", scan.rows(), scan.columns(), dataset.missingPixels());
        scan.pixelSize().ifPresent(size -> row("Pixel size", "%s x %s %s", size.width(), size.height(), size.unit()));
        row("Channels", "%d of %s", scan.channels(), scan.valueType());
        for (int i = 0; i < scan.detectors().size(); i++) {
            Detector detector = scan.detectors().get(i);
            row("Detector " + i, "%s, %s", detector.name(), describe(detector.axis(), scan.channels()));
        }
        for (Plane plane : scan.planes()) {
            row("Plane", "%s%s", plane.name(), plane.unit().isEmpty() ? "" : " (" + plane.unit() + ")");
        }
        double values =
                (double) scan.pixels() * scan.channels() * scan.detectors().size();
        double uncompressed = values * scan.valueType().bytes();
        row(
                "Size",
                "%,d bytes, %.1f %% of the plain array",
                dataset.fileSize(),
                100 * dataset.fileSize() / uncompressed);
        row("Format", "version %d, codec %s", dataset.formatVersion(), dataset.codec());
        if (!scan.metadata().isEmpty()) {
            row("Metadata", "%d entries, shown by --json", scan.metadata().size());
        }
    }

    private static String describe(Axis axis, int channels) {
        if (!axis.isCalibrated()) {
            return "not calibrated";
        }
        String span = String.format(Locale.ROOT, "%.6g to %.6g %s", axis.at(0), axis.at(channels - 1), axis.unit());
        if (axis instanceof Axis.Polynomial polynomial) {
            String more = polynomial.coefficients().size() > 2 ? ", and higher terms" : "";
            return span.strip() + " (zero " + polynomial.zero() + ", gain " + polynomial.gain() + more + ")";
        }
        return span.strip() + " (one value for each channel)";
    }

    private void row(String label, String format, Object... values) {
        PrintWriter out = spec.commandLine().getOut();
        out.printf(Locale.ROOT, "%-12s %s%n", label, String.format(Locale.ROOT, format, values));
    }
}
