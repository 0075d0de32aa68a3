package org.csid.core.analysis;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.csid.core.Spectrum;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.source.text.Columns;
import org.csid.core.internal.source.text.TextSpectra;
import org.csid.core.internal.text.Heading;
import org.csid.core.internal.text.Table;
import org.csid.format.BadRequestException;
import org.csid.format.Values;

/**
 * Absorption from a table's columns of intensities. A column is given by its title, or by its number from 0. Both
 * methods throw a {@link org.csid.format.CsidException} if the file is no table, lacks a column, or has an intensity
 * that must be positive and is not.
 */
public final class Absorption {
    private final Path file;
    private final Columns columns;

    private Absorption(Path file) {
        this.file = file;
        columns = TextSpectra.table(file);
    }

    /**
     * Absorption in transmission: the natural logarithm of the incident over the transmitted intensity.
     *
     * @param energy the column of the axis
     * @param incident the column of the incident intensity
     * @param transmitted the column of the transmitted intensity
     */
    public static Spectrum ofTransmission(Path file, String energy, String incident, String transmitted) {
        var table = new Absorption(file);
        double[] before = table.positive(incident);
        double[] mu = table.positive(transmitted);
        Arrays.setAll(mu, i -> Math.log(before[i] / mu[i]));
        return table.spectrum(energy, mu, "ln(" + table.title(incident) + "/" + table.title(transmitted) + ")");
    }

    /**
     * Absorption in fluorescence: the sum of the detectors over the incident intensity.
     *
     * @param energy the column of the axis
     * @param incident the column of the incident intensity
     * @param detectors the columns to add up
     */
    public static Spectrum ofFluorescence(Path file, String energy, String incident, List<String> detectors) {
        var table = new Absorption(file);
        double[] before = table.positive(incident);
        double[] mu = new double[before.length];
        detectors.forEach(detector -> Algebra.addScaled(mu, table.values(detector), 1));
        Arrays.setAll(mu, i -> mu[i] / before[i]);
        return table.spectrum(energy, mu, "fluorescence/" + table.title(incident));
    }

    private Spectrum spectrum(String energy, double[] mu, String label) {
        Spectrum plain = Spectrum.read(file, index(energy), index(energy));
        Map<String, String> metadata = new LinkedHashMap<>(plain.metadata());
        metadata.put(Spectrum.Y_LABEL, label);
        return new Spectrum(plain.axis(), Values.of(mu), metadata, List.of());
    }

    private double[] positive(String column) {
        double[] values = values(column);
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] > 0)) {
                throw new UnusableSpectrumException("The intensity in " + title(column) + " is " + values[i]
                        + " at point " + (i + 1) + ". It must be positive.");
            }
        }
        return values;
    }

    private double[] values(String column) {
        return columns.table().column(index(column));
    }

    private String title(String column) {
        String name = columns.table().headings().get(index(column)).name();
        return name.isEmpty() ? "column " + column : name;
    }

    private int index(String column) {
        Table table = columns.table();
        if (column.matches("[0-9]{1,9}") && Integer.parseInt(column) < table.columns()) {
            return Integer.parseInt(column);
        }
        OptionalInt named = column.isEmpty() ? OptionalInt.empty() : table.find(column.toLowerCase(Locale.ROOT));
        return named.orElseThrow(() -> {
            String titles = table.headings().stream()
                    .map(Heading::name)
                    .filter(name -> !name.isEmpty())
                    .collect(Collectors.joining(", "));
            return new BadRequestException(file + " has no column '" + column + "', only 0 to " + (table.columns() - 1)
                    + (titles.isEmpty() ? "." : ": " + titles + "."));
        });
    }
}
