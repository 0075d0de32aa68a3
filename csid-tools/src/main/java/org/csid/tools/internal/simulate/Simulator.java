package org.csid.tools.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.csid.format.Values;
import org.csid.tools.internal.simulate.Counter.Flux;

/**
 * A simulated scan of the {@link Painting}. Nothing of the scan's size is stored: each line is made when it is asked
 * for, from the seed and its row alone, so any threads may ask for lines in any order.
 */
public final class Simulator {
    /** The line groups by which the pigments are known. */
    public static final List<String> GROUPS =
            List.of("Ca_K", "Cr_K", "Mn_K", "Fe_K", "Co_K", "Cu_K", "Zn_K", "Hg_L", "Pb_L");

    /** Every line group in the spectra: those, the air's argon, and the pigments' soft lines. */
    public static final List<String> ALL_GROUPS = Stream.concat(
                    GROUPS.stream(), Stream.of("Al_K", "Si_K", "P_K", "S_K", "Ar_K", "Hg_M", "Pb_M"))
            .toList();

    /** The group in which the underpainting shows. */
    public static final String HIDDEN_GROUP = "Hg_L";

    public static final String ANODE = Tube.ANODE;
    public static final double KILOVOLTS = Tube.KILOVOLTS;

    private static final int MEAN_SAMPLES = 24;

    private final SimulationSettings settings;
    private final Painting painting = new Painting();
    private final Emission emission;
    private final Counter counter;

    /** Each peak's share of its source, over the whole painting. */
    private final double[] meanShares;

    /** Turns the emission into counts. */
    private final double exposure;

    public Simulator(SimulationSettings settings) {
        this.settings = settings;
        emission = new Emission(ALL_GROUPS, settings.axis().at(settings.channels() - 1));
        counter = new Counter(settings, emission.peaks());
        double[] mean = meanEmission();
        double[] sums = emission.bySource(mean);
        meanShares = new double[mean.length];
        Arrays.setAll(meanShares, peak -> mean[peak] / sums[emission.sourceOf(peak)]);
        exposure = settings.counts() / counter.total(mean);
    }

    public SimulationSettings settings() {
        return settings;
    }

    /** Fills {@code counts} with the spectra of one row, pixel after pixel. */
    public void line(int row, int[] counts) {
        int channels = settings.channels();
        Arrays.fill(counts, 0, Math.multiplyExact(settings.columns(), channels), 0);
        Counter.Row drawn = counter.new Row(row);
        for (int column = 0; column < settings.columns(); column++) {
            drawn.draw(flux(layers(column, row)), counts, column * channels);
        }
    }

    /**
     * The mean counts of each line group in each pixel: what a perfect fit would find. They hold the peaks and their
     * tails, but no shelf, no escape peaks and no photons that piled up.
     */
    public Map<String, Values> trueAreas() {
        double[][] areas = new double[ALL_GROUPS.size()][Math.multiplyExact(settings.rows(), settings.columns())];
        for (int pixel = 0; pixel < areas[0].length; pixel++) {
            Flux flux = flux(layers(pixel % settings.columns(), pixel / settings.columns()));
            double[] sums = emission.bySource(flux.areas());
            for (int group = 0; group < areas.length; group++) {
                areas[group][pixel] = sums[group];
            }
        }
        var maps = new LinkedHashMap<String, Values>();
        for (int group = 0; group < areas.length; group++) {
            maps.put(ALL_GROUPS.get(group), Values.of(areas[group], settings.rows(), settings.columns()));
        }
        return maps;
    }

    /** The Poisson means of a pixel's channels, before any drift. */
    public double[] meanSpectrum(int x, int y) {
        return meanSpectrum(layers(x, y));
    }

    /**
     * A pixel's spectrum of one count of area, for each of {@link #ALL_GROUPS} and then for each part of the scatter. A
     * group with less than a count here has the painting's mean line ratios: all that may be left of a buried one is
     * its hardest line, which no fit would look for.
     */
    public List<double[]> profiles(int x, int y) {
        double[] areas = flux(layers(x, y)).areas();
        double[] sums = emission.bySource(areas);
        var profiles = new ArrayList<double[]>();
        emission.sources().forEach(source -> profiles.add(new double[settings.channels()]));
        for (int peak = 0; peak < areas.length; peak++) {
            int source = emission.sourceOf(peak);
            double share = sums[source] >= 1 ? areas[peak] / sums[source] : meanShares[peak];
            PigmentTable.addTo(profiles.get(source), share, counter.response(peak));
        }
        return profiles;
    }

    /** What the eye sees at a pixel, as 0xRRGGBB. */
    public int colour(int x, int y) {
        return painting.surface(canvasX(x), canvasY(y)).rgb();
    }

    /** The text of a PyMca configuration that describes the instrument and lists the {@link #GROUPS}. */
    public String fitConfiguration() {
        return PymcaText.of(settings, GROUPS);
    }

    List<Paint> layers(int x, int y) {
        return painting.layers(canvasX(x), canvasY(y));
    }

    double[] meanSpectrum(List<Paint> layers) {
        return counter.mean(flux(layers));
    }

    private Flux flux(List<Paint> layers) {
        double[] areas = emission.of(layers);
        if (!settings.effects().layered()) {
            double[] sums = emission.bySource(areas);
            Arrays.setAll(areas, peak -> meanShares[peak] * sums[emission.sourceOf(peak)]);
        }
        double photons = exposure * counter.total(areas);
        double alone = Math.pow(1 - settings.effects().pileUp(), photons / settings.counts());
        Arrays.setAll(areas, peak -> exposure * alone * areas[peak]);
        return new Flux(areas, photons * (1 - alone) / 2);
    }

    private double[] meanEmission() {
        double[] mean = new double[emission.peaks().size()];
        for (int row = 0; row < MEAN_SAMPLES; row++) {
            for (int column = 0; column < MEAN_SAMPLES; column++) {
                List<Paint> layers =
                        painting.layers(Painting.WIDTH * (column + 0.5) / MEAN_SAMPLES, (row + 0.5) / MEAN_SAMPLES);
                PigmentTable.addTo(mean, 1.0 / (MEAN_SAMPLES * MEAN_SAMPLES), emission.of(layers));
            }
        }
        return mean;
    }

    private double canvasX(int column) {
        return Painting.WIDTH * (column + 0.5) / settings.columns();
    }

    private double canvasY(int row) {
        return (row + 0.5) / settings.rows();
    }
}
