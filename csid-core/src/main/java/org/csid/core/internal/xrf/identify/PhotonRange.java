package org.csid.core.internal.xrf.identify;

import java.util.Arrays;
import org.csid.core.internal.xrf.model.ChannelGrid;
import org.csid.core.internal.xrf.model.Response;

/** The channels that count photons: above the zero peak and the discriminator, and below where counting ends. */
final class PhotonRange {
    /** In keV. It leaves some continuum below sodium. */
    private static final double LOWEST_ENERGY = 0.8;

    /** The highest settings of a discriminator that cuts off all counts, and of one that cuts off a part, in keV. */
    private static final double HIGHEST_CUT = 4.5;

    private static final double HIGHEST_STEP = 1.5;

    /** Channels with less than this share of the level that follows are behind the discriminator. */
    private static final double DEAD_SHARE = 0.1;

    /** The fewest counts within a peak's width from which a level can be told from none. */
    private static final double MIN_COUNTS = 20;

    /** The peak widths over which the level that follows is taken. */
    private static final int FOLLOWING = 10;

    /** Counts are level if they change by less than this share. */
    private static final double LEVEL = 0.2;

    private final double[] counts;

    private PhotonRange(double[] counts) {
        this.counts = counts;
    }

    /** For a response that covers the whole spectrum. The range may be empty. */
    static ChannelGrid of(double[] counts, Response whole) {
        var range = new PhotonRange(counts);
        double[] energies = whole.energies();
        int last = counts.length - 1;
        while (last > 0 && counts[last] <= 0) {
            last--;
        }
        int width = width(whole, energies[last]);
        // Where counts are still coming at the end, the last channels collect the overflow or are cut short.
        boolean cut = range.mean(last - 2 * width, last - width) * width > MIN_COUNTS;
        int to = cut ? last - width / 2 : Math.min(counts.length - 1, last + width);
        int from = whole.channelAt(LOWEST_ENERGY);
        width = width(whole, 1);
        for (int c = Math.max(1, from - width); c < Math.min(to, whole.channelAt(HIGHEST_CUT)); c++) {
            boolean stillDead = c <= from + width + 1 || range.mean(from, c) == 0;
            if (stillDead && range.isDeadBelow(c, width) || energies[c] < HIGHEST_STEP && range.isStep(c, width)) {
                from = Math.max(from, c + width / 2 + 1);
            }
        }
        return new ChannelGrid(whole.grid().positions(), Math.min(from, to), to);
    }

    /** That of a peak, in channels. */
    private static int width(Response whole, double energy) {
        double[] energies = whole.energies();
        return (int) Math.max(2, Math.round(whole.fwhm(energy) / (energies[1] - energies[0])));
    }

    /** Peaks rise as steeply, but they fall again. */
    private boolean isDeadBelow(int channel, int width) {
        double after = Double.POSITIVE_INFINITY;
        for (int i = 1; i <= FOLLOWING; i++) {
            after = Math.min(after, mean(channel + i * width, channel + (i + 1) * width));
        }
        return after * width > MIN_COUNTS && mean(channel - width, channel) < DEAD_SHARE * after;
    }

    /** As where detectors with different settings were added. */
    private boolean isStep(int channel, int width) {
        int half = width / 2;
        double after = mean(channel + 1, channel + 1 + half);
        for (int i = 1; i < 6; i++) {
            if (Math.abs(mean(channel + 1 + i * half, channel + 1 + (i + 1) * half) - after) > LEVEL * after) {
                return false;
            }
        }
        return after * half > 10 * MIN_COUNTS && mean(channel - half, channel) < (1 - 2 * LEVEL) * after;
    }

    private double mean(int from, int to) {
        int end = Math.max(0, Math.min(counts.length, to));
        return Arrays.stream(counts, Math.min(end, Math.max(0, from)), end)
                .average()
                .orElse(0);
    }
}
