package org.csid.tools.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
import org.csid.format.BadRequestException;
import org.csid.format.Values;

/**
 * A simulated scan of the {@link Painting}. Nothing of the scan's size is stored: each line is made when it is asked
 * for, from the seed and its row alone, so any threads may ask for lines in any order.
 */
public final class Simulator {
    /** The line groups in the spectra. */
    public static final List<String> GROUPS =
            List.of("Ca_K", "Cr_K", "Mn_K", "Fe_K", "Co_K", "Cu_K", "Zn_K", "Hg_L", "Pb_L");

    /** The only group in which the underpainting shows. */
    public static final String HIDDEN_GROUP = "Hg_L";

    private static final double SCATTER_SHARE = 0.15;
    private static final int EXPOSURE_SAMPLES = 48;

    /** A source of photons; {@code photons} is the sum of its profile. */
    private record Component(double[] profile, double photons, SharedStateDiscreteSampler channels) {
        static Component of(double[] profile) {
            var sampler = AliasMethodDiscreteSampler.of(new SplittableRandom(0)::nextLong, profile);
            return new Component(profile, Arrays.stream(profile).sum(), sampler);
        }
    }

    private final SimulationSettings settings;
    private final Painting painting = new Painting();
    private final List<SimulatedEmission> emissions = new ArrayList<>();

    /** One for each group, then the scatter. */
    private final List<Component> components = new ArrayList<>();

    /** The beam's photons on a pixel, times the detector's share of the sphere. */
    private final double exposure;

    public Simulator(SimulationSettings settings) {
        this.settings = settings;
        var instrument = new Instrument(settings);
        for (String name : GROUPS) {
            SimulatedGroup group = SimulatedGroup.named(name);
            emissions.add(new SimulatedEmission(group));
            components.add(Component.of(instrument.profile(group)));
        }
        components.add(Component.of(instrument.scatterProfile()));
        exposure = (1 - SCATTER_SHARE) * settings.counts() / meanEmission();
    }

    public SimulationSettings settings() {
        return settings;
    }

    /**
     * Fills {@code counts} with the spectra of one row, pixel after pixel.
     *
     * <p>Each component's number of photons is drawn from a Poisson distribution, and each photon's channel from the
     * component's profile. That makes the channels independent Poisson counts, at no cost for the empty ones.
     */
    public void line(int row, int[] counts) {
        int channels = settings.channels();
        Arrays.fill(counts, 0, Math.multiplyExact(settings.columns(), channels), 0);
        // Mixed first, so that neighbouring seeds do not give the same noise in shifted rows.
        long rowSeed = new SplittableRandom(settings.seed()).nextLong() + row;
        UniformRandomProvider random = new SplittableRandom(rowSeed).split()::nextLong;
        List<? extends DiscreteSampler> samplers = components.stream()
                .map(component -> component.channels().withUniformRandomProvider(random))
                .toList();
        for (int column = 0; column < settings.columns(); column++) {
            double[] weights = weights(layers(column, row));
            for (int i = 0; i < weights.length; i++) {
                double mean = weights[i] * components.get(i).photons();
                int photons = mean > 0 ? PoissonSampler.of(random, mean).sample() : 0;
                detect(photons, samplers.get(i), counts, column * channels);
            }
        }
    }

    /** The mean counts of a group in each pixel, escape peaks left out: what a perfect fit would find. */
    public Values trueAreas(String group) {
        if (!GROUPS.contains(group)) {
            throw new BadRequestException("The simulated painting has no " + group + ", only " + GROUPS + ".");
        }
        SimulatedEmission emission = emissions.get(GROUPS.indexOf(group));
        double[] areas = new double[Math.multiplyExact(settings.rows(), settings.columns())];
        Arrays.setAll(areas, i -> exposure * emission.of(layers(i % settings.columns(), i / settings.columns())));
        return Values.of(areas, settings.rows(), settings.columns());
    }

    /** What the eye sees at a pixel, as 0xRRGGBB. */
    public int colour(int x, int y) {
        return painting.surface(canvasX(x), canvasY(y)).rgb();
    }

    /** The text of a PyMca configuration that describes the instrument and lists the groups. */
    public String fitConfiguration() {
        var peaks = new StringBuilder();
        GROUPS.forEach(group -> peaks.append(group.replace("_", " = ")).append('\n'));
        return String.format(
                Locale.ROOT,
                """
                [fit]
                energy = %s
                use_limit = 1
                xmin = %d
                xmax = %d
                escapeflag = 1
                scatterflag = 0
                hypermetflag = 1

                [detector]
                detele = Si
                zero = %s
                gain = %s
                noise = %s
                fano = %s

                [attenuators]
                atmosphere = 1, Air, %s, %s, 1.0

                [peaks]
                %s""",
                Instrument.BEAM_KEV,
                // No line lies lower, and there the scatter falls more steeply than a fitted continuum can.
                channelOf(3.3),
                channelOf(16.5),
                settings.zero(),
                settings.gain(),
                Instrument.NOISE_KEV,
                Instrument.FANO,
                Instrument.AIR_DENSITY,
                Instrument.AIR_CM,
                peaks);
    }

    List<Paint> layers(int x, int y) {
        return painting.layers(canvasX(x), canvasY(y));
    }

    /** The Poisson means of the channels of a pixel with these layers. */
    double[] meanSpectrum(List<Paint> layers) {
        double[] weights = weights(layers);
        double[] mean = new double[settings.channels()];
        for (int i = 0; i < weights.length; i++) {
            double[] profile = components.get(i).profile();
            for (int channel = 0; channel < mean.length; channel++) {
                mean[channel] += weights[i] * profile[channel];
            }
        }
        return mean;
    }

    private double[] weights(List<Paint> layers) {
        double[] weights = new double[components.size()];
        for (int i = 0; i < emissions.size(); i++) {
            weights[i] = exposure * emissions.get(i).of(layers);
        }
        weights[emissions.size()] = SCATTER_SHARE * settings.counts();
        return weights;
    }

    private static void detect(int photons, DiscreteSampler channels, int[] counts, int offset) {
        for (int photon = 0; photon < photons; photon++) {
            counts[offset + channels.sample()]++;
        }
    }

    private double meanEmission() {
        double sum = 0;
        for (int row = 0; row < EXPOSURE_SAMPLES; row++) {
            for (int column = 0; column < EXPOSURE_SAMPLES; column++) {
                List<Paint> layers = painting.layers(
                        Painting.WIDTH * (column + 0.5) / EXPOSURE_SAMPLES, (row + 0.5) / EXPOSURE_SAMPLES);
                for (int i = 0; i < emissions.size(); i++) {
                    sum += emissions.get(i).of(layers) * components.get(i).photons();
                }
            }
        }
        return sum / (EXPOSURE_SAMPLES * EXPOSURE_SAMPLES);
    }

    private double canvasX(int column) {
        return Painting.WIDTH * (column + 0.5) / settings.columns();
    }

    private double canvasY(int row) {
        return (row + 0.5) / settings.rows();
    }

    private long channelOf(double energy) {
        return Math.round((energy - settings.zero()) / settings.gain());
    }
}
