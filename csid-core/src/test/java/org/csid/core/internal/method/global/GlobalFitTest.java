package org.csid.core.internal.method.global;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.csid.core.internal.math.PeakShape.GAUSSIAN;
import static org.csid.core.internal.math.PeakShape.LORENTZIAN;
import static org.csid.core.internal.math.PeakShape.PSEUDO_VOIGT;
import static org.csid.core.internal.method.decompose.Cubes.numbers;
import static org.csid.core.internal.method.decompose.Cubes.reference;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.Spectra;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.internal.method.chain.Steps;
import org.csid.core.internal.method.decompose.Cubes;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobalFitTest {
    private static final double[] X = reference("/x", double[].class);
    private static final double[][] DATA = reference("/data", double[][].class);
    private static final String[] PARAMETERS = {
        "/peaks/0/center",
        "/peaks/0/fwhm",
        "/peaks/1/center",
        "/peaks/1/fwhm",
        "/peaks/1/eta",
        "/peaks/2/center",
        "/peaks/2/fwhm",
        "/peaks/2/asymmetry",
        "/edges/0/center",
        "/edges/0/fwhm",
        "/edges/0/decay"
    };

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"free, 40, 1e-5", "free, , 1e-3", "free, 5, 1e-3", "nonNegative, 40, 1e-5", "nonNegative, , 1e-3"})
    void compressionGivesScipysFullFit(String answer, @Nullable Integer components, double tolerance) {
        StepOutput outcome =
                everyShape(answer.equals("nonNegative"), components).apply(Cubes.of(X, DATA, false));
        assertThat(numbers(outcome.report(), PARAMETERS))
                .containsExactly(reference("/" + answer + "/parameters", double[].class), within(tolerance));
        double[][] heights = reference("/" + answer + "/heights", double[][].class);
        for (int t = 0; t < 5; t++) {
            int term = t;
            assertThat(outcome.maps().get(t).values().toDoubles())
                    .containsExactly(
                            Arrays.stream(heights).mapToDouble(row -> row[term]).toArray(), within(3 * tolerance));
        }
        assertThat(outcome.warnings()).isEmpty();
    }

    @Test
    void oneSpectrumGivesScipysValuesAndUncertainties() {
        double[] sum = Algebra.combine(new double[] {1, 1, 1, 1, 1, 1, 1, 1}, DATA);
        StepOutput outcome = everyShape(false, null).apply(Curve.of(X, sum, "eV"));
        double[] values = reference("/single/parameters", double[].class);
        double[] uncertainties = reference("/single/uncertainties", double[].class);
        for (int i = 0; i <= PARAMETERS.length; i++) {
            String at = i < PARAMETERS.length ? PARAMETERS[i] : "/peaks/0/height";
            double[] found = numbers(outcome.report(), at, at.replaceFirst("/(\\w+)$", "/uncertainties/$1"));
            assertThat(found[0]).as(at).isCloseTo(values[i], within(0.01 * uncertainties[i]));
            assertThat(found[1]).as(at).isCloseTo(uncertainties[i], withinPercentage(0.5));
        }
    }

    @Test
    void asymmetricPeaksShareOneLineOfWidthsUnlessToldOtherwise() {
        double[] x = axis(600);
        DoubleUnaryOperator width = at -> 0.1 * at + 1;
        Spectra cube = simulate(
                x,
                30,
                0,
                at -> gaussian(at, 5, width.applyAsDouble(at)),
                at -> gaussian(at, 12, width.applyAsDouble(at)));
        for (boolean separate : new boolean[] {false, true}) {
            List<PeakTerm> peaks = List.of(
                    new PeakTerm(GAUSSIAN, 5.3, 1.0, null, 0.0, null),
                    new PeakTerm(GAUSSIAN, 11.6, 3.0, null, 0.0, null));
            var fit = new GlobalFit(peaks, null, null, null, separate, null, null);
            assertThat(numbers(
                            fit.apply(cube).report(),
                            "/peaks/0/fwhm",
                            "/peaks/1/fwhm",
                            "/peaks/1/center",
                            "/peaks/1/asymmetry"))
                    .containsExactly(new double[] {1.5, 2.2, 12, 0.1}, within(1e-5));
            assertThat(new Model(cube.mean(), peaks, List.of(), false, separate).freeCount())
                    .isEqualTo(separate ? 6 : 4);
        }
    }

    @Test
    void uncertaintiesMatchTheScatterOfSimulatedScans() {
        var centers = new SummaryStatistics();
        var heights = new SummaryStatistics();
        var fit = peaks(
                PeakTerm.of(GAUSSIAN, 8.3, 2),
                new PeakTerm(GAUSSIAN, 11.0, 2.0, null, null, List.of(ShapeParameter.CENTER, ShapeParameter.FWHM)));
        for (int scan = 0; scan < 150; scan++) {
            StepOutput outcome = fit.apply(simulate(axis(50), 100, 0.1, at -> gaussian(at, 8, 2.5), at -> 0));
            double[] center = numbers(outcome.report(), "/peaks/0/center", "/peaks/0/uncertainties/center");
            centers.addValue((center[0] - 8) / center[1]);
            heights.addValue(outcome.maps().get(1).values().get(0)
                    / outcome.maps().get(1).uncertainty().orElseThrow().values().get(0));
        }
        assertThat(centers.getStandardDeviation()).isBetween(0.8, 1.25);
        assertThat(heights.getStandardDeviation()).isBetween(0.8, 1.25);
    }

    @Test
    void holdsFixedParametersAndWarnsOfThoseItCannotFind() {
        double[] x = axis(100);
        Curve curve =
                Curve.of(x, Arrays.stream(x).map(at -> 3 * gaussian(at, 8, 2)).toArray(), "eV");
        StepOutput fixed = peaks(new PeakTerm(GAUSSIAN, 8.5, 2.2, null, null, List.of(ShapeParameter.FWHM)))
                .apply(curve);
        assertThat(numbers(fixed.report(), "/peaks/0/center", "/peaks/0/fwhm"))
                .containsExactly(new double[] {8, 2.2}, within(1e-4));
        assertThat(fixed.report().at("/peaks/0/uncertainties/fwhm").isNull()).isTrue();
        assertThat(numbers(peaks(PeakTerm.of(GAUSSIAN, 7, 4)).apply(curve).report(), "/peaks/0/area")[0])
                .isCloseTo(6 * 1.064467, within(1e-5));
        assertThat(peaks(PeakTerm.of(GAUSSIAN, 8, 2), PeakTerm.of(GAUSSIAN, 8, 2))
                        .apply(curve)
                        .warnings())
                .anyMatch(warning -> warning.contains("peak2 can hardly be told"));
        var flank =
                new GlobalFit(List.of(PeakTerm.of(GAUSSIAN, 10, 2)), null, null, null, null, null, List.of(9.0, 20.0));
        assertThat(flank.apply(curve).warnings())
                .anyMatch(warning -> warning.contains("center of peak1 ended at its limit"));
    }

    /** A step changes a width by at most half its start, so 300 of them cannot lead from 0.01 to 4. */
    @Test
    void saysHowTheFitEnded() {
        double[] x = axis(2001);
        Curve curve = Curve.of(x, Arrays.stream(x).map(at -> gaussian(at, 8, 4)).toArray(), "eV");
        StepOutput good = peaks(PeakTerm.of(GAUSSIAN, 7, 3)).apply(curve);
        assertThat(good.report().get("convergence").asText()).isEqualTo("converged");
        assertThat(good.warnings()).isEmpty();
        StepOutput cut = peaks(PeakTerm.of(GAUSSIAN, 8, 0.01)).apply(curve);
        assertThat(cut.report().get("converged").asBoolean()).isFalse();
        assertThat(cut.report().get("convergence").asText()).isEqualTo("out_of_iterations");
        assertThat(cut.warnings()).anyMatch(warning -> warning.contains("ran out of iterations"));
    }

    @Test
    void refusesWhatCannotBeFitted() {
        assertThatThrownBy(() -> peaks(PeakTerm.of(GAUSSIAN, 30, 1)).apply(Curve.of(X, DATA[0], "eV")))
                .isInstanceOf(UnusableSpectrumException.class)
                .hasMessageContaining("outside");
        assertThatThrownBy(() -> peaks(PeakTerm.of(GAUSSIAN, 3, 1)).apply(Curve.of(axis(3), axis(3), "")))
                .hasMessageContaining("at least 4");
        assertThatThrownBy(() -> peaks(PeakTerm.of(GAUSSIAN, 3, 1)).apply(Curve.of(axis(9), new double[9], "")))
                .hasMessageContaining("no signal");
        assertThatThrownBy(() -> PeakTerm.of(GAUSSIAN, 3, 0)).hasMessageContaining("above 0");
        assertThatThrownBy(() -> new EdgeTerm(3.0, 1.0, null, List.of(ShapeParameter.DECAY)))
                .hasMessageContaining("its own");
    }

    @Test
    void settingsComeBackFromJson() {
        GlobalFit fit = everyShape(true, null);
        assertThat(Steps.read(Steps.toJson(fit))).isEqualTo(fit);
    }

    private static GlobalFit everyShape(boolean nonNegative, @Nullable Integer components) {
        List<PeakTerm> peaks = List.of(
                PeakTerm.of(LORENTZIAN, 3.2, 1.2),
                PeakTerm.of(PSEUDO_VOIGT, 6.3, 1.8),
                new PeakTerm(GAUSSIAN, 9.6, 2.2, null, 0.0, null));
        return new GlobalFit(
                peaks, List.of(new EdgeTerm(12.5, 2.5, 0.0, null)), true, nonNegative, null, components, null);
    }

    private static GlobalFit peaks(PeakTerm... peaks) {
        return new GlobalFit(List.of(peaks), null, null, null, null, null, null);
    }

    private Spectra simulate(
            double[] x, int pixels, double noise, DoubleUnaryOperator first, DoubleUnaryOperator second) {
        double[][] spectra = new double[pixels][];
        Arrays.setAll(spectra, i -> {
            double[] heights = random.doubles(2, 0, 4).toArray();
            return Arrays.stream(x)
                    .map(at -> heights[0] * first.applyAsDouble(at)
                            + heights[1] * second.applyAsDouble(at)
                            + noise * random.nextGaussian())
                    .toArray();
        });
        return Cubes.of(x, spectra, false);
    }

    private static double[] axis(int points) {
        return IntStream.range(0, points).mapToDouble(i -> 20.0 * i / points).toArray();
    }

    private static double gaussian(double at, double center, double fwhm) {
        return Math.pow(0.5, 4 * Math.pow((at - center) / fwhm, 2));
    }
}
