package org.csid.core.internal.method.baseline;

import java.util.ArrayList;
import java.util.List;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.text.SpectrumKeys;
import org.csid.core.result.Plot;
import org.csid.core.result.Plot.Marker;
import org.csid.core.result.Plot.Panel;
import org.csid.core.result.Plot.Scale;
import org.csid.core.result.Plot.Series;
import org.csid.core.result.Plot.Style;
import org.csid.format.Values;

/** A spectrum with its baseline, above what remains of it. */
public final class BaselinePlot {
    private BaselinePlot() {}

    /** The overlays and markers go on the lower panel. */
    public static Plot of(String title, Curve curve, double[] baseline, List<Series> overlays, List<Marker> markers) {
        Values x = Values.of(curve.x());
        String label = curve.metadata().getOrDefault(SpectrumKeys.Y_LABEL, "");
        List<Series> upper = List.of(
                new Series("Spectrum", x, Values.of(curve.y()), Style.LINE, Plot.BLACK),
                new Series("Baseline", x, Values.of(baseline), Style.LINE, Plot.BLUE));
        List<Series> lower = new ArrayList<>();
        lower.add(
                new Series("Corrected", x, Values.of(Baseline.subtract(curve.y(), baseline)), Style.LINE, Plot.BLACK));
        lower.addAll(overlays);
        return new Plot(
                title,
                curve.abscissa().label(),
                List.of(
                        new Panel(label.isBlank() ? "Intensity" : label, Scale.LINEAR, 2, upper, List.of()),
                        new Panel("Above the baseline", Scale.LINEAR, 3, lower, markers)));
    }
}
