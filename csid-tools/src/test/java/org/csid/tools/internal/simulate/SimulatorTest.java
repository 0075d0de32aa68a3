package org.csid.tools.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulatorTest {
    private static final SimulationSettings SETTINGS = SimulationSettings.dense(32, 40, 7);
    private static final Simulator SIMULATOR = new Simulator(SETTINGS);

    @Test
    void countsArePoissonAboutTheStatedMeans() {
        double sum = 0;
        double squares = 0;
        long total = 0;
        int terms = 0;
        for (int y = 0; y < SETTINGS.rows(); y++) {
            int[] counts = line(SIMULATOR, y);
            total += Arrays.stream(counts).sum();
            for (int x = 0; x < SETTINGS.columns(); x++) {
                double[] mean = SIMULATOR.meanSpectrum(SIMULATOR.layers(x, y));
                for (int channel = 0; channel < mean.length; channel++) {
                    if (mean[channel] > 1) {
                        double deviation =
                                (counts[x * mean.length + channel] - mean[channel]) / Math.sqrt(mean[channel]);
                        sum += deviation;
                        squares += deviation * deviation;
                        terms++;
                    }
                }
            }
        }
        assertThat(sum / terms).isCloseTo(0, within(4 / Math.sqrt(terms)));
        assertThat(squares / terms).isCloseTo(1, within(4 * Math.sqrt(3.0 / terms)));
        assertThat(total / (32.0 * 40)).isCloseTo(SETTINGS.counts(), withinPercentage(2));
    }

    @Test
    void aLineDependsOnlyOnItsSeedAndRow() {
        int[] first = line(SIMULATOR, 5);
        assertThat(line(new Simulator(SETTINGS), 5)).isEqualTo(first);
        assertThat(line(new Simulator(SimulationSettings.dense(32, 40, 8)), 5)).isNotEqualTo(first);
    }

    /** Iron's K alpha is at 6.40 keV, its K beta has about 12 % of the group, and about 0.4 % escapes. */
    @Test
    void ironHasItsTabulatedShape() {
        double[] profile = new Instrument(SETTINGS).profile(SimulatedGroup.named("Fe_K"));
        assertThat(between(profile, 6, 7.5)).isCloseTo(1, within(1e-6));
        assertThat(between(profile, 6, 6.4)).isCloseTo(0.44, within(0.04));
        assertThat(between(profile, 6.75, 7.5)).isCloseTo(0.12, within(0.01));
        assertThat(between(profile, 4, 6)).isBetween(0.002, 0.006);
    }

    @Test
    void emissionFollowsBeerAndLambert() {
        var copper = new SimulatedEmission(SimulatedGroup.named("Cu_K"));
        Paint green = Paint.of(Pigment.MALACHITE, 2);
        double bare = copper.of(List.of(green));
        assertThat(copper.of(List.of(green.times(0.25), green.times(0.75)))).isCloseTo(bare, withinPercentage(1e-9));

        double attenuation = Xraylib.CS_Total_CP("ZnO", 20.2) + Math.sqrt(2) * Xraylib.CS_Total_CP("ZnO", 8.048);
        assertThat(copper.of(List.of(Paint.of(Pigment.ZINC_WHITE, 5), green)))
                .isCloseTo(bare * Math.exp(-0.005 * attenuation), withinPercentage(0.1));
    }

    @Test
    void theUnderpaintingStandsOutInMercuryButIsWithinTheNoiseOfTheTotal() {
        double[] mercury = SIMULATOR.trueAreas(Simulator.HIDDEN_GROUP).toDoubles();
        int brightest = IntStream.range(0, mercury.length)
                .reduce((a, b) -> mercury[a] >= mercury[b] ? a : b)
                .orElseThrow();
        List<Paint> layers = SIMULATOR.layers(brightest % 40, brightest / 40);
        double[] with = SIMULATOR.meanSpectrum(layers);
        double[] without = SIMULATOR.meanSpectrum(List.of(layers.get(0), layers.get(2)));

        double background = between(without, 9.85, 10.15);
        assertThat(between(with, 9.85, 10.15) - background).isGreaterThan(10 * Math.sqrt(background));
        double total = between(without, 0, 30);
        assertThat(between(with, 0, 30)).isCloseTo(total, within(1.5 * Math.sqrt(total)));
        assertThat(mercury[0]).isZero();
    }

    private static int[] line(Simulator simulator, int row) {
        int[] counts = new int[SETTINGS.columns() * SETTINGS.channels()];
        simulator.line(row, counts);
        return counts;
    }

    private static double between(double[] spectrum, double low, double high) {
        return IntStream.range(0, spectrum.length)
                .filter(channel ->
                        SETTINGS.axis().at(channel) >= low && SETTINGS.axis().at(channel) < high)
                .mapToDouble(channel -> spectrum[channel])
                .sum();
    }
}
