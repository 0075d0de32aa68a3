package org.csid.core.internal.method.peaks;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.internal.method.baseline.Baseline;
import org.csid.core.internal.method.baseline.BaselinePlot;
import org.csid.core.internal.method.signal.Maximum;
import org.csid.core.internal.method.signal.PointRange;
import org.csid.core.result.Plot;
import org.csid.core.result.Plot.Marker;
import org.csid.core.result.Plot.Series;
import org.csid.core.result.Plot.Style;
import org.csid.core.result.Quantity;
import org.csid.format.Values;

/** Puts a spectrum's peaks into a report, curves and a plot. */
final class PeakReport {
    private static final double GOOD_FIT = 0.95;

    private PeakReport() {}

    static StepOutput of(Pipeline run) {
        Search search = run.search();
        Curve curve = search.curve();
        List<String> warnings = new ArrayList<>(run.warnings());
        ObjectNode report = JsonNodeFactory.instance
                .objectNode()
                .put("technique", run.choice().technique().toString())
                .put("techniqueSource", run.choice().source())
                .put("unit", curve.unit())
                .put("transmittance", run.fullTransmission() > 0)
                .put("noise", search.noise().median());
        report.set("baseline", search.baseline().report());
        report.set("thresholds", search.report());
        double[] model = run.fit().model();
        describePeaks(run, model, report.putArray("peaks"), warnings);
        if (!run.phases().isEmpty()) {
            report.putArray(Composition.PHASES)
                    .addAll(Composition.ofPhases(run.phases(), run.fit().peaks(), curve.x(), warnings));
        }
        if (!run.levels().isEmpty()) {
            report.putArray(Composition.ELEMENTS).addAll(Composition.ofElements(run.levels(), run.whole(), warnings));
        }
        List<Quantity> curves = List.of(
                Quantity.of("fit", "", Values.of(model)),
                Quantity.of("corrected", "", Values.of(search.corrected())),
                Quantity.of("baseline", "", Values.of(search.under())),
                Quantity.of("spectrum", "", Values.of(curve.y())));
        double[] corrected = new double[run.whole().size()];
        search.stretch().paste(search.corrected(), corrected);
        return StepOutput.of(run.whole().withY(corrected), curve, curves, report, () -> plot(run, model))
                .withWarnings(warnings);
    }

    private static void describePeaks(Pipeline run, double[] model, ArrayNode list, List<String> warnings) {
        Search search = run.search();
        List<String> doubtful = new ArrayList<>();
        for (Group group : run.fit().groups()) {
            double[] y = group.points().cut(search.corrected());
            double misfit = StatUtils.sumSq(Baseline.subtract(y, group.points().cut(model)));
            double noise = StatUtils.sumSq(group.points().cut(search.noise().sigma()));
            double spread = StatUtils.populationVariance(y) * y.length;
            double explained = spread > 0 ? 1 - misfit / spread : 0;
            if (!group.convergence().converged()) {
                warnings.add("The fit did not converge at "
                        + String.join(
                                ", ",
                                group.peaks().stream().map(PeakReport::label).toList())
                        + ": it " + group.convergence().phrase() + ".");
            }
            for (Peak peak : group.peaks()) {
                Maximum top = search.maxima().get(list.size());
                ObjectNode json = list.addObject();
                Composition.put(json, "position", peak.position(), peak.sigma().position());
                Composition.put(json, "height", peak.height(), peak.sigma().height());
                Composition.put(json, "fwhm", peak.fwhm(), peak.sigma().fwhm());
                Composition.put(json, "area", peak.area(), peak.sigma().area());
                double[] x = search.curve().x();
                boolean onTop =
                        peak.position() >= x[(int) top.left()] && peak.position() <= x[(int) Math.ceil(top.right())];
                // A weak peak has a low R² through noise alone.
                boolean sound = group.convergence().converged()
                        && onTop
                        && peak.isLocated()
                        && peak.area() > 2 * peak.sigma().area()
                        && (explained >= GOOD_FIT || misfit < 3 * noise);
                json.put("eta", peak.eta())
                        .put("maximum", x[top.index()])
                        .put("prominence", top.prominence())
                        .put("rSquared", explained)
                        .put("convergence", group.convergence().key())
                        .put("doubtful", !sound);
                if (!sound) {
                    doubtful.add(label(peak));
                }
            }
        }
        if (!doubtful.isEmpty()) {
            warnings.add("The fit is doubtful at " + String.join(", ", doubtful)
                    + ": it ended on a bound, did not converge, misses the shape or leaves the area open.");
        }
    }

    private static String label(Peak peak) {
        return String.format(Locale.ROOT, "%.5g", peak.position());
    }

    private static Plot plot(Pipeline run, double[] model) {
        Search search = run.search();
        double[] x = search.curve().x();
        List<Series> series = new ArrayList<>();
        for (Group group : run.fit().groups()) {
            for (Peak peak : group.peaks()) {
                double[] profile = IntStream.range(
                                group.points().start(), group.points().end())
                        .mapToDouble(i -> peak.at(x[i]) + group.line(x, i))
                        .toArray();
                series.add(new Series(
                        "",
                        Values.of(group.points().cut(x)),
                        Values.of(profile),
                        Style.DETAIL,
                        Plot.color(series.size())));
            }
        }
        double[] fitted = new double[x.length];
        Arrays.fill(fitted, Double.NaN);
        run.fit().groups().forEach(group -> group.points().paste(group.points().cut(model), fitted));
        series.add(new Series("Fit", Values.of(x), Values.of(fitted), Style.LINE, Plot.RED));
        List<Marker> markers = run.fit().peaks().stream()
                .sorted(Comparator.comparingDouble(peak -> -peak.height()))
                .map(peak -> new Marker(
                        label(peak),
                        peak.position(),
                        search.corrected()[
                                PointRange.between(x, peak.position(), peak.position())
                                        .start()],
                        Plot.RED))
                .toList();
        String title = "Peaks: " + run.choice().technique() + (run.fullTransmission() > 0 ? " as absorbance" : "")
                + ", baseline " + search.baseline().algorithm();
        return BaselinePlot.of(title, search.curve(), search.under(), series, markers);
    }
}
