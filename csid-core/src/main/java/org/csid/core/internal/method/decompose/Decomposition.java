package org.csid.core.internal.method.decompose;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.result.Plot;
import org.csid.core.result.Quantity;
import org.csid.core.result.ResultMap;
import org.csid.format.BadRequestException;
import org.csid.format.Values;

/** What PCA and the non-negative factorisation share: their limits, and the form of their results. */
final class Decomposition {
    private Decomposition() {}

    static void requireCount(int components) {
        if (components < 1 || components > Components.MAX_ITERATED) {
            throw new BadRequestException("The number of components must be from 1 to " + Components.MAX_ITERATED
                    + ", not " + components + ".");
        }
    }

    static BadRequestException needsCube(String method) {
        return new BadRequestException(
                method + " compares pixels, so it needs a whole scan, not one spectrum or a region's mean.");
    }

    static String name(int index) {
        return "component" + (index + 1);
    }

    static ObjectNode report(DataMatrix data, Components components) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("scaling", data.isPoisson() ? "poisson" : "none")
                .put("pixels", components.pixels())
                .put("points", data.channels());
    }

    /**
     * Builds the output from shapes that still have the channels' weights. The extra curves are written after the
     * shapes, and are not plotted.
     */
    static StepOutput outcome(
            String title,
            DataMatrix data,
            double[][] shapes,
            Abundances abundances,
            List<Quantity> further,
            ObjectNode report) {
        List<Quantity> curves = new ArrayList<>();
        List<ResultMap> maps = new ArrayList<>();
        for (int k = 0; k < shapes.length; k++) {
            curves.add(Quantity.of(name(k), "", Values.of(data.unscaled(shapes[k]))));
            maps.add(abundances.map(name(k), k));
        }
        maps.add(abundances.residualMap());
        curves.addAll(further);
        Curve axis = data.axis();
        return StepOutput.of(
                        data.cube().mean(),
                        axis,
                        curves,
                        report,
                        () -> plot(title, axis, curves.subList(0, shapes.length)))
                .withMaps(maps);
    }

    /** At most four panels, so that each stays legible. */
    private static Plot plot(String title, Curve axis, List<Quantity> curves) {
        Values x = Values.of(axis.x());
        int each = (curves.size() + 3) / 4;
        List<Plot.Panel> panels = new ArrayList<>();
        for (int first = 0; first < curves.size(); first += each) {
            List<Plot.Series> series = new ArrayList<>();
            for (int k = first; k < Math.min(curves.size(), first + each); k++) {
                series.add(new Plot.Series(name(k), x, curves.get(k).values(), Plot.Style.LINE, Plot.color(k)));
            }
            panels.add(new Plot.Panel("", Plot.Scale.LINEAR, 1, series, List.of()));
        }
        return new Plot(title, axis.abscissa().label(), panels);
    }
}
