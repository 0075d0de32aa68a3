package org.csid.core.xrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.csid.core.xrf.SimulatedScan.CHANNELS;
import static org.csid.core.xrf.SimulatedScan.ROUGH_AXIS;
import static org.csid.core.xrf.SimulatedScan.continuum;
import static org.csid.core.xrf.SimulatedScan.mix;
import static org.csid.core.xrf.SimulatedScan.profile;
import static org.csid.core.xrf.SimulatedScan.settings;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.csid.core.Dataset;
import org.csid.core.Region;
import org.csid.core.internal.access.Datasets;
import org.csid.core.internal.xrf.material.GoodPixels;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BadPixelsTest {
    private static final int SIDE = 20;
    private static final double[][] SHAPES = {profile("Fe"), profile("Cu"), continuum()};
    private static final double[] USUAL = mix(SHAPES, 2000, 300, 1000);
    private static final double[] SPECK = mix(SHAPES, 2000, 330_000, 1000);

    @TempDir
    private Path folder;

    static Stream<Arguments> faults() {
        var random = new SplittableRandom(3);
        return Stream.of(
                arguments("full", ValueType.UINT16, "saturated", each(c -> 65_535)),
                arguments(
                        "one channel full",
                        ValueType.UINT16,
                        "saturated",
                        each(c -> Math.min(65_535, 4 * (int) SPECK[c]))),
                arguments("12 bits", ValueType.UINT32, "saturated", each(c -> Math.min(4095, SPECK[c]))),
                arguments("any ceiling", ValueType.UINT32, "saturated", each(c -> Math.min(3000, SPECK[c]))),
                arguments("absurd", ValueType.FLOAT64, "saturated", each(c -> 1e9 * USUAL[c])),
                arguments("flat", ValueType.UINT16, "stuck", each(c -> 5)),
                arguments("fill value", ValueType.INT32, "stuck", each(c -> -1)),
                arguments("spike", ValueType.UINT16, "stuck", each(c -> c == 322 ? 3301 : 0)),
                arguments("random words", ValueType.UINT16, "stuck", each(c -> random.nextInt(20_000))),
                arguments("NaN", ValueType.FLOAT64, "not finite", each(c -> c == 9 ? Double.NaN : 1)),
                arguments("infinite", ValueType.FLOAT64, "not finite", each(c -> c == 9 ? -1 / 0.0 : 1)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void aFaultIsFoundAndNamed(String name, ValueType type, String kind, Consumer<double[]> fault) throws IOException {
        try (Dataset dataset = write(type, (x, y, counts) -> {
            if (x == 17 && y == 3) {
                fault.accept(counts);
            }
        })) {
            GoodPixels good = GoodPixels.of(Datasets.view(dataset), Region.all());

            assertThat(good.warnings()).singleElement().asString().contains("(1 " + kind + ")", "x 17, y 3");
            assertThat(good.sum().pixels()).isEqualTo(SIDE * SIDE - 1);
            assertThat(Arrays.stream(good.sum().counts()).sum()).isCloseTo(399 * 3300, withinPercentage(0.3));
        }
    }

    @Test
    void badPixelsAreNaNAndSpoilNoOther() throws IOException {
        try (Dataset dataset = write(ValueType.FLOAT64, (x, y, counts) -> {
            if (y == 0 && x < 3) {
                Arrays.fill(counts, x == 0 ? Double.NaN : 65_535);
            }
        })) {
            FitResult result = XrfFit.fit(dataset, settings("Fe,Cu").with(FitOption.CHI_SQUARE, true));

            double[] iron = result.areas("Fe_K").toDoubles();
            assertThat(Arrays.stream(iron, 0, 3)).allMatch(area -> area.isNaN());
            assertThat(result.uncertainties("Fe_K").get(1)).isNaN();
            assertThat(result.chiSquare().orElseThrow().get(1)).isNaN();
            assertThat(Arrays.stream(iron).skip(3).sum()).isCloseTo(397 * 2000, withinPercentage(0.5));
            assertThat(result.result().warnings())
                    .singleElement()
                    .asString()
                    .startsWith("3 bad pixels were left out of the fit (2 saturated, 1 not finite)");

            SpectrumFit region = XrfFit.fitRegion(dataset, Region.rectangle(1, 0, 10, 10), settings("Fe,Cu"));
            assertThat(region.group("Fe_K").area()).isCloseTo(98 * 2000, withinPercentage(1));
            assertThat(region.warnings()).singleElement().asString().startsWith("2 bad pixels");
        }
    }

    @Test
    void aMetalSpeckAndAStrobeInEveryPixelAreNoFaults() throws IOException {
        try (Dataset dataset = write(ValueType.UINT16, (x, y, counts) -> {
            if (x == 5 && y == 5) {
                Arrays.setAll(counts, c -> Math.round(SPECK[c]));
            }
            counts[2] = 5000;
        })) {
            FitResult result = XrfFit.fit(dataset, settings("Fe,Cu"));

            assertThat(result.areas("Cu_K").get(5 * SIDE + 5)).isCloseTo(330_000, withinPercentage(1));
            assertThat(result.result().warnings()).noneMatch(warning -> warning.contains("bad pixel"));
        }
    }

    private static Consumer<double[]> each(IntToDoubleFunction count) {
        return counts -> Arrays.setAll(counts, count);
    }

    private Dataset write(ValueType type, SimulatedScan.Mishap mishap) throws IOException {
        Scan scan = Scan.of(SIDE, SIDE, CHANNELS, type).withAxis(ROUGH_AXIS);
        return SimulatedScan.write(
                folder.resolve("scan.csid"), scan, (x, y, detector) -> USUAL, (x, plane) -> 1, mishap);
    }
}
