package org.csid.core.internal.xrf.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.csid.core.internal.physics.NamedLines;
import org.csid.core.result.Plot;
import org.csid.core.result.Plot.Marker;
import org.csid.core.result.Plot.Panel;
import org.csid.core.result.Plot.Scale;
import org.csid.core.result.Plot.Series;
import org.csid.core.result.Plot.Style;
import org.csid.core.xrf.SpectrumFit;
import org.csid.format.Values;

/** The plot of a spectrum's fit: the counts and the model on a logarithmic scale, above the residuals. */
final class FitPlot {
    /** A model below this share of the lowest count would only flatten the rest of the plot. */
    private static final double MIN_SHOWN = 0.1;

    /** Scatter and diffraction share one colour, which no element has. */
    private static final int SCATTER_COLOR = Plot.BLACK;

    private static final int SUM_PEAK_COLOR = 0xE377C2;

    private FitPlot() {}

    static Plot of(SpectrumFit fit, String name) {
        String title = String.format(Locale.ROOT, "%s    reduced χ² %.3f", name, fit.reducedChiSquare());
        var residuals = new Series("", fit.energies(), residuals(fit), Style.LINE, Plot.BLUE);
        return new Plot(
                title,
                "Energy (keV)",
                List.of(spectrum(fit), new Panel("Residual (σ)", Scale.LINEAR, 1, List.of(residuals), List.of())));
    }

    /** (counts - fitted) / sqrt(fitted), with a variance of at least one count. */
    static Values residuals(SpectrumFit fit) {
        double[] residuals = new double[fit.counts().size()];
        Arrays.setAll(
                residuals,
                i -> (fit.counts().get(i) - fit.fitted().get(i))
                        / Math.sqrt(Math.max(1, fit.fitted().get(i))));
        return Values.of(residuals);
    }

    private static Panel spectrum(SpectrumFit fit) {
        Values energies = fit.energies();
        List<Series> series = new ArrayList<>();
        List<Marker> markers = new ArrayList<>();
        String scatterLegend = "Scatter and diffraction";
        for (String group : fit.groups()) {
            Values curve = fit.group(group).curve();
            if (NamedLines.isScatter(group)) {
                series.add(new Series(scatterLegend, energies, onContinuum(curve, fit), Style.DETAIL, SCATTER_COLOR));
                scatterLegend = "";
                String label = group.substring(group.indexOf('_') + 1).replace('_', ' ');
                marker(label, curve, fit, SCATTER_COLOR).ifPresent(markers::add);
            } else {
                int color = Plot.color(series.size());
                series.add(new Series("", energies, onContinuum(curve, fit), Style.DETAIL, color));
                marker(group, curve, fit, color).ifPresent(markers::add);
            }
        }
        series.add(new Series("Counts", energies, fit.counts(), Style.DOTS, Plot.BLACK));
        series.add(new Series("Continuum", energies, fit.continuum(), Style.DETAIL, Plot.GRAY));
        if (Arrays.stream(fit.pileUp().toDoubles()).anyMatch(counts -> counts > 0)) {
            series.add(new Series("Sum peaks", energies, fit.pileUp(), Style.DETAIL, SUM_PEAK_COLOR));
        }
        double least = MIN_SHOWN
                * Arrays.stream(fit.counts().toDoubles())
                        .filter(counts -> counts > 0)
                        .min()
                        .orElse(1);
        double[] model = Arrays.stream(fit.fitted().toDoubles())
                .map(counts -> counts < least ? Double.NaN : counts)
                .toArray();
        series.add(new Series("Fit", energies, Values.of(model), Style.LINE, Plot.RED));
        return new Panel("Counts", Scale.LOG, 3, series, markers);
    }

    /** A label at the highest point of a group's curve, unless that is flat. */
    private static Optional<Marker> marker(String label, Values curve, SpectrumFit fit, int color) {
        return IntStream.range(0, curve.size())
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(curve.get(i))))
                .filter(peak -> curve.get(peak) != 0)
                .map(peak -> new Marker(label, fit.energies().get(peak), heightNear(fit, peak), color));
    }

    /** A group's curve on top of the continuum, where it stands out from it. */
    private static Values onContinuum(Values curve, SpectrumFit fit) {
        double[] sum = new double[curve.size()];
        Values continuum = fit.continuum();
        Arrays.setAll(
                sum,
                i -> Math.abs(curve.get(i)) > 0.01 * continuum.get(i) ? curve.get(i) + continuum.get(i) : Double.NaN);
        return Values.of(sum);
    }

    private static double heightNear(SpectrumFit fit, int channel) {
        return IntStream.range(Math.max(0, channel - 5), Math.min(fit.counts().size(), channel + 6))
                .mapToDouble(i -> Math.max(fit.counts().get(i), fit.fitted().get(i)))
                .max()
                .orElseThrow();
    }
}
