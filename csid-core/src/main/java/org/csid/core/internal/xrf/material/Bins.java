package org.csid.core.internal.xrf.material;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.csid.core.internal.kernel.Kernels;
import org.csid.core.internal.scan.FloatRows;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.model.ChannelGrid;
import org.csid.core.internal.xrf.model.Response;

/**
 * Shares out channels among bins. An edge may lie within a channel, whose counts are then divided by a polynomial
 * through the running sum, since sharing by overlap would widen the peaks. Immutable.
 */
public final class Bins {
    /** The polynomial's nodes. Six keep a peak that is three channels wide to within 1 %. */
    private static final int NODES = 6;

    /** A weight this small comes from rounding, where an edge is that of a channel. */
    private static final double NEGLIGIBLE = 1e-7;

    private final int[] firstChannels;
    private final float[][] weights;
    private final int from;
    private final int to;

    /** Both kinds of edge rise along one axis. Those of bins beyond the channels' ends count as at their ends. */
    public Bins(double[] channelEdges, double[] edges) {
        int channels = channelEdges.length - 1;
        firstChannels = new int[edges.length - 1];
        weights = new float[edges.length - 1][];
        for (int bin = 0; bin < weights.length; bin++) {
            Cut low = Cut.at(channelEdges, edges[bin]);
            Cut high = Cut.at(channelEdges, edges[bin + 1]);
            int first = low.firstNode;
            int end = Math.min(channels, high.firstNode + NODES);
            while (first < end && Math.abs(high.shareBelow(first) - low.shareBelow(first)) < NEGLIGIBLE) {
                first++;
            }
            while (end > first && Math.abs(high.shareBelow(end - 1) - low.shareBelow(end - 1)) < NEGLIGIBLE) {
                end--;
            }
            firstChannels[bin] = first;
            weights[bin] = new float[end - first];
            for (int c = first; c < end; c++) {
                weights[bin][c - first] = (float) (high.shareBelow(c) - low.shareBelow(c));
            }
        }
        from = Arrays.stream(firstChannels).min().orElseThrow();
        to = IntStream.range(0, weights.length)
                .map(bin -> firstChannels[bin] + weights[bin].length)
                .max()
                .orElseThrow();
    }

    /** Bins of a whole number of channels each, but for a shorter last one. */
    public static Bins even(int from, int to, int width) {
        return new Bins(
                IntStream.rangeClosed(0, to).asDoubleStream().toArray(),
                IntStream.rangeClosed(0, (to - from + width - 1) / width)
                        .mapToDouble(bin -> from + bin * width)
                        .toArray());
    }

    /** The energies between the channels of a whole spectrum, and at its ends. */
    public static double[] channelEdges(Response response) {
        double[] positions = response.grid().positions();
        int last = positions.length - 1;
        double[] edges = new double[last + 2];
        edges[0] = 1.5 * positions[0] - 0.5 * positions[1];
        edges[last + 1] = 1.5 * positions[last] - 0.5 * positions[last - 1];
        for (int c = 1; c <= last; c++) {
            edges[c] = (positions[c - 1] + positions[c]) / 2;
        }
        Arrays.setAll(edges, c -> response.get(Parameter.ZERO) + response.get(Parameter.GAIN) * edges[c]);
        return edges;
    }

    public int count() {
        return weights.length;
    }

    /** The bins of one spectrum, of which {@code spectrum[0]} is the channel {@code first}. The rest count as zero. */
    public double[] of(double[] spectrum, int first) {
        double[] sums = new double[count()];
        for (int bin = 0; bin < sums.length; bin++) {
            int at = firstChannels[bin] - first;
            for (int i = Math.max(0, -at); i < Math.min(weights[bin].length, spectrum.length - at); i++) {
                sums[bin] += weights[bin][i] * spectrum[at + i];
            }
        }
        return sums;
    }

    /** Stores the bins of a tile as a block. The scratch space holds {@link Kernels#DEPTH} rows. */
    public void read(FloatRows source, Kernels kernels, float[] scratch, float[] out) {
        Arrays.fill(out, 0, count() * LANES, 0);
        source.prefetch(from, to);
        for (int start = from; start < to; start += Kernels.DEPTH) {
            int end = Math.min(to, start + Kernels.DEPTH);
            source.read(start, end, scratch);
            add(kernels, scratch, start, end, out);
        }
    }

    /** The same from a block that holds every channel. */
    public void read(float[] block, Kernels kernels, float[] out) {
        Arrays.fill(out, 0, count() * LANES, 0);
        add(kernels, block, 0, to, out);
    }

    private void add(Kernels kernels, float[] rows, int start, int end, float[] out) {
        for (int bin = 0; bin < weights.length; bin++) {
            int first = firstChannels[bin];
            for (int c = Math.max(start, first); c < Math.min(end, first + weights[bin].length); c++) {
                kernels.addRow(weights[bin][c - first], rows, c - start, out, bin);
            }
        }
    }

    /** The running sum at an edge, as Lagrange's weights on its values at the nearest edges of channels. */
    private record Cut(int firstNode, double[] nodeWeights) {
        static Cut at(double[] channelEdges, double edge) {
            double x = Math.max(channelEdges[0], Math.min(channelEdges[channelEdges.length - 1], edge));
            double[] weights = new double[Math.min(NODES, channelEdges.length)];
            int above = ChannelGrid.firstAtOrAbove(channelEdges, x);
            int first = Math.max(0, Math.min(channelEdges.length - weights.length, above - NODES / 2));
            Arrays.fill(weights, 1);
            for (int n = first; n < first + weights.length; n++) {
                for (int m = first; m < first + weights.length; m++) {
                    weights[n - first] *= m == n ? 1 : (x - channelEdges[m]) / (channelEdges[n] - channelEdges[m]);
                }
            }
            return new Cut(first, weights);
        }

        /** What a channel adds to that sum. */
        double shareBelow(int channel) {
            double share = 0;
            for (int n = Math.max(0, channel + 1 - firstNode); n < nodeWeights.length; n++) {
                share += nodeWeights[n];
            }
            return share;
        }
    }
}
