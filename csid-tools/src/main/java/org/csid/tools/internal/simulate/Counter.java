package org.csid.tools.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;

/**
 * Counts a pixel's photons into channels. Each peak's number of photons is drawn from a Poisson distribution, and each
 * photon's channel from the peak's response. That makes the channels independent Poisson counts, at no cost for the
 * empty ones.
 */
final class Counter {
    /** The counts in the zero peak, as a share of a mean pixel's. */
    private static final double ZERO_PEAK_SHARE = 0.03;

    /**
     * What reaches the detector in one pixel.
     *
     * @param areas of each peak, without the photons that arrive in pairs
     * @param pairs the mean number of those pairs
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Flux(double[] areas, double pairs) {}

    /** {@code total} is the sum of the counts. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Response(double[] counts, double total, SharedStateDiscreteSampler channels) {
        static Response of(double[] counts) {
            double total = Arrays.stream(counts).sum();
            // A peak that lies wholly off the axis is never drawn from, but the sampler wants something to choose.
            double[] chances = total > 0 ? counts : new double[] {1};
            return new Response(
                    counts, total, AliasMethodDiscreteSampler.of(new SplittableRandom(0)::nextLong, chances));
        }
    }

    private final SimulationSettings settings;
    private final List<Response> responses = new ArrayList<>();
    private final Response zeroPeak;

    /** Where an energy of zero lies, in channels. */
    private final double origin;

    Counter(SimulationSettings settings, List<Peak> peaks) {
        this.settings = settings;
        var detector = new Detector(settings);
        peaks.forEach(peak -> responses.add(Response.of(detector.response(peak))));
        zeroPeak = Response.of(detector.zeroPeak());
        origin = -settings.zero() / settings.gain();
    }

    /** The counts in each channel for one count of a peak's area. */
    double[] response(int peak) {
        return responses.get(peak).counts;
    }

    /** The counts in all channels that peaks of these areas give. */
    double total(double[] areas) {
        double total = 0;
        for (int peak = 0; peak < areas.length; peak++) {
            total += areas[peak] * responses.get(peak).total;
        }
        return total;
    }

    /** The Poisson means of the channels, before any drift. */
    double[] mean(Flux flux) {
        double[] mean = new double[settings.channels()];
        for (int peak = 0; peak < flux.areas.length; peak++) {
            PigmentTable.addTo(mean, flux.areas[peak], response(peak));
        }
        if (flux.pairs > 0) {
            addPairs(mean, flux.pairs / Math.pow(total(flux.areas), 2));
        }
        PigmentTable.addTo(mean, ZERO_PEAK_SHARE * settings.counts(), zeroPeak.counts);
        return mean;
    }

    private void addPairs(double[] singles, double factor) {
        double[] sums = new double[2 * singles.length];
        for (int first = 0; first < singles.length; first++) {
            for (int second = 0; second < singles.length; second++) {
                sums[first + second] += singles[first] * singles[second];
            }
        }
        int whole = (int) Math.floor(origin);
        double part = origin - whole;
        for (int channel = Math.max(0, -whole); channel < singles.length; channel++) {
            singles[channel] += factor * ((1 - part) * sums[channel + whole] + part * sums[channel + whole + 1]);
        }
    }

    /** Draws the pixels of one row. Not thread-safe. */
    final class Row {
        private final UniformRandomProvider random;
        private final List<DiscreteSampler> channels = new ArrayList<>();
        private final double stretch;

        Row(int row) {
            // Mixed first, so that neighbouring seeds do not give the same noise in shifted rows.
            long rowSeed = new SplittableRandom(settings.seed()).nextLong() + row;
            random = new SplittableRandom(rowSeed).split()::nextLong;
            responses.forEach(response -> channels.add(response.channels.withUniformRandomProvider(random)));
            stretch = 1 / (1 + settings.effects().drift() * ((row + 0.5) / settings.rows() - 0.5));
        }

        /** Adds a pixel's counts to those from {@code offset} on. */
        void draw(Flux flux, int[] counts, int offset) {
            double[] photons = new double[flux.areas.length];
            for (int peak = 0; peak < photons.length; peak++) {
                photons[peak] = flux.areas[peak] * responses.get(peak).total;
                drawSingles(photons[peak], channels.get(peak), counts, offset);
            }
            drawSingles(
                    ZERO_PEAK_SHARE * settings.counts() * zeroPeak.total,
                    zeroPeak.channels.withUniformRandomProvider(random),
                    counts,
                    offset);
            if (flux.pairs > 0) {
                DiscreteSampler peaks = GuideTableDiscreteSampler.of(random, photons);
                for (int pair = poisson(flux.pairs); pair > 0; pair--) {
                    int first = channels.get(peaks.sample()).sample();
                    int second = channels.get(peaks.sample()).sample();
                    count(first + second - origin, counts, offset);
                }
            }
        }

        private void drawSingles(double mean, DiscreteSampler channel, int[] counts, int offset) {
            for (int photon = poisson(mean); photon > 0; photon--) {
                if (stretch == 1) {
                    counts[offset + channel.sample()]++;
                } else {
                    count(channel.sample(), counts, offset);
                }
            }
        }

        /** Counts a pulse that lies anywhere within half a channel of a place, by this row's gain. */
        private void count(double place, int[] counts, int offset) {
            long channel = Math.round(origin + stretch * (place + random.nextDouble() - 0.5 - origin));
            if (channel >= 0 && channel < settings.channels()) {
                counts[offset + (int) channel]++;
            }
        }

        private int poisson(double mean) {
            return mean > 0 ? PoissonSampler.of(random, mean).sample() : 0;
        }
    }
}
