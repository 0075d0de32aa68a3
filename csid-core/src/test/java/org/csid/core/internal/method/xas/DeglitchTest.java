package org.csid.core.internal.method.xas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.csid.core.SharedData;
import org.csid.core.Spectrum;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.PixelFunction;
import org.csid.core.internal.method.PixelwiseStep;
import org.csid.core.internal.method.SpectrumCurves;
import org.csid.core.internal.method.StepOutput;
import org.csid.format.BadRequestException;
import org.junit.jupiter.api.Test;

class DeglitchTest {
    private static final double[] X = Xas.axis(7112, 150, 750);
    private static final double[] CLEAN = Xas.edge(X, 26, 5);
    private static final PixelwiseStep DEFAULTS = Xas.step("deglitch", "");

    @Test
    void filtersWithTheCoefficientsOfSavitzkyAndGolay() {
        double[] impulse = new double[21];
        impulse[10] = 231;
        double[] smooth =
                new SavitzkyGolay(IntStream.range(0, 21).asDoubleStream().toArray(), 9, 3).smooth(impulse);
        assertThat(Arrays.copyOfRange(smooth, 6, 15))
                .containsExactly(new double[] {-21, 14, 39, 54, 59, 54, 39, 14, -21}, within(1e-9));
    }

    @Test
    void filterKeepsACubicOnAnUnevenAxis() {
        double[] cubic = Arrays.stream(X)
                .map(e -> Math.pow((e - 7200) / 100, 3) + e / 50)
                .toArray();
        assertThat(new SavitzkyGolay(X, 9, 3).smooth(cubic)).containsExactly(cubic, within(1e-9));
    }

    @Test
    void rollingMediansAreThoseOfSortedWindows() {
        double[] values = new Random(1).ints(40, 0, 9).asDoubleStream().toArray();
        for (int reach : new int[] {1, 4, 12, 50}) {
            assertThat(Medians.rolling(values, reach))
                    .containsExactly(IntStream.range(0, 40)
                            .mapToDouble(i -> Medians.of(values, Math.max(0, i - reach), Math.min(40, i + reach + 1)))
                            .toArray());
        }
    }

    @Test
    void removesTheFourDocumentedGlitchesOfAMeasuredSpectrum() {
        Curve curve = SpectrumCurves.of(Spectrum.read(SharedData.path("xas/dnd_glitchfile.dat"), 0, 16));
        StepOutput outcome = DEFAULTS.apply(curve);
        assertThat(glitches(outcome)).containsExactly(7387.2613, 7390.512, 7548.1747, 7552.2789);
        assertThat(outcome.curve().size()).isEqualTo(curve.size() - 4);
        assertThat(outcome.curve().x()).doesNotContain(glitches(outcome));
        assertThat(glitches(Xas.step("deglitch", "'from': 7450").apply(curve))).containsExactly(7548.1747, 7552.2789);
    }

    @Test
    void seldomRemovesAPointOfACleanSpectrum() {
        PixelFunction function = DEFAULTS.prepare(Curve.of(X, CLEAN, "eV"));
        var random = new Random(3);
        for (double noise : new double[] {0.001, 0.01}) {
            int spectra = 0;
            double points = 0;
            double[] count = new double[1];
            for (int i = 0; i < 2000; i++) {
                function.apply(Xas.noisy(CLEAN, noise, random), count);
                spectra += count[0] > 0 ? 1 : 0;
                points += count[0];
            }
            assertThat(spectra / 2000.0).isLessThan(0.2);
            assertThat(points / 2000 / X.length).isLessThan(0.001);
        }
    }

    @Test
    void interpolatesGlitchesOfAPixel() {
        PixelFunction function = DEFAULTS.prepare(Curve.of(X, CLEAN, "eV"));
        var random = new Random(4);
        int mended = 0;
        for (int i = 0; i < 1000; i++) {
            double[] y = Xas.noisy(CLEAN, 0.002, random);
            int at = 1 + random.nextInt(X.length - 2);
            y[at] += random.nextBoolean() ? 0.05 : -0.05;
            function.apply(y, new double[1]);
            mended += Math.abs(y[at] - CLEAN[at]) < 0.015 ? 1 : 0;
        }
        assertThat(mended).isGreaterThan(900);
    }

    @Test
    void leavesSparseCountsAndFlatLinesButNotASpikeOnThem() {
        var random = new Random(5);
        double[] y =
                Arrays.stream(X).map(e -> random.nextDouble() < 0.15 ? 1 : 0).toArray();
        assertThat(glitches(DEFAULTS.apply(Curve.of(X, y, "eV")))).isEmpty();
        Arrays.fill(y, 0.3);
        assertThat(glitches(DEFAULTS.apply(Curve.of(X, y, "eV")))).isEmpty();
        y[90] = 2;
        assertThat(glitches(DEFAULTS.apply(Curve.of(X, y, "eV")))).containsExactly(X[90]);
    }

    @Test
    void refusesWhatItCannotDo() {
        Curve curve = Curve.of(X, CLEAN, "eV");
        assertThatThrownBy(() -> DEFAULTS.apply(Xas.upTo(curve, X[5])))
                .isInstanceOf(UnusableSpectrumException.class)
                .hasMessageContaining("6 points");
        assertThatThrownBy(() -> Xas.step("deglitch", "'to': 100").apply(curve))
                .hasMessageContaining("range holds 0 points");
        for (String wrong : List.of(
                "'window': 8",
                "'degree': 8",
                "'significance': 1",
                "'maxFraction': 0.5",
                "'longestGlitch': 0",
                "'from': 2, 'to': 1")) {
            assertThatThrownBy(() -> Xas.step("deglitch", wrong), wrong).isInstanceOf(BadRequestException.class);
        }
    }

    private static double[] glitches(StepOutput outcome) {
        JsonNode list = outcome.report().get("glitches");
        return IntStream.range(0, list.size())
                .mapToDouble(i -> list.get(i).asDouble())
                .toArray();
    }
}
