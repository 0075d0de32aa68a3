package org.csid.tools.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.csid.core.Dataset;
import org.csid.core.Progress;
import org.csid.core.convert.ConvertReport;
import org.csid.core.convert.Converter;
import org.csid.core.internal.base.TileScheduler;
import org.csid.core.render.ColorMap;
import org.csid.core.render.Contrast;
import org.csid.core.render.Png;
import org.csid.core.xrf.EmissionLines;
import org.csid.core.xrf.FitResult;
import org.csid.core.xrf.FitSettings;
import org.csid.core.xrf.XrfFit;
import org.csid.format.CsidException;
import org.csid.format.Values;
import org.csid.tools.internal.simulate.EdfLine;
import org.csid.tools.internal.simulate.Effects;
import org.csid.tools.internal.simulate.SimulationSettings;
import org.csid.tools.internal.simulate.Simulator;

/** Takes a simulated scan from line files to element maps, all in one folder, and tells of each step. */
final class Demo {
    static final String LINES = "lines";
    static final String SCAN = "painting.csid";
    static final String CONFIGURATION = "fit.cfg";
    static final String MAPS = "maps";
    private static final String SCATTER = "scatter";

    /** Its first line marks a folder whose files a later demo may replace. */
    private static final String README = """
            Written by 'csid demo', which replaces these files each time that it runs. All of the data is simulated.

            painting.png      what the eye would see
            lines/            the scan, one EDF file for each line
            painting.csid     the same counts, converted
            fit.cfg           the true settings in PyMca's format, for 'csid fit --config'; the demo uses none
            total-counts.png  each pixel's total
            maps/             the fitted area of each line group that was found, and of the scatter in maps/scatter/
            """;

    private interface Step {
        /** Returns what was done, in words. */
        String run(Progress progress) throws IOException;
    }

    private final Path folder;
    private final PrintWriter err;
    private final Simulator simulator;

    Demo(Path folder, int width, PrintWriter err) {
        this.folder = folder;
        this.err = err;
        simulator = new Simulator(settings(width));
    }

    static SimulationSettings settings(int width) {
        return new SimulationSettings(width * 4 / 5, width, 1024, -0.25, 0.025, 8000, 1, Effects.PAINTING);
    }

    /** The first step alone: the line files, their configuration and the picture. */
    void writeScan() throws IOException {
        claimFolder();
        step("Simulating", this::simulate);
    }

    void run() throws IOException {
        writeScan();
        step("Converting", this::convert);
        step("Fitting", this::fit);
        err.println("Compare " + folder.resolve("painting.png") + " with " + map(Simulator.HIDDEN_GROUP)
                + ": something lies under the paint.");
    }

    private void claimFolder() throws IOException {
        Path readme = folder.resolve("README.txt");
        if (Files.exists(folder) && !isFromDemo(readme)) {
            try (Stream<Path> entries = Files.list(folder)) {
                if (entries.findAny().isPresent()) {
                    throw new CsidException(folder + " holds files that are not a demo's. Name another with -o.");
                }
            }
        }
        Files.createDirectories(folder);
        Files.writeString(readme, README);
        // The last lines of a larger, earlier demo would otherwise join this scan, and its maps would pass for ours.
        clear(folder.resolve(LINES), EdfLine.NAMES);
        clear(folder.resolve(MAPS), "*_[KLM].png");
        clear(folder.resolve(MAPS).resolve(SCATTER), "Scatter_*.png");
    }

    private static void clear(Path folder, String glob) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(Files.createDirectories(folder), glob)) {
            for (Path file : files) {
                Files.delete(file);
            }
        }
    }

    private static boolean isFromDemo(Path readme) throws IOException {
        if (!Files.isRegularFile(readme)) {
            return false;
        }
        byte[] mark = README.substring(0, README.indexOf(',')).getBytes(StandardCharsets.US_ASCII);
        try (var in = Files.newInputStream(readme)) {
            return Arrays.equals(in.readNBytes(mark.length), mark);
        }
    }

    private void step(String task, Step step) throws IOException {
        long start = System.nanoTime();
        String done;
        try (var progress = new TerminalProgress(task, err)) {
            done = step.run(progress);
        }
        err.printf(Locale.ROOT, "%s, in %.1f s.%n", done, (System.nanoTime() - start) / 1e9);
    }

    private String simulate(Progress progress) throws IOException {
        SimulationSettings scan = simulator.settings();
        Path lines = folder.resolve(LINES);
        TileScheduler.run(scan.rows(), progress, () -> new EdfLine(simulator), (line, row) -> {
            try {
                line.write(row, lines);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        Files.writeString(folder.resolve(CONFIGURATION), simulator.fitConfiguration());
        Outputs.write(
                folder.resolve("painting.png"),
                true,
                out -> Png.write(scan.columns(), scan.rows(), simulator::colour, out));
        return "Simulated " + scan.rows() + " lines of " + scan.columns() + " spectra into " + lines;
    }

    private String convert(Progress progress) {
        Path scan = folder.resolve(SCAN);
        ConvertReport report = Converter.from(folder.resolve(LINES))
                .replace(true)
                .progress(progress)
                .write(scan);
        return String.format(
                Locale.ROOT,
                "Converted %.1f MB to %.1f MB in %s",
                report.rawBytes() / 1e6,
                report.outputBytes() / 1e6,
                scan);
    }

    private String fit(Progress progress) {
        try (Dataset dataset = Dataset.open(folder.resolve(SCAN))) {
            FitResult fit = XrfFit.fit(dataset.with(progress), FitSettings.defaults());
            writePng(dataset.totalCounts(), ColorMap.GRAY, folder.resolve("total-counts.png"));
            for (String group : fit.groups()) {
                writePng(
                        fit.areas(group),
                        EmissionLines.isScatter(group) ? ColorMap.GRAY : ColorMap.INFERNO,
                        map(group));
            }
            String elements = fit.groups().stream()
                    .filter(group -> !EmissionLines.isScatter(group))
                    .map(group -> group.substring(0, group.indexOf('_')))
                    .distinct()
                    .collect(Collectors.joining(", "));
            return "Fitted " + elements + " with no settings, and saved the maps in " + folder.resolve(MAPS);
        }
    }

    private Path map(String group) {
        Path maps = folder.resolve(MAPS);
        return (EmissionLines.isScatter(group) ? maps.resolve(SCATTER) : maps).resolve(group + ".png");
    }

    private static void writePng(Values image, ColorMap colors, Path path) {
        Outputs.write(path, true, out -> Png.write(image, colors, Contrast.of(image), out));
    }
}
