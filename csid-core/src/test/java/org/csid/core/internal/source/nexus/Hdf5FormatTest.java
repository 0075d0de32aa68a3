package org.csid.core.internal.source.nexus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.csid.core.Dataset;
import org.csid.core.SharedData;
import org.csid.core.convert.ChannelAxis;
import org.csid.core.convert.ConvertReport;
import org.csid.core.convert.Converter;
import org.csid.core.convert.Cubes;
import org.csid.format.CsidException;
import org.csid.format.Scan;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are written by h5py, through {@code src/test/fixtures/make_hdf5_fixtures.py}. */
class Hdf5FormatTest {
    private static final Path FIXTURES = Path.of("src/test/resources/hdf5");

    @TempDir
    Path folder;

    Path output;

    @BeforeEach
    void nameOutput() {
        output = folder.resolve("scan.csid");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "contiguous",
                "chunked",
                "gzip",
                "lzf",
                "lz4",
                "bitshuffle",
                "fletcher",
                "growing",
                "growing_both_ways",
                "big_endian",
                "big_endian_chunked",
                "filter_skipped",
                "images"
            })
    void readsEachStorage(String dataset) {
        for (String file : List.of("earliest.h5", "latest.h5")) {
            from(file, dataset).verify(true).write(output);
            Cubes.assertRamp(output, 3, 5, 8);
        }
    }

    @Test
    void asksWhichEndHoldsTheChannels() {
        assertRefused(from("latest.h5", "channels_first"), "`channelAxis`");
        from("latest.h5", "channels_first").channelAxis(ChannelAxis.FIRST).write(output);
        Cubes.assertRamp(output, 3, 5, 8);
    }

    @Test
    void shapesAFlatList() {
        assertThat(from("latest.h5", "flat").write(output).warnings())
                .singleElement()
                .asString()
                .contains("`shape`");
        from("latest.h5", "flat").shape(3, 5).write(output);
        Cubes.assertRamp(output, 3, 5, 8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"detectors", "flat_detectors"})
    void keepsDetectorsApart(String name) {
        from("latest.h5", name).channelAxis(ChannelAxis.LAST).shape(3, 5).write(output);
        try (Dataset dataset = Dataset.open(output)) {
            assertThat(dataset.detector(1).spectrum(4, 2).toDoubles())
                    .startsWith(233)
                    .endsWith(240);
        }
    }

    @Test
    void takesADetectorFromEachDataset() {
        assertThat(from("latest.h5", "gzip", "lzf").write(output).scan().detectors())
                .hasSize(2);
        assertThat(Cubes.read(output).get(119)).isEqualTo(240);
        assertRefused(from("latest.h5", "gzip", "flat"), "must agree");
        assertRefused(from("one-scan.h5", "entry/mca", "entry/soft"), "twice");
    }

    @Test
    void findsTheOnlyScanAndKeepsItsAttributes() {
        Scan scan = from("one-scan.h5").write(output).scan();
        Cubes.assertRamp(output, 3, 5, 64);
        assertThat(scan.metadata())
                .containsEntry("/@sample", "Café panel")
                .containsEntry("/entry/mca@gain", "0.5, 2.0");
        assertRefused(from("latest.h5"), "`datasets`", "/chunked");
        assertRefused(from("one-scan.h5", "entry/none"), "/entry/mca");
    }

    @Test
    void ordersLineFilesByNumber() {
        from("lines").verify(true).write(output);
        Cubes.assertRamp(output, 3, 20, 8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"earliest.h5", "latest.h5"})
    void readsUnwrittenChunksAsTheFillValue(String file) {
        ConvertReport report = from(file, "aborted").write(output);
        assertThat(report.warnings()).singleElement().asString().contains("never written");
        assertThat(Arrays.copyOfRange(Cubes.read(output).toDoubles(), 39, 42)).containsExactly(40, 7, 7);
    }

    @ParameterizedTest
    @CsvSource({"scale_offset, scale-offset", "dangling, broken link"})
    void refusesWhatItCannotReadExactly(String dataset, String cause) {
        assertRefused(from("refused.h5", dataset), "refused.h5", cause);
    }

    @Test
    void noticesDamage() throws IOException {
        byte[] bytes = Files.readAllBytes(FIXTURES.resolve("latest.h5"));
        Path cut = Files.write(folder.resolve("cut.h5"), Arrays.copyOf(bytes, 600));
        assertRefused(Converter.from(cut), "cut.h5", "cut off");

        // Every plain copy of the ramp has the values 118 and 119 side by side.
        String changed = new String(bytes, StandardCharsets.ISO_8859_1).replace("v\0w\0", "v\0x\0");
        Path flipped = Files.writeString(folder.resolve("flipped.h5"), changed, StandardCharsets.ISO_8859_1);
        assertRefused(Converter.from(flipped).datasets(List.of("fletcher")), "flipped.h5", "checksum");
    }

    @Test
    void readsAMeasuredScanAsH5pyDoes() {
        Converter.from(SharedData.path("cubes/pixl-rock.h5"))
                .datasets(List.of("/data"))
                .write(output);
        try (Dataset dataset = Dataset.open(output)) {
            assertThat(Arrays.stream(dataset.spectrum(20, 3).toDoubles()).sum()).isEqualTo(111039);
            assertThat(Arrays.stream(dataset.totalCounts().toDoubles()).sum()).isEqualTo(94283353.0);
        }
    }

    private static Converter from(String file, String... datasets) {
        return Converter.from(FIXTURES.resolve(file))
                .datasets(List.of(datasets))
                .replace(true);
    }

    private void assertRefused(Converter converter, String... words) {
        assertThatThrownBy(() -> converter.write(output))
                .isInstanceOf(CsidException.class)
                .hasMessageContainingAll(words);
    }
}
