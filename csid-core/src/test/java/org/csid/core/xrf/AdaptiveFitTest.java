package org.csid.core.xrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.csid.core.xrf.SimulatedScan.GAIN;
import static org.csid.core.xrf.SimulatedScan.ZERO;
import static org.csid.core.xrf.SimulatedScan.continuum;
import static org.csid.core.xrf.SimulatedScan.mix;
import static org.csid.core.xrf.SimulatedScan.profile;
import static org.csid.core.xrf.SimulatedScan.scan;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.csid.core.Dataset;
import org.csid.core.internal.json.Json;
import org.csid.core.internal.xrf.output.FitResults;
import org.csid.core.result.Curves;
import org.csid.core.result.Result;
import org.csid.format.Axis;
import org.csid.format.Detector;
import org.csid.format.Plane;
import org.csid.format.Scan;
import org.csid.format.Values;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A simulated wedge of titanium paint over iron, thicker from column to column. It absorbs iron's K alpha more than its
 * K beta, under which cobalt lies, and it cuts the continuum above its edge. There is no chromium.
 */
class AdaptiveFitTest {
    private static final int ROWS = 48;
    private static final int COLUMNS = 40;
    private static final FitSettings SETTINGS = FitSettings.parse("""
            {"elements": ["Ti", "Cr", "Fe", "Co"], "shape": "gaussian", "escape": false, "range": [2.5, 13.6]}
            """, "test");
    private static final Map<String, IntToDoubleFunction> TRUTH = Map.of(
            "Ti_K", x -> 8000 * depth(x), "Cr_K", x -> 0, "Fe_K", x -> 30_000 * Math.exp(-depth(x)), "Co_K", x -> 150);

    private static Dataset wedge;
    private static FitResult adapted;

    @TempDir
    private Path folder;

    @BeforeAll
    static void simulate(@TempDir Path shared) throws IOException {
        double[][] columns = columns(GAIN);
        wedge = SimulatedScan.write(shared.resolve("a.csid"), scan(ROWS, COLUMNS), (x, y, detector) -> columns[x]);
        adapted = XrfFit.fit(wedge, SETTINGS.with(FitOption.CHI_SQUARE, true));
    }

    @AfterAll
    static void close() {
        wedge.close();
    }

    @Test
    void neitherGhostsNorBordersShowAndTheUncertaintiesAreHonest() {
        FitResult plain = XrfFit.fit(wedge, SETTINGS.with(FitOption.ADAPTIVE, false));

        assertThat(worstColumn(plain, "Co_K", 1)).isGreaterThan(1.5);
        assertThat(plain.materialClasses()).isEmpty();
        assertMatchesTruth(adapted, 1);
    }

    @Test
    void chiSquareIsThatOfTheAdaptedModel() {
        Values map = adapted.chiSquare().orElseThrow();

        for (int x = 0; x < COLUMNS; x++) {
            assertThat(columnMean(map, x)).isCloseTo(1, within(0.05));
        }
    }

    @Test
    void theMapsRepeatExactly() {
        FitResult again = XrfFit.fit(wedge, SETTINGS.with(FitOption.CHI_SQUARE, true));

        assertThat(again.areas("Co_K").toDoubles())
                .isEqualTo(adapted.areas("Co_K").toDoubles());
        assertThat(again.uncertainties("Co_K").toDoubles())
                .isEqualTo(adapted.uncertainties("Co_K").toDoubles());
    }

    @Test
    void eachClassHasTheSpectrumOfItsPixelsAndSurvivesAServersReply() {
        Result result = adapted.result();
        Values classes = adapted.materialClasses().orElseThrow();
        Curves spectra = adapted.materialSpectra().orElseThrow();
        double[] energies = spectra.axis().values().toDoubles();
        int titanium = IntStream.range(0, energies.length)
                .filter(i -> energies[i] > 4.49)
                .findFirst()
                .orElseThrow();
        for (int x : new int[] {10, 20, 30}) {
            double expected = columns(GAIN)[x][(int) Math.round((energies[titanium] - ZERO) / GAIN)];
            assertThat(spectra.members().get((int) classes.get(x)).values().get(titanium))
                    .isCloseTo(expected, withinPercentage(20));
        }
        Result read = FitResults.readScan(
                Json.parse(result.toJson(), "reply"),
                List.of(),
                name -> result.map(name).values(),
                name -> classes);
        assertThat(read.toJson()).isEqualTo(result.toJson());
        assertThat(read.map("material_class").values().toDoubles()).isEqualTo(classes.toDoubles());
    }

    @Test
    void noAreaIsNegativeIfThatIsAskedFor() {
        FitResult constrained = XrfFit.fit(wedge, SETTINGS.with(FitOption.NON_NEGATIVE, true));

        assertThat(Arrays.stream(constrained.areas("Cr_K").toDoubles()).min()).hasValue(0);
        assertThat(worstColumn(constrained, "Co_K", 1)).isLessThan(0.8);
    }

    @Test
    void followsDriftAndSumPeaksThatGrowWithTheCountRate() throws IOException {
        // Odd columns were counted in half the time.
        double[][][] strips = new double[ROWS / 16][][];
        for (int strip = 0; strip < strips.length; strip++) {
            double[][] columns = columns(GAIN * (1 + 0.004 * strip));
            Arrays.setAll(columns, x -> SimulatedScan.withPileUp(columns[x], 5e-7 * (1 + x % 2)));
            strips[strip] = columns;
        }
        Scan scan = scan(ROWS, COLUMNS).withPlanes(List.of(new Plane(Plane.LIVE_TIME, "s")));
        try (Dataset dataset = SimulatedScan.write(
                folder.resolve("b.csid"), scan, (x, y, detector) -> strips[y / 16][x], (x, plane) -> 2 - x % 2)) {
            FitResult result = XrfFit.fit(dataset, SETTINGS.with(FitOption.CHI_SQUARE, true));

            assertThat(result.drift()).hasSize(strips.length);
            assertMatchesTruth(result, 1);
            for (int x = 0; x < COLUMNS; x++) {
                assertThat(columnMean(result.chiSquare().orElseThrow(), x)).isCloseTo(1, within(0.06));
            }
        }
    }

    @Test
    void detectorsAdaptApartAndAreNormalised() throws IOException {
        double[][][] detectors = {columns(GAIN), columns(1.1 * GAIN)};
        Scan scan = scan(ROWS, COLUMNS)
                .withDetectors(List.of(
                        new Detector("a", Axis.linear(ZERO, GAIN, "keV")),
                        new Detector("b", Axis.linear(ZERO, 1.1 * GAIN, "keV"))))
                .withPlanes(List.of(new Plane("monitor", "")));
        try (Dataset dataset = SimulatedScan.write(
                folder.resolve("c.csid"), scan, (x, y, detector) -> detectors[detector][x], (x, plane) -> 4)) {
            assertMatchesTruth(XrfFit.fit(dataset, SETTINGS.withNormalization("monitor")), 0.5);
        }
    }

    @Test
    void aScanWhoseProfilesHoldStillGetsThePlainFit() throws IOException {
        double[][] shapes = {profile("Ti"), profile("Fe"), continuum()};
        try (Dataset dataset = SimulatedScan.write(
                folder.resolve("d.csid"), scan(20, COLUMNS), (x, y, detector) -> mix(shapes, 50 * x, 3000, 2000))) {
            FitResult result = XrfFit.fit(dataset, SETTINGS);

            assertThat(result.materialClasses()).isEmpty();
            assertThat(result.areas("Co_K").toDoubles())
                    .isEqualTo(XrfFit.fit(dataset, SETTINGS.with(FitOption.ADAPTIVE, false))
                            .areas("Co_K")
                            .toDoubles());
        }
    }

    private static double depth(int x) {
        return 1.5 * x / COLUMNS;
    }

    private static double[][] columns(double gain) {
        double[][] columns = new double[COLUMNS][];
        Arrays.setAll(columns, x -> {
            double[] scatter = continuum();
            for (int c = 0; c < scatter.length; c++) {
                double energy = ZERO + gain * c;
                scatter[c] *= Math.exp(
                        -depth(x) * Math.pow(5 / Math.max(5, energy), 3) / (1 + Math.exp((4.97 - energy) / 0.03)));
            }
            double[][] shapes = {
                profile("Ti", gain, 1), profile("Fe", gain, Math.exp(0.23 * depth(x))), profile("Co", gain, 1), scatter
            };
            return mix(shapes, area("Ti_K", x), area("Fe_K", x), area("Co_K", x), 12_000);
        });
        return columns;
    }

    private static double area(String group, int x) {
        return TRUTH.get(group).applyAsDouble(x);
    }

    private static void assertMatchesTruth(FitResult result, double scale) {
        for (String group : TRUTH.keySet()) {
            Values areas = result.areas(group);
            Values uncertainties = result.uncertainties(group);
            double meanSquare = IntStream.range(0, areas.size())
                    .mapToDouble(i -> (areas.get(i) - scale * area(group, i % COLUMNS)) / uncertainties.get(i))
                    .map(error -> error * error)
                    .average()
                    .orElseThrow();
            assertThat(Math.sqrt(meanSquare)).as("error of " + group).isCloseTo(1, within(0.12));
            assertThat(worstColumn(result, group, scale))
                    .as("ghost of " + group)
                    .isLessThan(0.8);
        }
    }

    /** The largest mean error of a column, in units of a pixel's uncertainty. Noise alone reaches about 0.4. */
    private static double worstColumn(FitResult result, String group, double scale) {
        return IntStream.range(0, COLUMNS)
                .mapToDouble(x -> Math.abs(columnMean(result.areas(group), x) - scale * area(group, x))
                        / columnMean(result.uncertainties(group), x))
                .max()
                .orElseThrow();
    }

    private static double columnMean(Values map, int x) {
        return IntStream.range(0, ROWS)
                .mapToDouble(y -> map.get(y * COLUMNS + x))
                .average()
                .orElseThrow();
    }
}
