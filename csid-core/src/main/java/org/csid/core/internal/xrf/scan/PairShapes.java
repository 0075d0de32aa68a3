package org.csid.core.internal.xrf.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.Progress;
import org.csid.core.internal.base.TileScheduler;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.material.Bins;
import org.csid.core.internal.xrf.model.ChannelGrid;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.PileUp;
import org.csid.core.internal.xrf.model.Response;

/**
 * The sum peaks of every pair {@code j <= i} of a pixel's terms, with the counts below the fit range as the last term.
 * There are hundreds, so they are convolved once, in even steps of energy, and then shared out for any calibration.
 * Immutable.
 */
final class PairShapes {
    /** The step, as a share of a peak's width at {@link #LOW_ENERGY}. It widens no sum peak by more than 2 %. */
    private static final double STEP = 0.3;

    /** In keV. Below it, lines are seldom strong enough to pile up. */
    private static final double LOW_ENERGY = 3;

    /** The steps reach this far beyond the fit range, for a detector that drifted. */
    private static final double MARGIN = 1.03;

    private final double[] edges;
    private final double[][] pairs;

    PairShapes(PixelTerms terms, Progress progress) {
        Response response = terms.response();
        double[] channelEdges = Bins.channelEdges(response);
        double top = channelEdges[response.grid().to()];
        double step =
                Math.max(STEP * response.fwhm(LOW_ENERGY), top / response.grid().to());
        int steps = (int) Math.ceil(MARGIN * top / step) + 1;
        edges = IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> (i - 0.5) * step)
                .toArray();
        var grid = new ChannelGrid(IntStream.range(0, steps).asDoubleStream().toArray(), 0, steps);
        Response even =
                new Response(grid, response.values()).with(Parameter.ZERO, 0).with(Parameter.GAIN, step);
        var bins = new Bins(channelEdges, edges);
        var shapes = new ArrayList<double[]>();
        terms.fitted()
                .forEach(column ->
                        shapes.add(bins.of(column.values(), response.grid().from())));
        shapes.add(bins.of(terms.below(), 0));
        pairs = new double[shapes.size() * (shapes.size() + 1) / 2][];
        TileScheduler.run(shapes.size(), progress, i -> {
            for (int j = 0; j <= i; j++) {
                // Either of two different terms can come first.
                pairs[i * (i + 1) / 2 + j] =
                        Algebra.scaled(PileUp.pairs(shapes.get(j), shapes.get(i), even), i == j ? 1 : 2);
            }
        });
    }

    /** Over the fitted channels of a detector with some calibration. */
    List<Column> over(Response response) {
        return between(Arrays.copyOfRange(
                Bins.channelEdges(response),
                response.grid().from(),
                response.grid().to() + 1));
    }

    /** Between edges in keV. */
    List<Column> between(double[] targets) {
        var bins = new Bins(edges, targets);
        return Arrays.stream(pairs).map(pair -> Column.of(bins.of(pair, 0))).toList();
    }
}
