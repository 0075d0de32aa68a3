package org.csid.core.internal.xrf.material;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.csid.core.internal.kernel.Kernels;
import org.csid.core.internal.scan.FloatRows;

/**
 * Adds neighbouring channels into bins. Channel {@code c} reaches from {@code c} to {@code c + 1}. An edge may lie
 * within a channel, whose counts are then shared out by a cubic through the running sum, since sharing by overlap
 * would widen the peaks. Immutable.
 */
public final class Bins {
    private final int[] firstChannels;
    private final float[][] weights;
    private final int from;
    private final int to;

    /** Between rising edges, of which those beyond a spectrum's ends count as at its ends. */
    public Bins(double[] edges, int channels) {
        firstChannels = new int[edges.length - 1];
        weights = new float[edges.length - 1][];
        for (int bin = 0; bin < weights.length; bin++) {
            double low = Math.max(0, Math.min(channels, edges[bin]));
            double high = Math.max(0, Math.min(channels, edges[bin + 1]));
            int first = Math.max(0, low == (int) low ? (int) low : (int) low - 1);
            int end = Math.min(channels, high == (int) high ? (int) high : (int) high + 2);
            firstChannels[bin] = first;
            weights[bin] = new float[end - first];
            for (int c = first; c < end; c++) {
                weights[bin][c - first] = (float) (shareBelow(high, c, channels) - shareBelow(low, c, channels));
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
                IntStream.rangeClosed(0, (to - from + width - 1) / width)
                        .mapToDouble(bin -> Math.min(to, from + bin * width))
                        .toArray(),
                to);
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

    /** What a channel adds to the running sum at an edge. */
    private static double shareBelow(double edge, int channel, int channels) {
        int within = (int) edge;
        double t = edge - within;
        if (within == 0 || within >= channels - 1) {
            return channel < within ? 1 : channel == within ? t : 0;
        }
        double before = t * (t - 1) * (t - 2) / 6;
        double after = (t + 1) * t * (t - 1) / 6;
        return switch (channel - within) {
            case -1 -> 1 + before;
            case 0 -> t - before - after;
            case 1 -> after;
            default -> channel < within ? 1 : 0;
        };
    }
}
