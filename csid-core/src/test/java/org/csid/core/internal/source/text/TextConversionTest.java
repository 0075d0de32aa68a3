package org.csid.core.internal.source.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.csid.core.Dataset;
import org.csid.core.convert.ChannelAxis;
import org.csid.core.convert.Converter;
import org.csid.core.internal.convert.AxisFile;
import org.csid.core.xrf.FitSettings;
import org.csid.format.Axis;
import org.csid.format.ValueType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextConversionTest {
    @TempDir
    Path input;

    @TempDir
    Path output;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(input.resolve(name), text);
    }

    private Dataset convert(Converter converter) {
        Path file = output.resolve("scan.csid");
        converter.replace(true).verify(true).write(file);
        return Dataset.open(file);
    }

    private static String join(int count, String separator, IntFunction<Object> item) {
        return IntStream.range(0, count).mapToObj(item).map(String::valueOf).collect(Collectors.joining(separator));
    }

    private static int count(int point, int channel) {
        return (point * 37 + channel * channel + 5) % 101;
    }

    private static String line(int points, int channels) {
        return join(points, "\n", p -> join(channels, "\t", c -> count(p, c))) + "\n";
    }

    private static double[] counts(int point, int channels) {
        return IntStream.range(0, channels).mapToDouble(c -> count(point, c)).toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"line.mca", "point.spe", "map.rpl", "map.raw"})
    void agreesWithPymca(String name) throws Exception {
        try (Dataset scan = convert(
                Converter.from(Path.of(getClass().getResource("/text/" + name).toURI())))) {
            assertThat(scan.axis()).isEqualTo(Axis.linear(-0.1, 0.02, "keV"));
            assertThat(scan.scan().pixels()).isEqualTo(name.startsWith("map") ? 6 : name.startsWith("line") ? 3 : 1);
            double[] cube =
                    scan.block(0, 0, scan.scan().columns(), scan.scan().rows()).toDoubles();
            assertThat(cube)
                    .isEqualTo(IntStream.range(0, 40 * scan.scan().pixels())
                            .mapToDouble(i -> Math.pow(i / 40 + i % 40, 2))
                            .toArray());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"70000 INT32", "5000000000 INT64", "0.1 FLOAT64"})
    void aSeriesTakesTheTypeThatItsWidestFileNeeds(String valueAndType) throws IOException {
        String[] parts = valueAndType.split(" ");
        for (int i = 0; i < 4; i++) {
            write("p" + i + ".spe", "$MEAS_TIM:\n" + (i + 1) + "\n$DATA:\n0 1\n-3 " + (i == 2 ? parts[0] : i));
        }
        try (Dataset scan = convert(Converter.from(input).shape(2, 2))) {
            assertThat(scan.valueType()).isEqualTo(ValueType.valueOf(parts[1]));
            assertThat(scan.block(0, 0, 2, 2).toDoubles())
                    .containsExactly(-3, 0, -3, 1, -3, Double.parseDouble(parts[0]), -3, 3);
            assertThat(scan.plane("live_time").toDoubles()).containsExactly(1, 2, 3, 4);
        }
    }

    @Test
    void compressedFilesShareTheSeriesType() throws IOException {
        for (int i = 0; i < 2; i++) {
            try (var out = new GZIPOutputStream(Files.newOutputStream(input.resolve("p" + i + ".txt.gz")))) {
                out.write((i == 0 ? "1\n2\n" : "3\n4.5\n").getBytes(StandardCharsets.UTF_8));
            }
        }
        try (Dataset scan = convert(Converter.from(input))) {
            assertThat(scan.block(0, 0, 2, 1).toDoubles()).containsExactly(1, 2, 3, 4.5);
        }
    }

    @Test
    void longLinesAreExactAndACutOffOneIsMarked() throws IOException {
        String line = line(40, 4096);
        write("line_1.txt", line);
        write("line_2.txt", line.substring(0, line.length() - 900));
        write("notes.txt", "left panel");
        try (Dataset scan = convert(Converter.from(input))) {
            assertThat(scan.spectrum(39, 0).toDoubles()).isEqualTo(counts(39, 4096));
            assertThat(scan.spectrum(38, 1).toDoubles()).isEqualTo(counts(38, 4096));
            assertThat(scan.missingPixels()).isEqualTo(1);
        }
        write("line_3.txt", line);
        assertThatThrownBy(() -> convert(Converter.from(input))).hasMessageContaining("line_2.txt");
    }

    @Test
    void labelsAreNotTakenForCounts() throws IOException {
        write(
                "a.csv",
                "," + join(64, ",", c -> "ch" + c) + "\n"
                        + join(9, "\n", p -> p + "," + join(64, ",", c -> count(p, c))));
        Path numbered = write("b.txt", join(64, " ", c -> c) + "\n" + line(9, 64));
        for (Path file : List.of(input.resolve("a.csv"), numbered)) {
            try (Dataset scan = convert(Converter.from(file))) {
                assertThat(scan.spectrum(8, 0).toDoubles()).isEqualTo(counts(8, 64));
            }
        }
    }

    @Test
    void spectraInColumnsNeedAnAxisOrAnOption() throws IOException {
        Path bare = write("bare.txt", join(256, "\n", c -> join(70, " ", p -> count(p, c))));
        Path withAxis = write("axis.txt", join(256, "\n", c -> c / 4.0 + " " + join(70, " ", p -> count(p, c))));
        assertThatThrownBy(() -> convert(Converter.from(bare))).hasMessageContaining("`channelAxis`");
        for (Converter converter :
                List.of(Converter.from(bare).channelAxis(ChannelAxis.FIRST), Converter.from(withAxis))) {
            try (Dataset scan = convert(converter)) {
                assertThat(scan.spectrum(69, 0).toDoubles()).isEqualTo(counts(69, 256));
            }
        }
    }

    @Test
    void strayTablesYieldToAFormatWithASignature() throws IOException {
        for (int i = 0; i < 2; i++) {
            write("p" + i + ".spe", "$DATA:\n0 1\n4 " + i);
            write("positions" + i + ".txt", "1 2\n3 4\n");
        }
        try (Dataset scan = convert(Converter.from(input))) {
            assertThat(scan.block(0, 0, 2, 1).toDoubles()).containsExactly(4, 0, 4, 1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"7100,5\n7101,25", "E (eV)\n7100.5\n7101.25", "7100.5,7101.25", "0;7100,5\n1;7101,25"})
    void readsAnAxis(String text) throws IOException {
        assertThat(AxisFile.read(write("axis.txt", text), "eV"))
                .isEqualTo(Axis.listed(new double[] {7100.5, 7101.25}, "eV"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR"})
    void theDefaultLocaleChangesNothing(String tag) throws IOException {
        String config = "[detector]\ngain = 0.0125\n[fit]\nenergy = 17.5, 19.5\n"
                + "energyweight = 1, 1\nenergyflag = 1, 1\n[peaks]\nTi = K\n";
        String expected = FitSettings.parse(config, "clean").toJson();
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try (Dataset scan = convert(Converter.from(
                write("I.MCA", "elements: 1\nchannels: 2\nlive_time: 1.5\ncal_slope: 0.01\ndata:\n1.25\n2\n")))) {
            assertThat(scan.spectrum(0, 0).toDoubles()).containsExactly(1.25, 2);
            assertThat(scan.plane("live_time").toDoubles()).containsExactly(1.5);
            String typed = config.replace('.', ',').replace("\n", " # note\r  ");
            Path file = Files.write(input.resolve("fit.cfg"), typed.getBytes(StandardCharsets.UTF_16));
            assertThat(FitSettings.read(file).toJson()).isEqualTo(expected).contains("0.0125", "19.5");
        } finally {
            Locale.setDefault(usual);
        }
    }
}
