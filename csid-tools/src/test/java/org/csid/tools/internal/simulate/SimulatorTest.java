package org.csid.tools.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulatorTest {
    private static final SimulationSettings SETTINGS =
            SimulationSettings.dense(24, 30, 7).with(new Effects(true, 0.1, 0));
    private static final Simulator SIMULATOR = new Simulator(SETTINGS);

    @Test
    void countsArePoissonAboutTheStatedMeans() {
        double sum = 0;
        double squares = 0;
        int terms = 0;
        for (int y = 0; y < SETTINGS.rows(); y++) {
            int[] counts = line(SIMULATOR, y);
            for (int x = 0; x < SETTINGS.columns(); x++) {
                double[] mean = SIMULATOR.meanSpectrum(x, y);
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
    }

    @Test
    void aLineDependsOnlyOnItsSeedAndRow() {
        int[] first = line(SIMULATOR, 5);
        assertThat(line(new Simulator(SETTINGS), 5)).isEqualTo(first);
        assertThat(line(new Simulator(SimulationSettings.dense(24, 30, 8).with(SETTINGS.effects())), 5))
                .isNotEqualTo(first);
    }

    /** Iron's K alpha is at 6.40 keV, its K beta has about 12 % of the group, and about 0.4 % escapes. */
    @Test
    void ironHasItsTabulatedShapeWithATailAndAShelf() {
        double[] profile = SIMULATOR.profiles(0, 0).get(Simulator.ALL_GROUPS.indexOf("Fe_K"));
        double shelf = between(profile, 1, 2);

        assertThat(shelf).isBetween(1e-4, 1e-3);
        assertThat(between(profile, 5.2, 30)).isCloseTo(1, within(0.002));
        assertThat(between(profile, 6, 6.4)).isCloseTo(0.44, within(0.04));
        assertThat(between(profile, 6.75, 7.5)).isCloseTo(0.13, within(0.01));
        assertThat(between(profile, 4.4, 4.9) - shelf / 2).isBetween(0.002, 0.006);
        assertThat(between(profile, 5.8, 6.1)).isGreaterThan(3 * between(profile, 7.4, 7.7));
    }

    /** Scofield gives L-beta-5 1.8 % of the L3 shell's photons, and Krause gives L-alpha-1 a width of 8 to 9 eV. */
    @Test
    void leadHasItsDoubletsAndItsNaturalWidths() {
        List<SimulatedGroup.Line> lines = SimulatedGroup.named("Pb_L").lines();

        assertThat(lines)
                .filteredOn(line -> Math.abs(line.peak().energy() - 13.015) < 0.005)
                .singleElement()
                .satisfies(line -> assertThat(line.rate()).isCloseTo(0.018, within(0.001)));
        assertThat(lines)
                .filteredOn(line -> Math.abs(line.peak().energy() - 10.551) < 0.005)
                .singleElement()
                .satisfies(line -> assertThat(line.peak().width()).isBetween(0.0075, 0.0095));
    }

    @Test
    void eachLineIsAbsorbedByThePaintAboveItAsBeerAndLambertSay() {
        var lead = new Fluorescence(List.of("Pb_L"), List.of(new Tube.Ray(20.2, 1)));
        Paint white = Paint.of(Pigment.LEAD_WHITE, 8);
        double[] bare = lead.of(List.of(white));
        double[] split = lead.of(List.of(white.times(0.25), white.times(0.75)));
        double[] covered = lead.of(List.of(Paint.of(Pigment.ZINC_WHITE, 5), white));

        for (int line = 0; line < bare.length; line++) {
            double attenuation = Xraylib.CS_Total_CP("ZnO", 20.2)
                    + Math.sqrt(2)
                            * Xraylib.CS_Total_CP("ZnO", lead.peaks().get(line).energy());
            assertThat(split[line]).isCloseTo(bare[line], withinPercentage(1e-9));
            assertThat(covered[line]).isCloseTo(bare[line] * Math.exp(-0.005 * attenuation), withinPercentage(0.01));
        }
    }

    /** Through 135 degrees, Compton's formula takes rhodium's K alpha from 20.2 to 18.9 keV. */
    @Test
    void woodScattersMostlyByTheComptonEffectAndLeadElastically() {
        var calm = new Simulator(SETTINGS.with(new Effects(true, 0, 0)));
        double[] wood = calm.meanSpectrum(List.of(Paint.of(Pigment.CELLULOSE, 500)));
        double[] lead = calm.meanSpectrum(List.of(Paint.of(Pigment.LEAD_WHITE, 500)));

        assertThat(between(wood, 18.6, 19.2)).isGreaterThan(2 * between(wood, 19.9, 20.5));
        assertThat(between(lead, 19.9, 20.5)).isGreaterThan(2 * between(lead, 18.6, 19.2));
        assertThat(between(wood, 2.6, 2.8)).isGreaterThan(2 * between(wood, 2.1, 2.3));
    }

    @Test
    void pileUpGrowsWithAPixelsOwnRateAndLosesNoEnergy() {
        var calm = new Simulator(SETTINGS.with(new Effects(true, 0, 0)));
        double[] shares = new double[2];
        for (int i = 0; i < shares.length; i++) {
            List<Paint> zinc = List.of(Paint.of(Pigment.ZINC_WHITE, 0.1 * (i + 1)));
            double[] piled = SIMULATOR.meanSpectrum(zinc);
            double[] alone = calm.meanSpectrum(zinc);
            shares[i] = (between(piled, 17, 17.5) - between(alone, 17, 17.5)) / between(alone, 8.3, 8.9);
            assertThat(energyIn(piled)).isCloseTo(energyIn(alone), withinPercentage(0.01));
        }
        assertThat(shares[1] / shares[0]).isCloseTo(2, withinPercentage(3));
    }

    @Test
    void aGrowingGainMovesThePeaksToLowerChannels() {
        var drifting = new Simulator(SETTINGS.with(new Effects(true, 0.1, 0.04)));
        for (int row : new int[] {0, 23}) {
            assertThat(energyIn(sum(line(drifting, row))) / energyIn(sum(line(SIMULATOR, row))))
                    .isCloseTo(row == 0 ? 1.02 : 0.98, within(0.008));
        }
    }

    @Test
    void withoutEffectsAllPixelsShareTheirProfilesAndHaveTheStatedCounts() {
        var shared = new Simulator(SETTINGS.with(Effects.NONE));
        int lead = Simulator.ALL_GROUPS.indexOf("Pb_L");

        assertThat(shared.profiles(5, 20).get(lead))
                .containsExactly(shared.profiles(26, 3).get(lead), within(1e-12));
        assertThat(between(SIMULATOR.profiles(5, 20).get(lead), 10, 11))
                .isNotCloseTo(between(SIMULATOR.profiles(26, 3).get(lead), 10, 11), withinPercentage(3));
        assertThat(IntStream.range(0, 24)
                        .mapToDouble(row -> between(sum(line(shared, row)), 0.5, 31) / 30)
                        .average()
                        .orElseThrow())
                .isCloseTo(SETTINGS.counts(), withinPercentage(2));
    }

    @Test
    void theUnderpaintingStandsOutInMercuryButIsWithinTheNoiseOfTheTotal() {
        double[] mercury = SIMULATOR.trueAreas().get(Simulator.HIDDEN_GROUP).toDoubles();
        int brightest = IntStream.range(0, mercury.length)
                .reduce((a, b) -> mercury[a] >= mercury[b] ? a : b)
                .orElseThrow();
        List<Paint> layers = SIMULATOR.layers(brightest % 30, brightest / 30);
        double[] with = SIMULATOR.meanSpectrum(layers);
        double[] without = SIMULATOR.meanSpectrum(layers.stream()
                .filter(layer -> layer.amount(Pigment.VERMILION) == 0)
                .toList());

        double background = between(without, 9.85, 10.15);
        assertThat(between(with, 9.85, 10.15) - background).isGreaterThan(10 * Math.sqrt(background));
        double total = between(without, 0, 30);
        assertThat(between(with, 0, 30)).isCloseTo(total, within(2 * Math.sqrt(total)));
        assertThat(mercury[0]).isZero();
    }

    private static double[] sum(int[] line) {
        double[] sum = new double[SETTINGS.channels()];
        for (int i = 0; i < line.length; i++) {
            sum[i % sum.length] += line[i];
        }
        return sum;
    }

    private static double energyIn(double[] spectrum) {
        return IntStream.range(0, spectrum.length)
                .mapToDouble(channel -> spectrum[channel] * SETTINGS.axis().at(channel))
                .sum();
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
