package org.csid.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.csid.core.analysis.Analysis;
import org.csid.core.convert.ScanWriter;
import org.csid.core.export.Cube;
import org.csid.core.internal.scan.ScanView;
import org.csid.core.result.Result;
import org.csid.core.xrf.FitOption;
import org.csid.core.xrf.FitSettings;
import org.csid.core.xrf.XrfFit;
import org.csid.format.Axis;
import org.csid.format.Detector;
import org.csid.format.PixelSize;
import org.csid.format.Plane;
import org.csid.format.Rectangle;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Queries, exports, methods and the fit know nothing of files: another store gives them the same answers. */
class TileStoreTest {
    private static final int ROWS = 19;
    private static final int COLUMNS = 23;
    private static final int CHANNELS = 150;
    private static final Region TRIANGLE = Region.polygon(new double[] {1, 22, 3}, new double[] {0, 4, 19});

    @TempDir
    static Path folder;

    private static Dataset file;
    private static Dataset memory;

    @BeforeAll
    static void makeBoth() {
        var random = new Random(1);
        Axis axis = Axis.linear(5, 0.02, "keV");
        List<Values> cubes = List.of(ironPeak(random), ironPeak(random));
        double[] factors = random.doubles(ROWS * COLUMNS, 1, 1.5).toArray();
        factors[40] = 0;
        BiPredicate<Integer, Integer> measured = (x, y) -> y < ROWS - 1 || x < 9;
        file = Dataset.open(ScanWriter.of(new Detector("a", axis), cubes.get(0))
                .addDetector(new Detector("b", axis), cubes.get(1))
                .addPlane(new Plane("dead_time_factor", ""), factors)
                .pixelSize(new PixelSize(0.5, 0.25, "mm"))
                .measured(measured)
                .write(folder.resolve("scan.csid")));
        memory = new Dataset(ScanView.of(new MemoryStore(file.scan(), cubes, List.of(factors), measured)));
    }

    @AfterAll
    static void close() {
        file.close();
    }

    @ParameterizedTest(name = "detector {0}, corrected {1}")
    @CsvSource({"-1, false", "-1, true", "1, false", "1, true"})
    void queriesAgree(int detector, boolean corrected) {
        List<Function<Dataset, Values>> queries = List.of(
                scan -> scan.spectrum(8, 18),
                scan -> scan.spectra(List.of(new Pixel(22, 18), new Pixel(0, 0))),
                scan -> scan.block(3, 2, 19, 17),
                scan -> scan.sum(Region.all()),
                scan -> scan.sum(TRIANGLE),
                scan -> scan.max(Region.all()),
                scan -> scan.mean(TRIANGLE),
                scan -> scan.image(new ChannelRange(60, 80)),
                scan -> scan.totalCounts(new CropAndBin(Optional.of(new Rectangle(2, 3, 20, 16)), 3)));
        UnaryOperator<Dataset> view =
                scan -> (detector < 0 ? scan : scan.detector(detector)).withDeadTimeCorrection(corrected);
        queries.forEach(query ->
                assertAlike(query.apply(view.apply(memory)), query.apply(view.apply(file)), corrected ? 1e-9 : 0));
    }

    @Test
    void aStoreReportsItsOwnVersion() {
        assertThat(memory.formatVersion()).isEqualTo(7);
        assertThat(memory.toJson()).contains("\"formatVersion\":7", "\"missingPixels\":14");
    }

    @Test
    void theStreamedCubeIsTheSame() throws IOException {
        var streamed = new ByteArrayOutputStream();
        Cube.of(memory.detector(0)).write(streamed);
        assertThat(Values.wrapBytes(ValueType.UINT16, ByteBuffer.wrap(streamed.toByteArray()), ROWS, COLUMNS, CHANNELS))
                .isEqualTo(file.detector(0).block(0, 0, COLUMNS, ROWS));
    }

    @Test
    void fitsAndMethodsAgreeAndKeepThePixelSizeAndTheWarning() {
        FitSettings iron =
                FitSettings.ofElements("Fe").with(FitOption.DRIFT, false).with(FitOption.PILE_UP, false);
        List<Function<Dataset, Result>> works = List.of(
                scan -> XrfFit.fit(scan, iron).result(),
                scan -> Analysis.parse("[{\"method\": \"baseline\", \"width\": 20}]")
                        .run(scan)
                        .result());
        for (Function<Dataset, Result> work : works) {
            Result result = work.apply(memory.withDeadTimeCorrection(true));
            assertAlike(
                    result.maps().get(0).values(),
                    work.apply(file.withDeadTimeCorrection(true)).maps().get(0).values(),
                    1e-2);
            assertThat(result.pixelSize()).contains(new PixelSize(0.5, 0.25, "mm"));
            assertThat(result.source()).isEqualTo("scan.csid");
            assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("In 1 of the scan's pixels"));
        }
    }

    private static void assertAlike(Values found, Values expected, double tolerance) {
        assertThat(found.type()).isEqualTo(expected.type());
        assertThat(found.shape()).isEqualTo(expected.shape());
        assertThat(expected.toDoubles()).matches(values -> Arrays.stream(values).anyMatch(value -> value > 0));
        assertThat(found.toDoubles()).containsExactly(expected.toDoubles(), within(tolerance));
    }

    private static Values ironPeak(Random random) {
        long[] counts = new long[ROWS * COLUMNS * CHANNELS];
        Arrays.setAll(
                counts,
                i -> random.nextInt(3)
                        + (long) (40 * random.nextDouble() * Math.exp(-Math.pow((i % CHANNELS - 70) / 4.5, 2))));
        return Values.wrap(ValueType.UINT16, counts, ROWS, COLUMNS, CHANNELS);
    }
}
