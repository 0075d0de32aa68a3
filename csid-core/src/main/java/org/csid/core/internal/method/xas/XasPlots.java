package org.csid.core.internal.method.xas;

import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.internal.method.Curve;
import org.csid.core.result.Plot;
import org.csid.core.result.Quantity;
import org.csid.format.Values;

/** The plots of deglitching and normalising. */
final class XasPlots {
    private XasPlots() {}

    static Plot glitches(Curve measured, Curve clean, double[] x, double[] y) {
        List<Plot.Series> series = List.of(
                line("measured", measured, Values.of(measured.y()), Plot.GRAY),
                line("deglitched", clean, Values.of(clean.y()), Plot.BLUE),
                new Plot.Series("glitches", Values.of(x), Values.of(y), Plot.Style.DOTS, Plot.RED));
        List<Plot.Marker> markers = IntStream.range(0, x.length)
                .mapToObj(i -> new Plot.Marker(String.valueOf((float) x[i]), x[i], y[i], Plot.RED))
                .toList();
        var panel = new Plot.Panel("absorption", Plot.Scale.LINEAR, 1, series, markers);
        return new Plot(
                x.length + " of " + measured.size() + " points removed as glitches",
                measured.abscissa().label(),
                List.of(panel));
    }

    /** @param curves the normalised spectrum, the measured one, its background and its fit */
    static Plot normalized(String title, Curve curve, List<Quantity> curves, int[] fitted) {
        List<Plot.Series> measured = List.of(
                line("measured", curve, curves.get(1).values(), Plot.GRAY),
                new Plot.Series(
                        "fitted points",
                        Values.of(Points.pick(curve.x(), fitted)),
                        Values.of(Points.pick(curve.y(), fitted)),
                        Plot.Style.DOTS,
                        Plot.BLACK),
                line("background", curve, curves.get(2).values(), Plot.BLUE),
                line("fit", curve, curves.get(3).values(), Plot.RED));
        List<Plot.Series> result = List.of(line("", curve, curves.get(0).values(), Plot.BLUE));
        return new Plot(
                title,
                curve.abscissa().label(),
                List.of(
                        new Plot.Panel("absorption", Plot.Scale.LINEAR, 1, measured, List.of()),
                        new Plot.Panel("normalised", Plot.Scale.LINEAR, 1, result, List.of())));
    }

    private static Plot.Series line(String name, Curve axis, Values y, int rgb) {
        return new Plot.Series(name, Values.of(axis.x()), y, Plot.Style.LINE, rgb);
    }
}
