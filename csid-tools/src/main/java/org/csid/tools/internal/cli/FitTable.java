package org.csid.tools.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.csid.core.result.Result;
import org.csid.core.xrf.EmissionLines;
import org.csid.format.Values;
import org.csid.tools.internal.access.JsonText;

/** Prints a fit for people to read. */
final class FitTable {
    private static final int NAME_WIDTH = 20;

    private FitTable() {}

    static void print(Result fit, PrintWriter out) {
        JsonNode report = JsonText.tree(fit.report());
        List<String> groups =
                report.path("areas").propertyStream().map(Map.Entry::getKey).toList();
        int width = Math.max(
                NAME_WIDTH, groups.stream().mapToInt(String::length).max().orElse(0));
        List<String> scatter = groups.stream().filter(EmissionLines::isScatter).toList();
        out.printf(Locale.ROOT, "%-" + width + "s %16s %14s%n", "Group", "Area (counts)", "Uncertainty");
        printAreas(groups.stream().filter(group -> !scatter.contains(group)).toList(), report, width, out);
        if (!scatter.isEmpty()) {
            out.printf("%nScatter and diffraction%n");
            printAreas(scatter, report, width, out);
        }
        Values energies = fit.curves().get(0).axis().values();
        out.printf(
                Locale.ROOT,
                "%nFitted %.2f to %.2f keV, with zero %.5f keV and gain %.7f keV a channel.%n",
                energies.get(0),
                energies.get(energies.size() - 1),
                report.at("/calibration/zero").asDouble(),
                report.at("/calibration/gain").asDouble());
        out.printf(
                Locale.ROOT,
                "Reduced chi-square: %.2f%n",
                report.path("reducedChiSquare").asDouble());
        report.path("drift")
                .valueStream()
                .collect(
                        Collectors.groupingBy(step -> step.path("detector").asInt(), TreeMap::new, Collectors.toList()))
                .forEach((detector, steps) -> printDrift(detector, steps, out));
    }

    private static void printAreas(List<String> groups, JsonNode report, int width, PrintWriter out) {
        for (String group : groups) {
            out.printf(
                    Locale.ROOT,
                    "%-" + width + "s %,16.0f %,14.0f%n",
                    group,
                    report.path("areas").path(group).asDouble(),
                    report.path("uncertainties").path(group).asDouble());
        }
    }

    private static void printDrift(int detector, List<JsonNode> steps, PrintWriter out) {
        DoubleSummaryStatistics gain = steps.stream()
                .collect(Collectors.summarizingDouble(step -> step.path("gain").asDouble()));
        DoubleSummaryStatistics zero = steps.stream()
                .collect(Collectors.summarizingDouble(step -> step.path("zero").asDouble()));
        out.printf(
                Locale.ROOT,
                "Drift of detector %d, followed in %d steps: gain %.2f %%, zero %.0f eV%n",
                detector,
                steps.size(),
                100 * (gain.getMax() - gain.getMin()) / gain.getAverage(),
                1000 * (zero.getMax() - zero.getMin()));
    }
}
