package org.csid.tools.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.csid.core.internal.text.CsvCells;

/** The reports of {@code peaks} as a table, in CSV or for the terminal. */
final class PeakTable {
    private static final List<String> OF_FILE = List.of("file", "technique", "techniqueSource", "unit", "error");
    private static final List<String> MEASURES = List.of("position", "height", "fwhm", "area");
    private static final List<String> OF_ROW = List.of(
            "name",
            "position",
            "positionUncertainty",
            "height",
            "heightUncertainty",
            "fwhm",
            "fwhmUncertainty",
            "area",
            "areaUncertainty",
            "eta",
            "maximum",
            "prominence",
            "rSquared",
            "doubtful",
            "weightPercent",
            "weightPercentUncertainty",
            "atomicPercent",
            "atomicPercentUncertainty");
    private static final List<String> KINDS = List.of("peak", "phase", "element");

    private PeakTable() {}

    /** A row for each peak, phase and element, and one for a file that has none. */
    static String csv(List<ObjectNode> reports) {
        var text = new StringBuilder(String.join(",", OF_FILE) + ",kind," + String.join(",", OF_ROW) + "\n");
        for (JsonNode report : reports) {
            int before = text.length();
            for (String kind : KINDS) {
                report.path(kind + "s").forEach(row -> text.append(row(report, kind, row)));
            }
            if (text.length() == before) {
                text.append(row(report, "", report.path("")));
            }
        }
        return text.toString();
    }

    static void print(JsonNode report, PrintWriter out) {
        out.printf(
                "%s: %s (%s), baseline %s, peaks found: %d%n",
                report.path("file").asText(),
                report.path("technique").asText(),
                report.path("techniqueSource").asText().replaceFirst("header|axis", "from the $0"),
                report.at("/baseline/algorithm").asText(),
                report.path("peaks").size());
        if (!report.path("peaks").isEmpty()) {
            out.println(line(MEASURES.stream()));
        }
        for (JsonNode peak : report.path("peaks")) {
            out.println(line(MEASURES.stream().map(name -> measure(peak, name)))
                    + (peak.path("doubtful").asBoolean() ? "  doubtful" : ""));
        }
        report.path("phases")
                .forEach(phase -> out.println(
                        "  " + phase.path("name").asText() + ": " + measure(phase, "weightPercent") + " % by weight"));
        report.path("elements")
                .forEach(level -> out.println("  " + level.path("name").asText() + ": area " + measure(level, "area")
                        + (level.hasNonNull("atomicPercent")
                                ? ", " + measure(level, "atomicPercent") + " atomic %"
                                : "")));
    }

    private static String line(Stream<String> cells) {
        return cells.map(cell -> String.format("%24s", cell)).collect(Collectors.joining());
    }

    private static String measure(JsonNode row, String name) {
        JsonNode sigma = row.path(name + "Uncertainty");
        return String.format(Locale.ROOT, "%.6g", row.path(name).asDouble(Double.NaN))
                + (sigma.isNumber() ? String.format(Locale.ROOT, " ± %.2g", sigma.asDouble()) : "");
    }

    private static String row(JsonNode report, String kind, JsonNode row) {
        return cells(report, OF_FILE) + "," + kind + "," + cells(row, OF_ROW) + "\n";
    }

    private static String cells(JsonNode json, List<String> names) {
        return names.stream()
                .map(json::path)
                .map(cell -> cell.isTextual() ? CsvCells.of(cell.asText()) : cell.asText(""))
                .collect(Collectors.joining(","));
    }
}
