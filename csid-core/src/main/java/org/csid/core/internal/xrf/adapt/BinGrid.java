package org.csid.core.internal.xrf.adapt;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.csid.core.internal.xrf.material.Bins;
import org.csid.core.internal.xrf.model.ChannelGrid;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.Response;

/**
 * Bins of fixed energies over the fit range, on which the classes are modelled. A detector that drifted fills the same
 * bins from other channels, so one set of models serves a whole scan. Immutable.
 */
public final class BinGrid {
    /** Bins are at most this share of a peak's width, which adds under 3 % to it. */
    private static final double WIDTH = 0.36;

    private final Response reference;
    private final double[] edges;
    private final double[] channelCounts;
    private final Bins bins;

    /** The channels {@code from <= c < to} that lie wholly within the bins, and how to share out bins among them. */
    public record Channels(int from, int to, Bins fromBins) {}

    /** Each bin is a whole number of the reference's channels. */
    public BinGrid(Response reference) {
        this.reference = reference;
        double[] channelEdges = Bins.channelEdges(reference);
        int end = reference.grid().to();
        DoubleStream.Builder chosen = DoubleStream.builder();
        for (int channel = reference.grid().from(); channel < end; ) {
            double energy = channelEdges[channel];
            chosen.add(energy);
            channel += Math.max(1, (int) (WIDTH * reference.fwhm(energy) / (channelEdges[channel + 1] - energy)));
        }
        edges = chosen.add(channelEdges[end]).build().toArray();
        bins = binsOf(reference);
        double[] ones = new double[reference.grid().length()];
        Arrays.fill(ones, 1);
        channelCounts = add(ones);
    }

    public int count() {
        return edges.length - 1;
    }

    /** In keV. */
    public double[] centres() {
        double[] centres = new double[count()];
        Arrays.setAll(centres, bin -> (edges[bin] + edges[bin + 1]) / 2);
        return centres;
    }

    /** In keV. The caller must not change them. */
    public double[] edges() {
        return edges;
    }

    /** The bins of a curve over the reference's fitted channels. */
    public double[] add(double[] curve) {
        return bins.of(curve, reference.grid().from());
    }

    /** How a detector with some calibration fills the bins. */
    public Bins binsOf(Response response) {
        return new Bins(Bins.channelEdges(response), edges);
    }

    public Channels channelsOf(Response response) {
        double[] channelEdges = Bins.channelEdges(response);
        double slack = 1e-6 * (edges[1] - edges[0]);
        int from = ChannelGrid.firstAtOrAbove(channelEdges, edges[0] - slack);
        int to = ChannelGrid.firstAtOrAbove(channelEdges, edges[count()] + slack) - 1;
        return new Channels(from, to, new Bins(edges, Arrays.copyOfRange(channelEdges, from, to + 1)));
    }

    /** The mean over each bin's channels, from its sum. */
    double[] perChannel(double[] sums) {
        double[] means = new double[count()];
        Arrays.setAll(means, bin -> sums[bin] / channelCounts[bin]);
        return means;
    }

    /** Cubic B-splines that add up to 1, with knots about this many peak widths apart. */
    Column[] splines(double spacing) {
        double[] widths = new double[count()];
        for (int bin = 1; bin < widths.length; bin++) {
            widths[bin] = widths[bin - 1] + (edges[bin + 1] - edges[bin - 1]) / 2 / reference.fwhm(edges[bin]);
        }
        double span = Math.max(1, widths[widths.length - 1]);
        int intervals = (int) Math.max(1, Math.round(span / spacing));
        var splines = new Column[intervals + 3];
        Arrays.setAll(
                splines,
                i -> Column.of(Arrays.stream(widths)
                        .map(width -> Math.abs(width / span * intervals - (i - 1)))
                        .map(x -> (Math.pow(Math.max(0, 2 - x), 3) - 4 * Math.pow(Math.max(0, 1 - x), 3)) / 6)
                        .toArray()));
        return splines;
    }
}
