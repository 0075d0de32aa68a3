package org.csid.core.internal.xrf.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.csid.core.internal.kernel.Kernels;
import org.csid.core.internal.xrf.config.Stripping;

/** Estimates the continuum by SNIP or by iterative stripping, for several spectra side by side. One per thread. */
public final class Stripper {
    private final Kernels kernels = Kernels.best();
    private final int channels;
    private final int lanes;
    private final int[] reaches;
    private final int[] sections;
    private final float threshold;
    private final float[] taps;
    private final float[] padded;
    private final float[] current;

    /** Where the continua start in {@link #current}. Each pass moves them by its reach. */
    private int start;

    /** For tiles, over the channels {@code from <= c < to}. */
    public Stripper(Stripping strip, int from, int to) {
        this(strip, from, to, Kernels.STRIP_LANES);
    }

    private Stripper(Stripping strip, int from, int to, int lanes) {
        this.channels = to - from;
        this.lanes = lanes;
        this.reaches = reaches(strip);
        this.sections = IntStream.concat(
                        IntStream.of(0, channels - 1),
                        strip.anchors().stream()
                                .mapToInt(anchor -> anchor - from)
                                .filter(at -> at > 0 && at < channels))
                .distinct()
                .sorted()
                .toArray();
        this.threshold = (float) strip.threshold();
        this.taps = taps(strip.smoothing());
        this.padded = new float[(channels + taps.length - 1) * lanes];
        this.current = new float
                [(channels + 2 * Math.min(channels, Arrays.stream(reaches).max().orElse(0))) * lanes];
    }

    /** The continuum under the fitted channels of one spectrum. */
    public static double[] continuum(Stripping strip, ChannelGrid grid, double[] counts) {
        var stripper = new Stripper(strip, grid.from(), grid.to(), 1);
        for (int i = 0; i < counts.length; i++) {
            stripper.padded[stripper.taps.length / 2 + i] = (float) counts[i];
        }
        stripper.strip();
        return IntStream.range(0, counts.length)
                .mapToDouble(i -> stripper.current[stripper.start + i])
                .toArray();
    }

    /** Stores a block's counts less their continua. */
    public void subtractContinua(float[] block, float[] out) {
        for (int lane = 0; lane < Kernels.LANES; lane += lanes) {
            kernels.gather(block, lane, channels, padded, taps.length / 2 * lanes);
            strip();
            kernels.subtract(block, current, start, lane, channels, out);
        }
    }

    private void strip() {
        int margin = taps.length / 2;
        for (int row = 0; row < margin; row++) {
            System.arraycopy(padded, margin * lanes, padded, row * lanes, lanes);
            System.arraycopy(padded, (margin + channels - 1) * lanes, padded, (margin + channels + row) * lanes, lanes);
        }
        kernels.filter(padded, current, channels * lanes, taps, lanes);
        start = 0;
        for (int reach : reaches) {
            // Passes alternate in direction where they can, so each begins on what the last left in the cache.
            if (2 * reach < channels) {
                pass(reach, start >= reach * lanes ? -reach * lanes : reach * lanes);
            }
        }
    }

    /** Channels within the reach of a section's end move unchanged. */
    private void pass(int reach, int move) {
        int done = move < 0 ? 0 : channels;
        for (int step = 1; step < sections.length; step++) {
            int section = move < 0 ? step : sections.length - step;
            int from = sections[section - 1] + reach;
            int to = sections[section] + 1 - reach;
            if (from < to) {
                carry(move < 0 ? done : to, move < 0 ? from : done, move);
                kernels.clip(current, start + from * lanes, start + to * lanes, move, threshold);
                done = move < 0 ? to : from;
            }
        }
        carry(move < 0 ? done : 0, move < 0 ? channels : done, move);
        start += move;
    }

    private void carry(int from, int to, int move) {
        System.arraycopy(current, start + from * lanes, current, start + from * lanes + move, (to - from) * lanes);
    }

    /** The reach of each pass. The iterative strip keeps PyMca's schedule, so that a {@code .cfg} means the same. */
    private static int[] reaches(Stripping strip) {
        int width = strip.width();
        int iterations = strip.iterations();
        if (iterations == 0) {
            return IntStream.range(0, width).map(pass -> width - pass).toArray();
        }
        boolean hurried = iterations > 1000 && width == 1;
        int wide = hurried ? iterations / 20 : iterations;
        int narrow = hurried ? iterations / 4 : iterations > 1000 ? 500 : 2 * width;
        int[] reaches = new int[wide + narrow];
        Arrays.fill(reaches, 1);
        Arrays.fill(reaches, 0, wide, hurried ? 4 : width);
        return reaches;
    }

    /** A quadratic Savitzky-Golay filter, followed by a binomial one of three channels. */
    private static float[] taps(int smoothing) {
        int half = smoothing / 2;
        double norm = (2.0 * half - 1) * (2 * half + 1) * (2 * half + 3) / 3;
        float[] taps = new float[2 * half + 3];
        for (int k = -half; k <= half; k++) {
            float tap = (float) ((3.0 * half * half + 3 * half - 1 - 5.0 * k * k) / norm);
            taps[k + half] += tap / 4;
            taps[k + half + 1] += tap / 2;
            taps[k + half + 2] += tap / 4;
        }
        return taps;
    }
}
