package org.csid.core.export;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.csid.core.Setting;
import org.csid.core.internal.array.Npy;
import org.csid.core.internal.scan.InfoJson;
import org.csid.core.render.Png;
import org.csid.core.result.Plot;
import org.csid.core.result.Quantity;
import org.csid.format.BadRequestException;

/**
 * A file for spectra, in the format of its extension: {@code .npy}, {@code .csv}, {@code .json}, {@code .msa},
 * {@code .spe}, {@code .mca}, or {@code .png} for a plot. Create it before the work, so that a wrong name is refused
 * early.
 */
public record SpectrumFile(OutputFile file) {
    private static final Set<String> FORMATS = Set.of("npy", "json", "csv", "msa", "spe", "mca", "png");

    /**
     * A plot is logarithmic if its spectra are not negative and their highest value is this many times their median.
     */
    private static final double LOG_RANGE = 20;

    /** @throws BadRequestException if the extension names no format for spectra */
    public SpectrumFile {
        if (!FORMATS.contains(file.extension())) {
            throw file.unknownFormat(".npy, .csv, .json, .msa, .spe, .mca or .png");
        }
    }

    /** Whether the format has a place for {@link NamedSpectra#facts}, which take time to find. */
    public boolean holdsFacts() {
        return !file.extension().equals("npy");
    }

    /**
     * Writes the file.
     *
     * @return warnings about what the format could not hold
     * @throws org.csid.format.CsidException if the format holds one spectrum and there are several, or the file cannot
     *     be written
     */
    public List<String> write(NamedSpectra spectra) {
        switch (file.extension()) {
            case "npy" -> file.write(out -> Npy.write(spectra.values(), out));
            case "json" -> file.write(out -> ArrayFormat.JSON.write(spectra.values(), fields(spectra), out));
            case "csv" -> file.write(out -> writeCsv(spectra, out));
            case "png" -> file.write(out -> Png.write(plot(spectra), out));
            default -> {
                return writeText(spectra);
            }
        }
        return List.of();
    }

    /**
     * Writes the facts as comments, a line of titles, then the axis and each spectrum as columns. The stream is left
     * open.
     */
    public static void writeCsv(NamedSpectra spectra, OutputStream out) throws IOException {
        for (String line : SpectrumText.remarks(spectra)) {
            // A separator in a comment would start a cell, which a spreadsheet might run.
            out.write(("# " + line.replaceAll("[,;\"]", " ") + "\n").getBytes(StandardCharsets.UTF_8));
        }
        List<Quantity> columns = new ArrayList<>(List.of(spectra.x()));
        columns.addAll(spectra.curves());
        Csv.writeColumns(columns, out);
    }

    private List<String> writeText(NamedSpectra spectra) {
        if (spectra.names().size() > 1) {
            throw new BadRequestException(
                    file + " holds one spectrum. Add them up with " + Setting.SUM + ", or use .csv or .npy.");
        }
        var text = new SpectrumText(spectra);
        String content = switch (file.extension()) {
            case "msa" -> text.emsa();
            case "spe" -> text.spe();
            default -> text.spec();
        };
        file.write(out -> out.write(content.getBytes(StandardCharsets.US_ASCII)));
        boolean lost = !file.extension().equals("msa")
                && spectra.axis().isCalibrated()
                && Calibrations.inKev(spectra.axis()).isEmpty();
        return lost ? List.of(Calibrations.lost(file, ".msa or .csv")) : List.of();
    }

    private static ObjectNode fields(NamedSpectra spectra) {
        ObjectNode json = NamedSpectra.json(spectra.facts());
        InfoJson.putAxis(json, spectra.axis());
        return json;
    }

    private static Plot plot(NamedSpectra spectra) {
        Quantity x = spectra.x();
        boolean several = spectra.names().size() > 1;
        List<Plot.Series> series = new ArrayList<>();
        for (Quantity curve : spectra.curves()) {
            String name = several ? curve.name() : "";
            series.add(new Plot.Series(name, x.values(), curve.values(), Plot.Style.LINE, Plot.color(series.size())));
        }
        var panel = new Plot.Panel(several ? "counts" : spectra.names().get(0), scale(spectra), 1, series, List.of());
        return new Plot(String.join("    ", SpectrumText.remarks(spectra)), x.label(), List.of(panel));
    }

    private static Plot.Scale scale(NamedSpectra spectra) {
        double[] sorted = Arrays.stream(spectra.values().toDoubles())
                .filter(value -> value != 0 && Double.isFinite(value))
                .sorted()
                .toArray();
        boolean peaked =
                sorted.length > 0 && sorted[0] > 0 && sorted[sorted.length - 1] > LOG_RANGE * sorted[sorted.length / 2];
        return peaked ? Plot.Scale.LOG : Plot.Scale.LINEAR;
    }
}
