package org.csid.core.internal.source.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.csid.core.Dataset;
import org.csid.core.SharedData;
import org.csid.core.convert.ChannelAxis;
import org.csid.core.convert.ConvertReport;
import org.csid.core.convert.Converter;
import org.csid.core.convert.Cubes;
import org.csid.format.Detector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are those of make_edf_fixtures.py. */
class EdfDialectsTest {
    private static final Path FIXTURES = Path.of("src/test/resources/edf");

    @TempDir
    Path scan;

    @TempDir
    Path outputs;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "frames.edf.gz",
                "frames.edf.bz2",
                "frames.edf",
                "gzip-frames.edf",
                "zlib-frames.edf",
                "bzip2-frames.edf",
                "offset-frames.edf"
            })
    void readsTheRamp(String name) {
        assertThat(convert(FIXTURES.resolve(name)).warnings()).isEmpty();
        Cubes.assertRamp(output(), 3, 4, 5);
    }

    @Test
    void readsByteOffsetsOfEveryWidth() {
        convert(FIXTURES.resolve("offset-steps.edf"));
        assertThat(Cubes.read(output()).toDoubles()).startsWith(-3, 200, -40000, 0x1p40, 7, -3);
    }

    @Test
    void keepsWhatIsLeftOfACompressedFrame() throws IOException {
        byte[] whole = Files.readAllBytes(FIXTURES.resolve("offset-frames.edf"));
        Path cut = Files.write(scan.resolve("cut.edf"), Arrays.copyOf(whole, whole.length - 6));
        assertThat(convert(cut).missingPixels()).isEqualTo(2);
        assertThat(Cubes.read(output()).toDoubles()).containsSequence(49, 50, 0);
    }

    @Test
    void followsAHeaderToTheFileBesideIt() throws IOException {
        Files.write(scan.resolve("data.bin"), new byte[] {9, 9, 1, 2, 3, 4, 5, 6, 9});
        convert(Files.writeString(
                scan.resolve("scan.ehf"),
                "{\nDataType=Unsigned8;Dim_1=3;Dim_2=2;EDF_BinarySize=0;"
                        + "EDF_BinaryFileName=C:\\old\\data.bin;EDF_BinaryFilePosition=2;}\n"));
        Cubes.assertRamp(output(), 1, 2, 3);
    }

    /** The sums are fabio's. */
    @ParameterizedTest
    @CsvSource({"face.edf.gz, 10034", "i01f0001.edf.bz2, 70339067", "medipix.edf, 3525534"})
    void readsFilesFromElsewhere(String name, double sum) {
        convert(SharedData.path("edf/" + name));
        assertThat(Arrays.stream(Cubes.read(output()).toDoubles()).sum()).isEqualTo(sum);
    }

    @Test
    void stacksAnImageForEachChannel() throws IOException {
        Converter converter = Converter.from(copy("images"))
                .channelAxis(ChannelAxis.FIRST)
                .verify(true)
                .replace(true);
        assertThat(converter.write(output()).warnings()).isEmpty();
        Cubes.assertRamp(output(), 3, 4, 5);

        Files.delete(scan.resolve("fe_7110.edf"));
        assertThat(converter.plan().warnings()).singleElement().asString().contains("unevenly", "fe_7115");
        Files.write(scan.resolve("fe_7110.edf"), Cubes.line(1, 4, 3));
        assertThatThrownBy(converter::plan).hasMessageContainingAll("fe_7110", "4 x 3");
    }

    @Test
    void joinsAnXiaSet() {
        assertThat(convert(FIXTURES.resolve("xia")).warnings()).isEmpty();
        try (Dataset dataset = Dataset.open(output())) {
            assertThat(dataset.scan().detectors()).extracting(Detector::name).containsExactly("xia01", "xia04");
            assertThat(dataset.spectrum(3, 2).get(4)).isEqualTo(6060);
            assertThat(dataset.detector(1).spectrum(0, 0).get(1)).isEqualTo(200);
            assertThat(dataset.plane("live_time.0").toDoubles()).startsWith(0.1, 0.101);
            assertThat(dataset.plane("live_time.1").toDoubles()).startsWith(0.4, 0.401);
            assertThat(dataset.plane("input_rate.0").get(8)).isEqualTo(1002);
            assertThat(dataset.plane("output_rate.1").get(8)).isEqualTo(3000);
            assertThat(dataset.plane("zap_i0").toDoubles()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
        }
    }

    @Test
    void picksOneDetectorOrTheSum() {
        Converter converter = Converter.from(FIXTURES.resolve("xia"));
        converter.scan("xia04").write(output());
        try (Dataset dataset = Dataset.open(output())) {
            assertThat(dataset.spectrum(0, 0).get(0)).isEqualTo(100);
            assertThat(dataset.plane("live_time.0").get(0)).isEqualTo(0.4);
        }
        assertThat(converter.scan("xiaS0").plan().files()).isEqualTo(3);
    }

    @Test
    void marksWhatAnXiaSetLacks() throws IOException {
        Files.delete(copy("xia").resolve("m_xia01_0001_0000_0001.edf"));
        Files.delete(scan.resolve("m_xiast_0001_0000_0000.edf"));
        ConvertReport report = convert(scan);
        assertThat(report.missingPixels())
                .isEqualTo(4)
                .isEqualTo(Converter.from(scan).plan().missingPixels());
        assertThat(report.warnings()).hasSize(2).allMatch(warning -> warning.contains("missing"));
        try (Dataset dataset = Dataset.open(output())) {
            assertThat(dataset.isMeasured(0, 1)).isFalse();
            assertThat(dataset.plane("live_time.0").get(0)).isNaN();
        }
        Files.writeString(scan.resolve("m_xia04_0001_0000_0000.edf"), "noise");
        assertThatThrownBy(() -> convert(scan)).hasMessageContainingAll("m_xia04_0001_0000_0000", "garbled");
    }

    @Test
    void readsASingleXiaCount() {
        convert(FIXTURES.resolve("c_xiact_0001_0000_0000.edf"));
        try (Dataset dataset = Dataset.open(output())) {
            assertThat(dataset.detector(1).spectrum(0, 0).toDoubles()).containsExactly(6, 7, 8, 9, 10);
            assertThat(dataset.plane("live_time.1").toDoubles()).containsExactly(0.25);
        }
    }

    private Path copy(String fixture) throws IOException {
        try (var files = Files.list(FIXTURES.resolve(fixture))) {
            for (Path file : files.toList()) {
                Files.copy(file, scan.resolve(file.getFileName()));
            }
        }
        return scan;
    }

    private ConvertReport convert(Path input) {
        return Converter.from(input).verify(true).replace(true).write(output());
    }

    private Path output() {
        return outputs.resolve("scan.csid");
    }
}
