package org.csid.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.csid.format.Scan;
import org.csid.format.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of version 1 must open for ever. If a test here fails, mend the code: the files are never written again. */
class FrozenFilesTest {
    private static final Path ROOT = Path.of(System.getProperty("csid.root"));
    private static final Path FROZEN = ROOT.resolve("csid-core/src/test/resources/frozen");
    private static final Path VERSION_1 = FROZEN.resolve("v1");

    /** What {@code cat *.csid | sha256sum} prints in the C locale. */
    private static final String VERSION_1_SHA_256 = "49d2c3bfc9500f539c3648a3b84eba23ff2b0860e980f425d4aa2124f6d9d3fe";

    @Test
    void theFilesAreThoseThatWereFrozen() throws Exception {
        var digest = MessageDigest.getInstance("SHA-256");
        for (String name :
                FrozenScan.all().stream().map(FrozenScan::fileName).sorted().toList()) {
            digest.update(Files.readAllBytes(VERSION_1.resolve(name)));
        }
        assertThat(HexFormat.of().formatHex(digest.digest()))
                .as("A frozen file has changed. Restore it from Git.")
                .isEqualTo(VERSION_1_SHA_256);
    }

    @Test
    void theVersionThatIsWrittenHasFrozenFiles(@TempDir Path folder) {
        try (Dataset dataset = Dataset.open(FrozenScan.all().get(0).writeInto(folder))) {
            assertThat(FROZEN.resolve("v" + dataset.formatVersion())).isNotEmptyDirectory();
        }
    }

    @ParameterizedTest
    @MethodSource("org.csid.core.FrozenScan#all")
    void aFrozenFileHoldsItsScan(FrozenScan frozen) {
        try (Dataset dataset = Dataset.open(VERSION_1.resolve(frozen.fileName()))) {
            dataset.verify();
            Scan scan = dataset.scan();
            assertThat(scan).isEqualTo(frozen.scan());
            assertThat(dataset.formatVersion()).isEqualTo(1);
            assertThat(dataset.codec()).isEqualTo(frozen.codec());
            for (int plane = 0; plane < scan.planes().size(); plane++) {
                assertThat(dataset.plane(scan.planes().get(plane).name()).toDoubles())
                        .isEqualTo(frozen.plane(plane));
            }
            for (int detector = 0; detector < scan.detectors().size(); detector++) {
                Values cube = frozen.cube(detector);
                checkSpectra(dataset.detector(detector), frozen, cube);
                checkSummaries(dataset.detector(detector), frozen, cube.toDoubles());
            }
        }
    }

    /** A whole tile and a single pixel are decoded in different ways. */
    private static void checkSpectra(Dataset dataset, FrozenScan frozen, Values cube) {
        Scan scan = dataset.scan();
        long[] expected = words(cube);
        assertThat(words(dataset.block(0, 0, scan.columns(), scan.rows()))).isEqualTo(expected);
        for (int pixel = 0; pixel < scan.pixels(); pixel++) {
            int x = pixel % scan.columns();
            int y = pixel / scan.columns();
            assertThat(dataset.isMeasured(x, y)).isEqualTo(frozen.isMeasured(x, y));
            assertThat(words(dataset.spectrum(x, y)))
                    .isEqualTo(Arrays.copyOfRange(expected, pixel * scan.channels(), (pixel + 1) * scan.channels()));
        }
    }

    private static void checkSummaries(Dataset dataset, FrozenScan frozen, double[] cube) {
        Scan scan = dataset.scan();
        int channels = scan.channels();
        List<double[]> byChannel = IntStream.range(0, channels)
                .mapToObj(c -> IntStream.range(0, scan.pixels())
                        .filter(pixel -> frozen.isMeasured(pixel % scan.columns(), pixel / scan.columns()))
                        .mapToDouble(pixel -> cube[pixel * channels + c])
                        .toArray())
                .toList();
        assertThat(dataset.max(Region.all()).toDoubles())
                .isEqualTo(byChannel.stream()
                        .mapToDouble(values -> DoubleStream.of(values).max().orElse(0))
                        .toArray());
        // Sums of extreme values are exact in a double only for narrow integers. Python checks the others.
        if (frozen.kind() != FrozenScan.Kind.VALUES
                || (!frozen.type().isFloat() && frozen.type().bytes() < 8)) {
            assertThat(dataset.sum(Region.all()).toDoubles())
                    .isEqualTo(byChannel.stream()
                            .mapToDouble(values -> DoubleStream.of(values).sum())
                            .toArray());
            assertThat(dataset.totalCounts().toDoubles())
                    .isEqualTo(IntStream.range(0, scan.pixels())
                            .mapToDouble(pixel -> Arrays.stream(cube, pixel * channels, (pixel + 1) * channels)
                                    .sum())
                            .toArray());
        }
    }

    private static long[] words(Values values) {
        return IntStream.range(0, values.size()).mapToLong(values::word).toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"values", "coverage", "damage"})
    void thePythonReaderReadsTheFrozenFiles(String check) throws Exception {
        assertThat(python(check, VERSION_1)).contains("blank-nibble-int16.csid");
    }

    /** The writer may come to choose other bytes, but only ones that the specification explains. */
    @Test
    void thePythonReaderReadsWhatIsWrittenToday(@TempDir Path folder) throws Exception {
        FrozenScan.all().forEach(frozen -> frozen.writeInto(folder));
        assertThat(python("values", folder)).hasLineCount(FrozenScan.all().size());
    }

    private static String python(String check, Path folder) throws IOException, InterruptedException {
        return Python.run("numpy", "check_frozen.py", check, folder.toString());
    }
}
