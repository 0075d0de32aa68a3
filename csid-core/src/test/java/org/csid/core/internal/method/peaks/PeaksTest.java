package org.csid.core.internal.method.peaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.csid.core.internal.method.signal.Cases.axis;
import static org.csid.core.internal.method.signal.Cases.curve;
import static org.csid.core.internal.method.signal.Cases.gaussian;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.csid.core.SharedData;
import org.csid.core.Spectrum;
import org.csid.core.internal.math.Convergence;
import org.csid.core.internal.math.PeakShape;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.PixelFunction;
import org.csid.core.internal.method.SpectrumCurves;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.internal.method.chain.Steps;
import org.csid.core.internal.method.signal.Cases;
import org.csid.core.internal.method.signal.Noise;
import org.csid.core.internal.method.signal.PointRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PeaksTest {
    private static final double[] ANGLES = axis(20, 50, 1000);
    private static final double GAUSSIAN_AREA = Math.sqrt(Math.PI / Math.log(16));
    private static final String PHASES = "'phases': [{'name': 'a', 'position': 30, 'rir': 2},"
            + " {'name': 'b', 'position': 40, 'rir': 4, 'intensity': 25}]";

    private final Random random = new Random(1);

    private static PeaksStep step(String fields) throws IOException {
        String json = "{'method': 'peaks'" + (fields.isEmpty() ? "" : ", ") + fields + "}";
        return (PeaksStep) Steps.read(new ObjectMapper().readTree(json.replace('\'', '"')));
    }

    private static double[] column(JsonNode rows, String name) {
        return rows.findValues(name).stream().mapToDouble(JsonNode::asDouble).toArray();
    }

    private double counts(double mean) {
        return Math.round(mean + Math.sqrt(mean) * random.nextGaussian());
    }

    @Test
    void fitAndUncertaintiesAreCurveFits() throws IOException {
        Cases cases = Cases.read();
        List<Peak> starts = Stream.of(48, 70)
                .map(at -> new Peak(PeakShape.PSEUDO_VOIGT, 80, at, 8, 0.3, Peak.Uncertainty.UNKNOWN))
                .toList();
        var noise = new Noise(Arrays.stream(cases.y()).map(y -> 3).toArray(), 1);
        Group group = new Group(new PointRange(0, 120), starts)
                .fit(axis(0, 119, 120), cases.y(), noise, List.of(Group.Freedom.ALL, Group.Freedom.ALL), true);
        for (int k = 0; k < 2; k++) {
            Peak peak = group.peaks().get(k);
            assertThat(new double[] {peak.height(), peak.position(), peak.fwhm(), peak.eta()})
                    .containsExactly(Arrays.copyOfRange(cases.fit(), 4 * k, 4 * k + 4), within(1e-3));
            assertThat(new double[] {
                        peak.sigma().height(),
                        peak.sigma().position(),
                        peak.sigma().fwhm()
                    })
                    .containsExactly(Arrays.copyOfRange(cases.sigma(), 4 * k, 4 * k + 3), within(1e-4));
        }
    }

    @Test
    void reportsAStallButNotAFitThatIsExactToRoundingError() throws IOException {
        Pipeline run = Pipeline.run(step(""), curve(ANGLES, x -> 500 * gaussian(x, 30, 0.4)));
        assertThat(PeakReport.of(run).report().at("/peaks/0/convergence").asText())
                .isEqualTo("converged");

        Group group = run.fit().groups().get(0);
        var fit =
                new PeakFit(ANGLES, List.of(new Group(group.points(), group.peaks(), 0, 0, Convergence.STALLED)), true);
        StepOutput stalled =
                PeakReport.of(new Pipeline(run.settings(), run.choice(), run.whole(), 0, run.search(), fit, List.of()));
        assertThat(stalled.report().at("/peaks/0/convergence").asText()).isEqualTo("stalled");
        assertThat(stalled.report().at("/peaks/0/doubtful").asBoolean()).isTrue();
        assertThat(stalled.warnings()).anyMatch(warning -> warning.contains("at 30.000: it stalled"));
    }

    @Test
    void uncertaintiesMatchTheScatterOfSimulatedPatterns() throws IOException {
        PeaksStep step = step("");
        double[] positions = new double[100];
        double[] areas = new double[100];
        for (int i = 0; i < areas.length; i++) {
            JsonNode peaks = step.apply(curve(
                            ANGLES,
                            x -> counts(100
                                    + 2 * x
                                    + 500 * gaussian(x, 30, 0.4)
                                    + 500 / (1 + Math.pow((x - 30) / 0.2, 2)))))
                    .report()
                    .get("peaks");
            assertThat(peaks).hasSize(1);
            positions[i] = (column(peaks, "position")[0] - 30) / column(peaks, "positionUncertainty")[0];
            areas[i] = (column(peaks, "area")[0] - 200 * (GAUSSIAN_AREA + Math.PI / 2))
                    / column(peaks, "areaUncertainty")[0];
        }
        assertThat(Math.sqrt(StatUtils.sumSq(positions) / 100)).isBetween(0.8, 1.25);
        assertThat(Math.sqrt(StatUtils.sumSq(areas) / 100)).isBetween(0.8, 1.25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"snip", "als", "polynomial", "shirley"})
    void noiseAndFlatSpectraHaveNoPeaks(String baseline) throws IOException {
        PeaksStep step = step("'baseline': {'algorithm': '" + baseline + "'}");
        assertThat(step.apply(curve(ANGLES, x -> 0)).report().get("peaks")).isEmpty();
        assertThat(step.apply(curve(ANGLES, x -> 7.1)).report().get("peaks")).isEmpty();
        int found = 0;
        for (int i = 0; i < 20; i++) {
            found += step.apply(curve(ANGLES, x -> counts(200)))
                    .report()
                    .get("peaks")
                    .size();
        }
        assertThat(found).isLessThan(3);
    }

    @Test
    void everyMaximumOfShortNoiseGetsFiniteNumbers() throws IOException {
        PeaksStep step = step("'prominence': 0");
        for (int size = 5; size < 60; size++) {
            JsonNode peaks = step.apply(curve(axis(0, 1, size), x -> random.nextInt(5)))
                    .report()
                    .get("peaks");
            assertThat(Arrays.stream(column(peaks, "position"))).allMatch(x -> x >= 0 && x <= 1);
            assertThat(peaks.toString()).doesNotContain("NaN", "Infinity");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "10, 80, '', '', XRD, axis",
        "280, 300, '', '', XPS, axis",
        "0, 1200, eV, '', XPS, axis",
        "200, 2000, '', '', Raman, axis",
        "500, 4000, 1/cm, '', IR, axis",
        "0, 20, keV, '', unknown, axis",
        "500, 4000, '', Raman shift, Raman, header",
        "10, 80, '', Binding Energy, XPS, header",
        "1, 5, '', two_theta, XRD, header"
    })
    void tellsTheTechnique(double from, double to, String unit, String label, String technique, String source) {
        Technique.Choice choice =
                Technique.of(new Curve(axis(from, to, 9), new double[9], unit, Map.of(Spectrum.X_LABEL, label)));
        assertThat(choice.technique()).hasToString(technique);
        assertThat(choice.source()).isEqualTo(source);
    }

    @Test
    void transmittanceBecomesAbsorbance() throws IOException {
        Curve curve = curve(axis(400, 4000, 1800), x -> 95 * Math.pow(10, -0.5 * gaussian(x, 1700, 30)));
        assertThat(column(step("").apply(curve).report().get("peaks"), "height"))
                .containsExactly(new double[] {0.5}, within(0.005));
        assertThat(step("'transmittance': false")
                        .apply(curve)
                        .report()
                        .get("transmittance")
                        .asBoolean())
                .isFalse();
    }

    @Test
    void phasesWeighByAreaOverRir() throws IOException {
        // 70 % and 30 %; the second is wider, which would mislead a ratio of heights.
        Curve curve = curve(
                ANGLES,
                x -> counts(100 + 20 * (70 * 2 * gaussian(x, 30, 0.3) / 0.3 + 30 * gaussian(x, 40, 0.6) / 0.6)));
        JsonNode phases = step(PHASES).apply(curve).report().get("phases");
        assertThat(column(phases, "weightPercent")).containsExactly(new double[] {70, 30}, within(1.0));
        assertThat(column(phases, "weightPercentUncertainty")[0]).isBetween(0.05, 1.0);
        assertThat(step(PHASES.replace("40", "45")).apply(curve).warnings())
                .anyMatch(text -> text.contains("b is taken to be absent"));
        assertThatThrownBy(() -> step(PHASES.replace("40", "30.1")).apply(curve))
                .hasMessageContaining("same peak");
        assertThatThrownBy(() -> step(PHASES.replace("40", "60")).apply(curve)).hasMessageContaining("outside");
        assertThatThrownBy(() -> step("'phases': [{'name': 'a'}]")).hasMessageContaining("needs a name");
        assertThat(Steps.read(Steps.toJson(step(PHASES)))).isEqualTo(step(PHASES));
    }

    /** A spike is far narrower than a peak may become, and now and then the search fails on one. */
    @Test
    void aPixelSaysWhetherItsFitConverged() throws IOException {
        DoubleUnaryOperator pair = x -> 100 + 1000 * gaussian(x, 30, 0.4) + 500 * gaussian(x, 30.6, 0.4);
        DoubleUnaryOperator spike = x -> 100 + 3000 * gaussian(x, 30, 0.01) + 500 * gaussian(x, 30.6, 0.4);
        PixelFunction function = step("").prepare(curve(ANGLES, x -> pair.applyAsDouble(x) + random.nextGaussian()));

        assertThat(convergence(function, pair)).containsOnly(true);
        assertThat(convergence(function, spike)).contains(false);
    }

    private List<Boolean> convergence(PixelFunction function, DoubleUnaryOperator mean) {
        double[] values = new double[function.maps().size()];
        return Stream.generate(() -> curve(ANGLES, x -> counts(mean.applyAsDouble(x))))
                .limit(400)
                .map(pixel -> function.apply(pixel.y(), values))
                .toList();
    }

    @Test
    void aPixelFollowsItsOwnPeaks() throws IOException {
        Curve mean = curve(
                ANGLES, x -> 100 + 1000 * gaussian(x, 30, 0.4) + 500 * gaussian(x, 40, 0.4) + random.nextGaussian());
        PixelFunction function = step(PHASES).prepare(mean);
        double[] values = new double[function.maps().size()];
        function.apply(
                curve(ANGLES, x -> counts(100 + 3000 * gaussian(x, 30.15, 0.5))).y(), values);
        assertThat(values[0]).isCloseTo(1500 * GAUSSIAN_AREA, withinPercentage(3));
        assertThat(Arrays.copyOfRange(values, 2, 4)).containsExactly(new double[] {30.15, 0.5}, within(0.02));
        assertThat(values[4]).isCloseTo(0, within(6.0));
        assertThat(values[6]).isNaN();
        assertThat(values[8]).isGreaterThan(99);
    }

    @ParameterizedTest
    @CsvSource({
        "PET_C1s.csv, XPS, 284.7 286.2 288.6, 0.2",
        "111216_0459_O1s.csv, XPS, 531, 0.8",
        "LS4.txt, Raman, 795 948 1080, 6",
        "peach_juice.dpt, IR, 2930 3350, 60"
    })
    void findsTheMainBandsOfMeasuredSpectra(String file, String technique, String bands, double tolerance)
            throws IOException {
        JsonNode report = step("").apply(SpectrumCurves.of(Spectrum.read(SharedData.path("other/" + file))))
                .report();
        assertThat(report.get("technique").asText()).isEqualTo(technique);
        for (String band : bands.split(" ", -1)) {
            double center = Double.parseDouble(band);
            assertThat(report.get("peaks"))
                    .filteredOn(peak -> Math.abs(peak.get("maximum").asDouble() - center) < tolerance)
                    .isNotEmpty()
                    .allMatch(peak -> peak.get("doubtful").asBoolean()
                            || Math.abs(peak.get("position").asDouble() - center) < tolerance);
        }
    }
}
