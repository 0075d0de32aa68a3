package org.csid.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.csid.core.Dataset;
import org.csid.core.convert.Converter;
import org.csid.core.xrf.EmissionLines;
import org.csid.core.xrf.FitOption;
import org.csid.core.xrf.FitResult;
import org.csid.core.xrf.FitSettings;
import org.csid.core.xrf.XrfFit;
import org.csid.format.Axis;
import org.csid.format.Values;
import org.csid.tools.internal.simulate.Effects;
import org.csid.tools.internal.simulate.SimulationSettings;
import org.csid.tools.internal.simulate.Simulator;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "Accuracy",
        description = "Fit simulated scans, and print the maps' errors against the truth as a Markdown table.")
public final class Accuracy implements Callable<Integer> {
    /** Named in the fits, and nowhere in the paint. Their lines lie beside those of chromium, cobalt and mercury. */
    private static final List<String> ABSENT = List.of("Ti_K", "Ni_K", "Au_L");

    /** A group is scored if its true map varies by more than this many times its bound. */
    private static final double LEAST_CONTRAST = 1.5;

    /** The file's calibration is off by this many keV, and by this factor in its gain, as real ones are. */
    private static final double ZERO_ERROR = 0.01;

    private static final double GAIN_ERROR = 0.998;

    private record Truth(Values areas, double bound) {}

    private record Fit(String title, FitSettings settings) {}

    @Option(names = "--size", paramLabel = "N", description = "The rows, and the columns: a multiple of 8.")
    private int size = 192;

    @Option(names = "--each", description = "Also print each group's figures, on standard error.")
    private boolean each;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Accuracy()).execute(args));
    }

    @Override
    public Integer call() throws IOException {
        if (size < MapScore.BLOCK || size % MapScore.BLOCK != 0) {
            System.err.println("--size takes a multiple of " + MapScore.BLOCK + ", not " + size + ".");
            return 2;
        }
        FitSettings named = FitSettings.ofElements(
                        String.join(",", Simulator.ALL_GROUPS) + "," + String.join(",", ABSENT))
                .withTube(Simulator.ANODE, Simulator.KILOVOLTS);
        SimulationSettings dense = SimulationSettings.dense(size, size, 1);
        System.out.println(
                "| Scan | Median error | Worst error | Worst ghost | Error / uncertainty | Wrong elements |");
        System.out.println("|---|---|---|---|---|---|");
        run(dense, new Fit("Shared profiles: 2048 channels, 12,000 counts a pixel", named));
        run(
                SimulationSettings.sparse(size, size, 1),
                new Fit("Shared profiles: 4096 channels, 1,500 counts a pixel", named));
        run(dense.with(new Effects(false, 0, 0.01)), new Fit("The first, with 1 % gain drift", named));
        run(dense.with(new Effects(false, 0.1, 0)), new Fit("The first, with 10 % pile-up", named));
        run(
                dense.with(Effects.PAINTING),
                new Fit("Layered, with 3 % pile-up", named),
                new Fit("The same, with `--no-adaptive`", named.with(FitOption.ADAPTIVE, false)),
                new Fit("The same, with no settings", FitSettings.defaults()));
        return 0;
    }

    private void run(SimulationSettings scan, Fit... fits) throws IOException {
        var simulator = new Simulator(scan);
        Map<String, Truth> visible = visible(simulator);
        try (var scratch = Scratch.in(Scratch.DEFAULT_PARENT);
                Dataset dataset = Dataset.open(write(simulator, scratch.folder()))) {
            for (Fit fit : fits) {
                FitResult result = XrfFit.fit(dataset, fit.settings);
                var scores = new ArrayList<MapScore>();
                for (String group : result.groups()) {
                    Values areas = result.areas(group);
                    Values uncertainties = result.uncertainties(group);
                    Truth truth = visible.get(group);
                    if (truth != null) {
                        scores.add(MapScore.of(group, areas, uncertainties, truth.areas, truth.bound));
                    } else if (ABSENT.contains(group)) {
                        scores.add(MapScore.ofAbsent(group, areas, uncertainties));
                    }
                }
                print(
                        fit.title,
                        scores,
                        fit.settings.groups().isEmpty() ? wrong(result.groups(), visible.keySet()) : "");
            }
        }
    }

    private static Map<String, Truth> visible(Simulator simulator) {
        var bounds = new CramerRao(simulator);
        Map<String, Truth> visible = new LinkedHashMap<>();
        simulator.trueAreas().forEach((group, areas) -> {
            double bound = bounds.of(group, areas);
            if (Math.sqrt(StatUtils.variance(areas.toDoubles())) > LEAST_CONTRAST * bound) {
                visible.put(group, new Truth(areas, bound));
            }
        });
        return visible;
    }

    static Path write(Simulator simulator, Path folder) throws IOException {
        Path lines = Files.createDirectory(folder.resolve("lines"));
        Path file = folder.resolve("scan.csid");
        SimulationSettings scan = simulator.settings();
        Simulate.writeLines(simulator, false, lines);
        Converter.from(lines)
                .axis(Axis.linear(scan.zero() + ZERO_ERROR, scan.gain() * GAIN_ERROR, "keV"))
                .write(file);
        return file;
    }

    /** The visible groups that a search missed, and those that it found of elements which are not there. */
    private static String wrong(List<String> found, Set<String> visible) {
        List<String> present =
                Simulator.ALL_GROUPS.stream().map(Accuracy::symbol).toList();
        List<String> wrong = Stream.concat(
                        visible.stream().filter(group -> !found.contains(group)).map(group -> "misses " + group),
                        found.stream()
                                .filter(group -> !EmissionLines.isScatter(group) && !present.contains(symbol(group)))
                                .map(group -> "invents " + group))
                .toList();
        return wrong.isEmpty() ? "none" : String.join(", ", wrong);
    }

    private static String symbol(String group) {
        return group.substring(0, group.indexOf('_'));
    }

    private void print(String title, List<MapScore> scores, String wrong) {
        double[] overStated = scores.stream().mapToDouble(MapScore::overStated).toArray();
        System.out.printf(
                Locale.ROOT,
                "| %s | %.2f | %s | %s | %.2f to %.2f | %s |%n",
                title,
                StatUtils.percentile(
                        scores.stream().mapToDouble(MapScore::error).toArray(), 50),
                worst(scores, MapScore::error),
                worst(scores, MapScore::ghost),
                StatUtils.min(overStated),
                StatUtils.max(overStated),
                wrong);
        if (each) {
            scores.forEach(score -> System.err.printf(
                    Locale.ROOT,
                    "  %-5s scale %.3f, error %.2f, ghost %.2f, error / uncertainty %.2f%n",
                    score.group(),
                    score.scale(),
                    score.error(),
                    score.ghost(),
                    score.overStated()));
        }
    }

    private static String worst(List<MapScore> scores, ToDoubleFunction<MapScore> figure) {
        MapScore worst = scores.stream().max(Comparator.comparingDouble(figure)).orElseThrow();
        return String.format(Locale.ROOT, "%.2f (%s)", figure.applyAsDouble(worst), worst.group());
    }
}
