package org.csid.core.internal.method.xas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tschoonj.xraylib.Xraylib;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.csid.core.SharedData;
import org.csid.core.Spectrum;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.PixelFunction;
import org.csid.core.internal.method.SpectrumCurves;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.internal.method.signal.PointRange;
import org.csid.format.BadRequestException;
import org.junit.jupiter.api.Test;

class NormalizeTest {
    private static final String MBACK = "";
    private static final String CONVENTIONAL = "'algorithm': 'conventional'";
    private static final String PAPERS_MBACK = "'residuals': 'tabulated'";
    private static final String PAPERS_CONVENTIONAL =
            CONVENTIONAL + ", 'preDegree': 2, 'splineRegions': 3, 'postFrom': 20";

    private static final double ZINC = 1000 * Xraylib.EdgeEnergy(30, Xraylib.K_SHELL);
    private static final double[] X = Xas.axis(ZINC, 300, 400);
    private static final Curve SIMULATED = Curve.of(X, Xas.edge(X, 30, 3), "eV");

    @Test
    void recoversASimulatedEdge() {
        Curve raw = under(SIMULATED, 0.37, e -> 2 - 1e-3 * (e - ZINC));
        for (String method : List.of(MBACK, CONVENTIONAL)) {
            StepOutput outcome = normalize(raw, method);
            assertThat(outcome.report().get("edgeJump").asDouble()).isCloseTo(0.37, within(0.004));
            assertThat(outcome.report().get("e0").asDouble()).isCloseTo(ZINC + 3, within(0.1));
            assertThat(outcome.report().get("edgeEnergy").asDouble()).isCloseTo(ZINC + 3, within(0.1));
            assertThat(outcome.curve().y()).containsExactly(SIMULATED.y(), within(0.015));
        }
    }

    @Test
    void conventionalIsExactForPolynomials() {
        double[] y = Arrays.stream(X)
                .map(e -> e - 9660)
                .map(e -> 3 - e / 500 + (e < 0 ? 0 : 2 - e / 900 + e * e / 1e6))
                .toArray();
        for (String more : List.of("", ", 'splineRegions': 3, 'preDegree': 2")) {
            StepOutput outcome = normalize(Curve.of(X, y, "eV"), CONVENTIONAL + ", 'e0': 9660, 'flatten': true" + more);
            assertThat(outcome.report().get("edgeJump").asDouble()).isCloseTo(2, within(1e-8));
            assertThat(outcome.curve().y())
                    .containsExactly(Arrays.stream(X).map(e -> e < 9660 ? 0 : 1).toArray(), within(1e-8));
        }
    }

    @Test
    void mbackFindsTheWidthOfAScatterTail() {
        double[] table =
                Arrays.stream(X).map(e -> Xraylib.CS_Photo(30, e / 1000)).toArray();
        Curve raw = under(Curve.of(X, table, "eV"), 0.01, e -> 30 * Erf.erfc((e - 8638.9) / 500));
        for (String method : List.of(MBACK, PAPERS_MBACK)) {
            JsonNode report = normalize(raw, method).report();
            assertThat(report.at("/erfc/width").asDouble()).isCloseTo(500, within(5.0));
            assertThat(report.get("edgeJump").asDouble()
                            / report.get("tabulatedJump").asDouble())
                    .isCloseTo(0.01, within(2e-5));
        }
    }

    @Test
    void threeBackgroundsMoveMbackFarLessThanTheConventionalMethod() {
        for (Curve curve : List.of(SIMULATED, copper())) {
            double mback = backgroundEffect(curve, MBACK);
            assertThat(mback).isLessThan(0.003);
            assertThat(backgroundEffect(curve, PAPERS_CONVENTIONAL)).isGreaterThan(3 * mback);
            assertThat(backgroundEffect(curve, CONVENTIONAL)).isGreaterThan(3 * mback);
            assertThat(backgroundEffect(curve, PAPERS_MBACK)).isLessThan(0.003);
        }
    }

    @Test
    void aShortenedRangeMovesMbackFarLessThanThePapersSpline() {
        for (Curve curve :
                List.of(SIMULATED, copper(), Xas.measured("Zn_foil.xdi"), Xas.measured("as2o3_100K_scan1.xdi"))) {
            double mback = rangeEffect(curve, MBACK);
            assertThat(mback).isLessThan(0.05);
            assertThat(rangeEffect(curve, CONVENTIONAL)).isLessThan(0.05);
            assertThat(rangeEffect(curve, PAPERS_CONVENTIONAL)).isGreaterThan(3 * mback);
        }
    }

    @Test
    void noiseBiasesOnlyThePapersResiduals() {
        assertThat(meanJump(MBACK)).isCloseTo(1, within(0.01));
        assertThat(meanJump(PAPERS_MBACK)).isGreaterThan(1.03);
    }

    @Test
    void namesMeasuredEdgesWithAndWithoutTheirHeaders() {
        Map.of("cu_10k.xmu", "Cu", "Zn_foil.xdi", "Zn", "as2o3_100K_scan1.xdi", "As")
                .forEach((file, element) -> {
                    Curve curve = Xas.measured(file);
                    assertThat(name(curve)).isEqualTo(element + " K header");
                    assertThat(name(Curve.of(curve.x(), curve.y(), "eV"))).isEqualTo(element + " K energy");
                });
        assertThat(name(SpectrumCurves.of(Spectrum.read(SharedData.path("xas/dnd_glitchfile.dat"), 0, 16))))
                .isEqualTo("Fe K energy");
    }

    @Test
    void aGlitchIsNotTakenForTheEdge() {
        double[] y = SIMULATED.y().clone();
        y[X.length - 30] += 20;
        assertThat(normalize(SIMULATED.withY(y), CONVENTIONAL + ", 'postTo': 200")
                        .report()
                        .get("e0")
                        .asDouble())
                .isCloseTo(ZINC + 3, within(0.1));
    }

    /** Oxygen's step is 11 eV from its listed energy, and the scans of L3 edges cross L2 or L1. */
    @Test
    void normalisesTheTableItselfAtSoftAndLEdges() {
        int[][] edges = {{8, Xraylib.K_SHELL}, {16, Xraylib.K_SHELL}, {58, Xraylib.L3_SHELL}, {78, Xraylib.L3_SHELL}};
        for (int[] edge : edges) {
            double energy = 1000 * Xraylib.EdgeEnergy(edge[0], edge[1]);
            double[] x = DoubleStream.iterate(energy - 100.1, e -> e < energy + 700, e -> e + 0.5)
                    .toArray();
            double[] y = Arrays.stream(x)
                    .map(e -> Xraylib.CS_Photo(edge[0], e / 1000))
                    .toArray();
            double step = IntStream.range(1, x.length)
                    .mapToDouble(i -> y[i] - y[i - 1])
                    .max()
                    .orElseThrow();
            JsonNode report = normalize(Curve.of(x, y, "eV"), MBACK).report();
            assertThat(report.get("element").asText()).isEqualTo(Xraylib.AtomicNumberToSymbol(edge[0]));
            assertThat(report.get("edgeJump").asDouble() / step)
                    .as("Z = " + edge[0])
                    .isCloseTo(1, within(0.01));
        }
    }

    @Test
    void warnsWhereTheTableIsNoPlainStep() {
        double[] x = Xas.axis(2206, 100, 400);
        double[] y = Arrays.stream(x).map(e -> 1 / (1 + Math.exp(2206 - e))).toArray();
        assertThat(normalize(Curve.of(x, y, "eV"), "'element': 'Au', 'edge': 'M5'")
                        .warnings())
                .singleElement()
                .asString()
                .contains("table's shape");
    }

    @Test
    void kevGivesTheSameAsEv() {
        double[] expected = normalize(SIMULATED, MBACK).curve().y();
        for (String unit : List.of("keV", "")) {
            StepOutput outcome = normalize(Curve.of(Algebra.scaled(X, 1e-3), SIMULATED.y(), unit), MBACK);
            assertThat(outcome.curve().y()).containsExactly(expected, within(1e-5));
            assertThat(outcome.warnings()).hasSize(unit.isEmpty() ? 1 : 0);
        }
    }

    @Test
    void pixelsGiveTheirOwnJumpAndEnergy() {
        for (String method : List.of(MBACK, CONVENTIONAL)) {
            PixelFunction function = Xas.step("normalize", method).prepare(SIMULATED);
            var random = new Random(1);
            for (double shift = -2; shift < 9; shift += 0.7) {
                double jump = 0.5 + 3 * random.nextDouble();
                double[] y = under(
                                SIMULATED.withY(Xas.noisy(Xas.edge(X, 30, shift), 0.001, random)), jump, e -> e / 2000)
                        .y();
                double[] values = new double[3];
                function.apply(y, values);
                assertThat(values[0] / jump).isCloseTo(1, within(0.03));
                assertThat(values[1]).isCloseTo(ZINC + shift, within(0.1));
                assertThat(values[2]).isCloseTo(ZINC + shift, within(0.4));
            }
            int accepted = 0;
            for (int i = 0; i < 500; i++) {
                try {
                    function.apply(Xas.noisy(new double[X.length], 1, random), new double[3]);
                    accepted++;
                } catch (UnusableSpectrumException refusal) {
                    assertThat(refusal).hasMessageContaining("no edge");
                }
            }
            assertThat(accepted).isLessThan(5);
        }
    }

    @Test
    void refusesWhatItCannotDo() {
        refused(SIMULATED, "'element': 'Fe', 'edge': 'K'", "Fe K (7112.0 eV) is outside");
        refused(SIMULATED, "'e0': 12000", "outside");
        refused(SIMULATED, "'postFrom': 900", "post-edge region has 0 points");
        refused(SIMULATED, "'minJump': 2", "least allowed");
        refused(Xas.upTo(SIMULATED, X[3]), MBACK, "4 points");
        refused(Curve.of(X, SIMULATED.y(), "channel"), MBACK, "eV or keV");
        refused(under(SIMULATED, -1, e -> 2), "'element': 'Zn'", "transmitted intensity");
        refused(under(SIMULATED, 0, e -> 2), MBACK, "no rising edge");
        for (String wrong : List.of(
                "'element': 'Xx'",
                "'element': 'C', 'edge': 'M5'",
                "'preTo': 5",
                "'degree': -1",
                "'flatten': true",
                CONVENTIONAL + ", 'erfc': true")) {
            assertThatThrownBy(() -> Xas.step("normalize", wrong), wrong).isInstanceOf(BadRequestException.class);
        }
    }

    private static void refused(Curve curve, String fields, String naming) {
        assertThatThrownBy(() -> normalize(curve, fields))
                .isInstanceOf(UnusableSpectrumException.class)
                .hasMessageContaining(naming);
    }

    /**
     * The largest change near the edge under the backgrounds of transmission, an ion chamber and a solid-state
     * detector.
     */
    private static double backgroundEffect(Curve curve, String method) {
        StepOutput plain = normalize(curve, method);
        double e0 = plain.report().get("e0").asDouble();
        double worst = Stream.<DoubleUnaryOperator>of(
                        e -> 2 * Math.pow(e / e0, -3),
                        e -> 0.3 * Math.exp((e - e0) / 1000),
                        e -> 0.1 * Math.exp((e0 - e) / 250) + (e - e0) / 5000)
                .mapToDouble(background -> difference(plain, normalize(under(curve, 1, background), method)))
                .max()
                .orElseThrow();
        return worst;
    }

    /** The largest change near the edge as the scan's end moves from 400 down to 200 eV above the edge. */
    private static double rangeEffect(Curve curve, String method) {
        double e0 = normalize(curve, CONVENTIONAL).report().get("e0").asDouble();
        StepOutput whole = normalize(Xas.upTo(curve, e0 + 400), method);
        double worst = IntStream.range(0, 10)
                .mapToDouble(i -> difference(whole, normalize(Xas.upTo(curve, e0 + 200 + 20 * i), method)))
                .max()
                .orElseThrow();
        return worst;
    }

    private static double difference(StepOutput a, StepOutput b) {
        double e0 = a.report().get("e0").asDouble();
        PointRange near = PointRange.between(a.curve().x(), e0 - 20, e0 + 60);
        return IntStream.range(near.start(), near.end())
                .mapToDouble(i -> Math.abs(a.curve().y()[i] - b.curve().y()[i]))
                .max()
                .orElseThrow();
    }

    private static double meanJump(String method) {
        PixelFunction function = Xas.step("normalize", method).prepare(SIMULATED);
        var random = new Random(2);
        double sum = 0;
        double[] values = new double[3];
        for (int i = 0; i < 500; i++) {
            function.apply(Xas.noisy(SIMULATED.y(), 0.05, random), values);
            sum += values[0];
        }
        return sum / 500;
    }

    private static String name(Curve curve) {
        JsonNode report = normalize(curve, MBACK).report();
        return Stream.of("element", "edge", "identifiedBy")
                .map(key -> report.get(key).asText())
                .collect(Collectors.joining(" "));
    }

    private static Curve copper() {
        return Xas.upTo(Xas.measured("cu_10k.xmu"), 9600);
    }

    private static Curve under(Curve curve, double scale, DoubleUnaryOperator background) {
        double[] y = Arrays.stream(curve.x()).map(background).toArray();
        Algebra.addScaled(y, curve.y(), scale);
        return curve.withY(y);
    }

    private static StepOutput normalize(Curve curve, String fields) {
        return Xas.step("normalize", fields).apply(curve);
    }
}
