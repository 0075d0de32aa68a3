package org.csid.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.csid.core.convert.ScanWriter;
import org.csid.core.internal.array.Npy;
import org.csid.core.xrf.FitSettings;
import org.csid.format.Axis;
import org.csid.format.Codec;
import org.csid.format.CsidException;
import org.csid.format.Detector;
import org.csid.format.Plane;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.csid.spark.internal.job.Submit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The finished jar on a cluster. One class, since starting that takes longer than any of the tests. */
class SparkIT {
    private static final String ROOT = System.getProperty("csid.root");
    private static final int ROWS = 20;
    private static final int COLUMNS = 37;
    private static final int CHANNELS = 5;

    @TempDir
    private static Path folder;

    private static SparkSession spark;

    @BeforeAll
    static void start() throws IOException {
        spark = Cluster.start(folder);
        ScanWriter.of(ramp(ValueType.UINT16))
                .addDetector(new Detector("second", Axis.CHANNELS), ramp(ValueType.UINT16))
                .addPlane(
                        new Plane("dead_time_factor", ""),
                        IntStream.range(0, ROWS * COLUMNS)
                                .mapToDouble(i -> 1 + i)
                                .toArray())
                .measured(SparkIT::isMeasured)
                .codec(Codec.NIBBLE)
                .write(place("ramps/pair.csid"));
        ScanWriter.of(ramp(ValueType.FLOAT32)).write(place("ramps/deeper/floats.csid"));
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    @Test
    void theJarHasNoClassThatCouldClashWithSparks() throws IOException {
        try (var jar = new ZipFile(Cluster.JAR.toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
                    .contains("org/csid/shaded/net/jpountz/lz4/LZ4Factory.class")
                    .allMatch(name -> name.startsWith("org/csid/") && !name.contains("netty"));
        }
    }

    @Test
    void readsEachMeasuredPixelOnce() {
        Dataset<Row> table = read().option("tilesPerPartition", 4).load("viewfs:///store/ramps/pair.csid");
        assertThat(table.rdd().getNumPartitions()).isEqualTo(2);
        List<Row> rows = table.collectAsList();
        assertThat(pixels(rows)).containsExactlyInAnyOrderElementsOf(pixels(SparkIT::isMeasured));
        for (Row row : rows) {
            assertCounts(row, 2);
            assertThat(row.getJavaMap(5)).isEqualTo(Map.of("dead_time_factor", 1.0 + index(row)));
        }
    }

    @Test
    void readsManyFilesAndTakesOptions() {
        List<Row> rows = read().option("detector", 0)
                .load(folder + "/ramps/deeper", folder + "/ramps/p*")
                .collectAsList();
        assertThat(rows).hasSize(ROWS * COLUMNS + pixels(SparkIT::isMeasured).size());
        assertThat(rows.get(0).getString(0)).endsWith("floats.csid");
        rows.forEach(row -> assertCounts(row, 1));
        assertThat(read().option("deadTime", true)
                        .load(folder + "/ramps/pair.csid")
                        .collectAsList())
                .isNotEmpty()
                .allSatisfy(row -> assertCounts(row, 2 * (1 + index(row))));
    }

    @Test
    void filtersOnXAndYLeaveTilesOut() {
        assertFilter("x >= 15 and x <= 16 and y > 15", 2, (x, y) -> x >= 15 && x <= 16 && y > 15);
        assertFilter("x in (17, 30) and y < 16", 1, (x, y) -> (x == 17 || x == 30) && y < 16);
        assertFilter("(x = 33 and y = 2) or (x = 36 and y = 19)", 2, (x, y) -> x == 33 && y == 2 || x == 36 && y == 19);
        assertFilter("x < 2 or y != 1", 6, (x, y) -> x < 2 || y != 1);
        assertFilter("x > 2147483647", 0, (x, y) -> false);
    }

    @Test
    void spectraAreReadOnlyIfSelectedAndThenChecked() throws IOException {
        Path file = ScanWriter.of(simulated(1)).write(place("damaged/scan.csid"));
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 3] ^= 1;
        Files.write(file, bytes);
        Dataset<Row> table = read().load(file.toString());
        assertThat(table.select("x", "total").collectAsList()).hasSize(ROWS * COLUMNS);
        assertThatThrownBy(() -> table.select("spectrum").collectAsList())
                .hasMessageContainingAll("scan.csid", "damaged");
    }

    @Test
    void refusesWhatItCannotGiveExactly() throws IOException {
        Path huge = ScanWriter.of(Values.wrap(ValueType.UINT64, new long[] {-1}, 1, 1, 1))
                .write(place("odd/huge.csid"));
        Files.writeString(place("odd/text.csid"), "This is no scan.");
        assertThatThrownBy(() -> read().load(folder + "/none/*")).hasMessageContaining("no .csid file");
        assertThatThrownBy(() -> read().load(folder + "/odd"))
                .isInstanceOf(CsidException.class)
                .hasMessageContaining("text.csid");
        Dataset<Row> table = read().option("skipUnreadable", true).load(folder + "/odd");
        assertThatThrownBy(() -> table.select("spectrum").collectAsList()).hasMessageContaining("18446744073709551615");
        ScanWriter.of(ramp(ValueType.UINT16)).replace(true).write(huge);
        assertThatThrownBy(() -> table.select("x").collectAsList()).hasMessageContaining("has changed");
    }

    @Test
    void convertsWhatItCanAndKeepsWhatIsDone() throws IOException {
        for (String name : List.of("2024/scan.npy", "2025/scan.npy", "2025/twin.npy", "2025/twin.bin")) {
            writeNpy("raw/" + name, ramp(ValueType.UINT16));
        }
        Files.writeString(place("raw/2025/bad.npy"), "This is no scan.");
        Files.copy(Path.of(ROOT, "csid-core/src/test/resources/hdf5-layouts/nxdata.h5"), place("raw/2025/nexus.h5"));
        String[] command = {
            "convert",
            "viewfs:///store/raw/*/*",
            "viewfs:///store/lost",
            "-o",
            "viewfs:///store/csid",
            "--verify",
            "--channel-axis=last"
        };
        assertThat(submit(1, command))
                .containsExactly(
                        "lost failed",
                        "scan.npy written",
                        "bad.npy failed",
                        "nexus.h5 written",
                        "scan.npy written",
                        "twin.bin failed",
                        "twin.npy failed");
        assertIsRamp("csid/2024/scan.csid");
        assertIsRamp("csid/2025/scan.csid");
        assertThat(folder.resolve("csid/2025")).isDirectoryNotContaining("glob:**.part*");
        assertThat(submit(0, "convert", folder + "/raw/*/scan.npy", "-o", folder + "/csid"))
                .containsExactly("scan.npy kept", "scan.npy kept");
    }

    @Test
    void aTaskIsRetriedAfterItsExecutorDies() throws IOException {
        List<String> scans =
                List.of(writeNpy("once/scan.npy", ramp(ValueType.UINT16)).toString());
        Path evidence = folder.resolve("died");
        Row row = CsidJobs.convert(spark, scans, folder + "/retried", Mishaps.executorDiesOnce(evidence.toFile()))
                .collectAsList()
                .get(0);
        assertThat(row.getString(2)).isEqualTo("written");
        assertThat(evidence).exists();
        assertThat(folder.resolve("retried").toFile().list()).containsExactly("scan.csid");
        assertIsRamp("retried/scan.csid");
    }

    @Test
    void aScanThatKillsEveryAttemptDoesNotFailTheJob() throws IOException {
        writeNpy("always/good.npy", ramp(ValueType.UINT16));
        writeNpy("always/killer.npy", Values.wrap(ValueType.UINT16, new long[28], 2, 2, 7));
        List<Row> rows = CsidJobs.convert(
                        spark, List.of(folder + "/always/*"), folder + "/survived", Mishaps.everyAttemptDiesAt(7))
                .collectAsList();
        assertThat(rows).extracting(row -> row.getString(2)).containsExactly("written", "failed");
        assertThat(rows.get(1).getString(3)).startsWith("3 attempts");
    }

    @Test
    void fitsGiveTheMapsOfTheCommandLine() throws Exception {
        for (int seed = 1; seed <= 2; seed++) {
            ScanWriter.of(simulated(seed)).axis(Axis.linear(0, 0.02, "keV")).write(place("xrf/" + seed + ".csid"));
        }
        Files.writeString(place("xrf/bad.csid"), "This is no scan.");
        String model = Files.writeString(
                        place("model.json"), "{\"elements\": [\"Fe\", \"Cu\"], \"beam\": 12, \"air\": 1.5}")
                .toString();
        assertThat(submit(1, "fit", "viewfs:///store/xrf", "-o", "viewfs:///store/maps", "--config", model))
                .containsExactly("1.csid written", "2.csid written", "bad.csid failed");
        for (int seed = 1; seed <= 2; seed++) {
            Path expected = place("expected/" + seed + ".h5");
            csid("fit", folder + "/xrf/" + seed + ".csid", "--config", model, "-o", expected.toString());
            assertThat(folder.resolve("maps/" + seed + ".h5")).hasSameBinaryContentAs(expected);
        }
        // A plot needs the font and the relocated library that reads it.
        List<String> one = List.of(folder + "/xrf/1.csid");
        CsidJobs.fit(
                spark, one, folder + "/maps", "png", FitSettings.ofElements("Fe,Cu"), dataset -> dataset.detector(0));
        assertThat(folder.resolve("maps/1.png")).isNotEmptyFile();
    }

    private static DataFrameReader read() {
        return spark.read().format("csid");
    }

    /** Returns each input's name and status. */
    private static List<String> submit(int status, String... args) {
        var out = new StringWriter();
        assertThat(Submit.run(new PrintWriter(out), args)).as(out::toString).isEqualTo(status);

        return out.toString()
                .lines()
                .map(line -> line.split("\t"))
                .map(cells -> cells[0].replaceFirst(".*/", "") + " " + cells[2])
                .toList();
    }

    private static void csid(String... args) throws Exception {
        var command = new ArrayList<>(
                List.of(System.getProperty("java.home") + "/bin/java", "-jar", ROOT + "/csid-tools/target/csid.jar"));
        command.addAll(List.of(args));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
    }

    private static void assertFilter(String condition, int tiles, BiPredicate<Integer, Integer> selects) {
        Dataset<Row> table = read().option("tilesPerPartition", 1)
                .load(folder + "/ramps/pair.csid")
                .where(condition);
        assertThat(table.queryExecution().toRdd().getNumPartitions())
                .as(condition)
                .isBetween(tiles, Math.max(1, tiles));
        List<Row> rows = table.collectAsList();
        assertThat(pixels(rows)).containsExactlyInAnyOrderElementsOf(pixels(selects.and(SparkIT::isMeasured)));
        rows.forEach(row -> assertCounts(row, 2));
    }

    private static void assertCounts(Row row, int factor) {
        double[] expected = IntStream.range(0, CHANNELS)
                .mapToDouble(i -> factor * (index(row) * CHANNELS + i))
                .toArray();
        assertThat(row.<Number>getList(4).stream()
                        .mapToDouble(Number::doubleValue)
                        .toArray())
                .isEqualTo(expected);
        assertThat(row.<Number>getAs("total").doubleValue())
                .isEqualTo(Arrays.stream(expected).sum());
    }

    private static void assertIsRamp(String name) {
        try (var dataset = org.csid.core.Dataset.open(folder.resolve(name))) {
            assertThat(dataset.block(0, 0, COLUMNS, ROWS)).isEqualTo(ramp(ValueType.UINT16));
        }
    }

    private static int index(Row row) {
        return row.getInt(2) * COLUMNS + row.getInt(1);
    }

    private static List<Integer> pixels(List<Row> rows) {
        return rows.stream().map(SparkIT::index).toList();
    }

    private static List<Integer> pixels(BiPredicate<Integer, Integer> selects) {
        return IntStream.range(0, ROWS * COLUMNS)
                .filter(i -> selects.test(i % COLUMNS, i / COLUMNS))
                .boxed()
                .toList();
    }

    /** Leaves out scattered pixels, and all of the fourth tile. */
    private static boolean isMeasured(int x, int y) {
        return (x + y) % 11 != 3 && (x >= 16 || y < 16);
    }

    private static Values ramp(ValueType type) {
        long[] words =
                LongStream.range(0, ROWS * COLUMNS * CHANNELS).map(type::wordOf).toArray();
        return Values.wrap(type, words, ROWS, COLUMNS, CHANNELS);
    }

    /** Noisy lines of iron, which grow to the right, and of copper, which grow downwards, at 20 eV a channel. */
    private static Values simulated(int seed) {
        var random = new Random(seed);
        int channels = 512;
        long[] counts = new long[ROWS * COLUMNS * channels];
        Arrays.setAll(counts, i -> {
            double energy = 0.02 * (i % channels);
            double iron = (line(energy, 6.40) + 0.13 * line(energy, 7.06)) * (i / channels % COLUMNS);
            double copper = (line(energy, 8.04) + 0.13 * line(energy, 8.90)) * (i / channels / COLUMNS);
            double mean = 3 + 10 * seed * iron + 20 * copper;
            return Math.max(0, Math.round(mean + Math.sqrt(mean) * random.nextGaussian()));
        });
        return Values.wrap(ValueType.UINT32, counts, ROWS, COLUMNS, channels);
    }

    private static double line(double energy, double centre) {
        return Math.exp(-0.5 * Math.pow((energy - centre) / 0.07, 2));
    }

    private static Path writeNpy(String name, Values cube) throws IOException {
        try (OutputStream out = Files.newOutputStream(place(name))) {
            Npy.write(cube, out);
        }
        return folder.resolve(name);
    }

    private static Path place(String name) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return folder.resolve(name);
    }
}
