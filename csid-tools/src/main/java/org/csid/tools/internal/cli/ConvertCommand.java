package org.csid.tools.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.csid.core.convert.ChannelAxis;
import org.csid.core.convert.ConvertPlan;
import org.csid.core.convert.ConvertReport;
import org.csid.core.convert.Converter;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;
import org.csid.format.Codec;
import org.csid.format.Detector;
import org.csid.format.Plane;
import org.csid.format.Scan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description = "Converts a scan to one .csid file.",
        footer = {
            "%nExamples:",
            "  csid convert scan/ -o scan.csid --verify",
            "  csid convert scans.zip --scan left --dry-run",
            "  csid convert map.h5 --dataset /entry/mca --shape 200x300 -o map.csid"
        })
final class ConvertCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "INPUT",
            description = "A file; a folder, zip or tar archive of numbered files; or those files themselves.")
    private List<Path> inputs;

    @Mixin
    private OutputOptions output;

    @Option(
            names = "--codec",
            paramLabel = "compact|nibble",
            description = "How to code the counts; compact unless given.")
    private Codec codec = Codec.COMPACT;

    @Option(
            names = "--scan",
            paramLabel = "NAME",
            description = "Which scan of several in the folder: a part of its files' names, or a pattern with *.")
    private @Nullable String scanName;

    @Option(
            names = "--dataset",
            paramLabel = "PATH",
            description = "The spectra in an HDF5 file. Repeat it for several detectors.")
    private @Nullable List<String> datasets;

    @Option(names = "--shape", paramLabel = "ROWSxCOLUMNS", description = "The grid that a list of spectra fills.")
    private @Nullable String shape;

    @Option(
            names = "--channel-axis",
            paramLabel = "first|last",
            description = "Which axis of the array is the channels. With first, each image of a series is a channel.")
    private @Nullable ChannelAxis channelAxis;

    @Option(names = "--snake", description = "Every second line was recorded backwards.")
    private boolean snake;

    @Option(
            names = "--line-shift",
            paramLabel = "PIXELS",
            description = "Move every second line right, or left if negative. The scan widens by as much.")
    private int lineShift;

    @Option(names = "--transpose", description = "The recorded lines are the picture's columns.")
    private boolean transpose;

    @Option(names = "--flip-x", description = "Mirror the picture left to right, after any transpose.")
    private boolean flipX;

    @Option(names = "--flip-y", description = "Mirror the picture top to bottom, after any transpose.")
    private boolean flipY;

    @Option(
            names = "--calibration",
            paramLabel = "ZERO,GAIN",
            description = "The energy of channel 0 and the step per channel, in place of the source's.")
    private @Nullable String calibration;

    @Option(names = "--axis", paramLabel = "FILE", description = "A text file with one value for each channel.")
    private @Nullable Path axisFile;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "The unit of --calibration (keV unless given) or of --axis (none unless given).")
    private @Nullable String unit;

    @Option(names = "--verify", description = "Read the source again and compare every value with the result.")
    private boolean verify;

    @Option(names = "--dry-run", description = "Show what was found and would be done, and write nothing.")
    private boolean dryRun;

    @Override
    public void run() {
        long start = System.nanoTime();
        Converter converter = converter();
        if (dryRun) {
            show(converter);
            return;
        }
        Path path = output.path();
        ConvertReport report;
        try (var progress =
                new TerminalProgress("Converting", spec.commandLine().getErr())) {
            report = converter.progress(progress).write(path);
        }
        print(path, report, (System.nanoTime() - start) / 1e9);
    }

    private Converter converter() {
        Converter converter = Converter.from(inputs)
                .codec(codec)
                .snake(snake)
                .lineShift(lineShift)
                .transpose(transpose)
                .flip(flipX, flipY)
                .verify(verify)
                .replace(output.force());
        if (scanName != null) {
            converter.scan(scanName);
        }
        if (datasets != null) {
            converter.datasets(datasets);
        }
        if (channelAxis != null) {
            converter.channelAxis(channelAxis);
        }
        if (shape != null) {
            Matcher numbers = Pattern.compile("([0-9]{1,9})[xX]([0-9]{1,9})").matcher(shape);
            if (!numbers.matches()) {
                throw new BadRequestException("--shape takes ROWSxCOLUMNS, such as 200x300, not " + shape + ".");
            }
            converter.shape(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)));
        }
        return calibrated(converter);
    }

    private Converter calibrated(Converter converter) {
        if (calibration != null && axisFile != null) {
            throw new BadRequestException("Give --calibration or --axis, not both.");
        }
        if (calibration != null) {
            return converter.axis(linear(calibration, unit == null ? "keV" : unit));
        }
        if (axisFile != null) {
            return converter.axis(axisFile, unit == null ? "" : unit);
        }
        if (unit != null) {
            throw new BadRequestException("--unit goes with --calibration or --axis.");
        }
        return converter;
    }

    private static Axis linear(String text, String unit) {
        var wrong = new BadRequestException(
                "--calibration takes ZERO,GAIN with a gain other than 0, such as -0.02,0.01, not " + text + ".");
        String[] terms = text.split(",", -1);
        if (terms.length != 2) {
            throw wrong;
        }
        try {
            double zero = Double.parseDouble(terms[0]);
            double gain = Double.parseDouble(terms[1]);
            if (!Double.isFinite(zero + gain) || gain == 0) {
                throw wrong;
            }
            return Axis.linear(zero, gain, unit);
        } catch (NumberFormatException e) {
            throw wrong;
        }
    }

    private void show(Converter converter) {
        Optional<Path> path = output.optionalPath();
        ConvertPlan plan;
        try (var progress = new TerminalProgress("Looking", spec.commandLine().getErr())) {
            plan = converter.progress(progress).plan();
        }
        Scan scan = plan.scan();
        var out = spec.commandLine().getOut();
        out.println("Found:       " + plan.source() + " (" + plan.format() + ", " + plan.files()
                + (plan.files() == 1 ? " file)" : " files)"));
        out.println("Scan:        " + describe(scan, plan.missingPixels()));
        for (Detector detector : scan.detectors()) {
            out.println("Detector:    " + detector.name() + ", " + span(detector.axis(), scan.channels()));
        }
        if (!scan.planes().isEmpty()) {
            out.println("Planes:      "
                    + String.join(", ", scan.planes().stream().map(Plane::name).toList()));
        }
        out.println("Orientation: " + orientation());
        out.println("Would write: " + path.map(Path::toString).orElse("the file named by -o") + ", with the "
                + codec.name().toLowerCase(Locale.ROOT) + " codec. Nothing was written.");
    }

    private static String span(Axis axis, int channels) {
        return axis.equals(Axis.CHANNELS)
                ? "not calibrated"
                : String.format(Locale.ROOT, "%.6g to %.6g %s", axis.at(0), axis.at(channels - 1), axis.unit())
                        .strip();
    }

    private String orientation() {
        List<String> steps = Stream.of(
                        snake ? "every second line reversed" : "",
                        lineShift != 0 ? "every second line moved by " + lineShift : "",
                        transpose ? "transposed" : "",
                        flipX ? "mirrored left to right" : "",
                        flipY ? "mirrored top to bottom" : "")
                .filter(step -> !step.isEmpty())
                .toList();
        return steps.isEmpty() ? "as recorded" : String.join(", then ", steps);
    }

    private static String describe(Scan scan, int missingPixels) {
        int detectors = scan.detectors().size();
        return scan.rows() + " rows x " + scan.columns() + " columns x " + scan.channels()
                + " channels of " + scan.valueType()
                + (detectors > 1 ? ", " + detectors + " detectors" : "")
                + (missingPixels > 0 ? ", " + missingPixels + " pixels not measured" : "");
    }

    private void print(Path path, ConvertReport report, double seconds) {
        var out = spec.commandLine().getOut();
        out.println(path + ": " + describe(report.scan(), report.missingPixels()));
        out.println(String.format(
                Locale.ROOT,
                "%s of spectra in %s, ratio %.1f, in %.1f s%s",
                size(report.rawBytes()),
                size(report.outputBytes()),
                report.ratio(),
                seconds,
                verify ? "; every value matches the source" : ""));
    }

    private static String size(long bytes) {
        String[] units = {"kB", "MB", "GB", "TB"};
        int unit = 0;
        double value = bytes / 1e3;
        while (value >= 1000 && unit < units.length - 1) {
            value /= 1000;
            unit++;
        }
        return String.format(Locale.ROOT, "%.1f %s", value, units[unit]);
    }
}
