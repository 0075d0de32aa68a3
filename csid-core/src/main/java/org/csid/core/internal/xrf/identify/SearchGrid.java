package org.csid.core.internal.xrf.identify;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.csid.core.internal.xrf.material.Bins;
import org.csid.core.internal.xrf.model.ChannelGrid;
import org.csid.core.internal.xrf.model.Response;

/** Runs of channels that are added up, so that a search takes as long however finely a spectrum was recorded. */
final class SearchGrid {
    /** Three bins to a peak's width lose nothing of its place or shape. */
    private static final double BINS_PER_WIDTH = 3;

    private static final int MAX_BINS = 900;

    private final ChannelGrid channels;
    private final Bins bins;
    private final ChannelGrid grid;

    /** Over the channels of a response. */
    SearchGrid(Response response) {
        channels = response.grid();
        double[] energies = response.energies();
        double step = (energies[energies.length - 1] - energies[0]) / (energies.length - 1);
        double[] widths =
                Arrays.stream(energies).map(at -> response.fwhm(at) / step).toArray();
        double coarser = Math.max(
                1,
                BINS_PER_WIDTH * Arrays.stream(widths).map(width -> 1 / width).sum() / MAX_BINS);
        double[] edges = IntStream.iterate(
                        0,
                        c -> c < widths.length,
                        c -> c + (int) Math.max(1, Math.ceil(coarser * widths[c] / BINS_PER_WIDTH - 0.3)))
                .asDoubleStream()
                .toArray();
        bins = new Bins(IntStream.rangeClosed(0, widths.length).asDoubleStream().toArray(), edges);
        double[] positions = add(channels.positions());
        Arrays.setAll(positions, bin -> positions[bin] / (edges[bin + 1] - edges[bin]));
        grid = new ChannelGrid(positions, add(channels.sizes()), 0, positions.length);
    }

    ChannelGrid grid() {
        return grid;
    }

    /** A detector's response over the channels that the bins cover. */
    Response onChannels(Response response) {
        return new Response(channels, response.values());
    }

    /** Of a whole spectrum. */
    double[] add(double[] spectrum) {
        return addFitted(channels.cut(spectrum));
    }

    /** Of a curve over those channels. */
    double[] addFitted(double[] curve) {
        return bins.of(curve, 0);
    }
}
