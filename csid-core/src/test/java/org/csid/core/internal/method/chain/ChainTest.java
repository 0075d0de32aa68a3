package org.csid.core.internal.method.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.csid.core.Dataset;
import org.csid.core.Progress;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.convert.ScanWriter;
import org.csid.core.internal.access.Datasets;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.MapName;
import org.csid.core.internal.method.PixelFunction;
import org.csid.core.internal.method.PixelwiseStep;
import org.csid.core.internal.method.Step;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.result.Plot;
import org.csid.core.result.Quantity;
import org.csid.core.result.Result;
import org.csid.core.result.ResultMap;
import org.csid.format.Axis;
import org.csid.format.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChainTest {
    private static final int ROWS = 18;
    private static final int COLUMNS = 35;
    private static final double[] DESCENDING = {9, 7, 4, 3};

    @TempDir
    private Path folder;

    /**
     * Takes the value at the lowest x from all others, maps it, and refuses a negative one. With a negative factor it
     * stands for a fit that converges only up to 600.
     */
    record Level(double factor) implements PixelwiseStep, PixelFunction {
        @Override
        public StepOutput apply(Curve curve) {
            double[] y = curve.y().clone();
            apply(y, new double[1]);
            return StepOutput.of(
                    curve.withY(y),
                    curve,
                    List.of(Quantity.of("level", "", Values.of(y))),
                    JsonNodeFactory.instance.objectNode(),
                    () -> new Plot("", "", List.of()));
        }

        @Override
        public PixelFunction prepare(Curve mean) {
            return this;
        }

        @Override
        public List<MapName> maps() {
            return List.of(new MapName("lowest", ""));
        }

        @Override
        public boolean apply(double[] y, double[] values) {
            values[0] = y[0];
            if (y[0] < 0) {
                throw new UnusableSpectrumException("It starts below zero.");
            }
            Arrays.setAll(y, i -> factor * (y[i] - values[0]));
            return factor > 0 || values[0] <= 600;
        }
    }

    /** Pixel p holds p + x, but for one that is NaN, one that is negative and one that was not measured. */
    private Dataset scan() {
        double[] cube = new double[ROWS * COLUMNS * 4];
        Arrays.setAll(cube, i -> Math.floorDiv(i, 4) + DESCENDING[i % 4]);
        cube[4 * 5 + 1] = Double.NaN;
        cube[4 * 6 + 3] = -1;
        return Dataset.open(ScanWriter.of(Values.of(cube, ROWS, COLUMNS, 4))
                .axis(Axis.listed(DESCENDING, "eV"))
                .measured((x, y) -> x != 7 || y != 0)
                .write(folder.resolve("scan.csid")));
    }

    @Test
    void curvesComeBackInTheOrderOfTheInput() {

        Result result = new Chain(List.of(new Level(2), new Level(3)))
                .apply(Axis.listed(DESCENDING, "eV"), Values.of(new double[] {5, 4, 3, 1}), Map.of(), List.of());
        assertThat(result.curves().get(0).axis().values().toDoubles()).containsExactly(DESCENDING);
        assertThat(result.curves().get(0).members().get(0).values().toDoubles()).containsExactly(24, 18, 12, 0);
    }

    @Test
    void pixelsThatFailAreNanAndCounted() {
        Path output = folder.resolve("level.csid");
        Result result;
        try (Dataset scan = scan()) {
            result = new Chain(List.of(new Level(2), new Level(3)))
                    .applyToPixels(Datasets.view(scan), Optional.of(new CubeOutput(output, false)));
        }
        assertThat(result.report()).contains("\"failedPixels\":2");
        assertThat(result.warnings()).singleElement().asString().contains("2 of the 629", "below zero");
        assertThat(result.maps()).extracting(ResultMap::name).containsExactly("lowest", "lowest_step2");
        Values lowest = result.maps().get(0).values();
        try (Dataset derived = Dataset.open(output)) {
            derived.verify();
            assertThat(derived.missingPixels()).isOne();
            assertThat(derived.scan().metadata().get(DerivedCube.STEPS)).contains("\"factor\":3.0");
            for (int pixel = 0; pixel < ROWS * COLUMNS; pixel++) {
                double[] spectrum =
                        derived.spectrum(pixel % COLUMNS, pixel / COLUMNS).toDoubles();
                if (pixel >= 5 && pixel <= 7) {
                    assertThat(lowest.get(pixel)).isNaN();
                    assertThat(spectrum).containsOnly(pixel == 7 ? 0 : Double.NaN);
                } else {
                    assertThat(lowest.get(pixel)).isEqualTo(pixel + 3);
                    assertThat(spectrum).containsExactly(36, 24, 6, 0);
                }
            }
        }
    }

    /** The lowest values run up to 632. A decomposition passes over the pixels more than once. */
    @Test
    void pixelsThatDoNotConvergeAreKeptAndCountedOnce() {
        Step pca = Chain.parse("[{\"method\": \"pca\", \"components\": 1}]", "steps")
                .last();
        double[] cube = new double[ROWS * COLUMNS * 4];
        Arrays.setAll(cube, i -> Math.floorDiv(i, 4) + 3 + (i % 4) * (1 + i % 7));
        Path file = ScanWriter.of(Values.of(cube, ROWS, COLUMNS, 4)).write(folder.resolve("scan.csid"));
        try (Dataset scan = Dataset.open(file)) {
            for (Step last : List.of(new Level(1), pca)) {
                Result result =
                        new Chain(List.of(new Level(-1), last)).applyToPixels(Datasets.view(scan), Optional.empty());
                assertThat(result.warnings()).anyMatch(text -> text.contains("did not converge in 32 of the 630"));
                assertThat(result.maps().get(0).values().get(629)).isEqualTo(632);
            }
        }
    }

    @Test
    void aCancelledRunLeavesNoCube() {
        Path output = folder.resolve("level.csid");
        var cancelsOnceBegun = new Progress() {
            private volatile boolean begun;

            @Override
            public void report(double fraction) {
                begun |= fraction > 0.1;
            }

            @Override
            public boolean isCancelled() {
                return begun;
            }
        };
        try (Dataset scan = scan()) {
            assertThatThrownBy(() -> new Chain(List.of(new Level(1)))
                            .applyToPixels(
                                    Datasets.view(scan.with(cancelsOnceBegun)),
                                    Optional.of(new CubeOutput(output, false))))
                    .isInstanceOf(CancellationException.class);
        }
        assertThat(folder.toFile().list()).containsExactly("scan.csid");
    }

    @Test
    void everyStepTakesARangeAndEverySpellingOfAChoice() {
        String steps = """
        [{"method": "deglitch", "range": [1, 2]}, {"method": "peaks", "shape": "pseudoVoigt"}]""";
        assertThat(Chain.parse(steps, "steps").toJson().toString())
                .contains("\"from\":1.0,\"to\":2.0", "\"shape\":\"pseudo_voigt\"");
    }

    @Test
    void refusesNanAndDisorderByPlace() {
        assertThatThrownBy(() -> Curve.of(new double[] {1, 2, 3}, new double[] {1, Double.NaN, 1}, ""))
                .hasMessageContaining("NaN at 2.0");
        assertThatThrownBy(() -> Curve.of(new double[] {1, 3, 2, 4}, new double[4], ""))
                .hasMessageContaining("point 3 is at 2.0");
    }
}
