package org.csid.core.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.csid.core.Dataset;
import org.csid.core.Progress;
import org.csid.format.Axis;
import org.csid.format.Codec;
import org.csid.format.CsidException;
import org.csid.format.Values;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConverterTest {
    @TempDir
    Path scan;

    @TempDir
    Path outputs;

    Path output;

    @BeforeEach
    void nameOutput() {
        output = outputs.resolve("scan.csid");
    }

    @ParameterizedTest
    @EnumSource
    void ordersLinesByNumberAndPassesOverStrayFiles(Codec codec) throws IOException {
        Cubes.lines(scan, 35, 19, 7);
        Files.writeString(scan.resolve("notes_1.txt"), "left panel");
        Files.writeString(scan.resolve("fit.json"), "{\"a\": \"b = c;\"}\n");
        Files.writeString(scan.resolve("._map_1.edf"), "resource fork");
        Files.copy(scan.resolve("map_3.edf"), scan.resolve("map_3.edf.bak"));
        Files.copy(scan.resolve("map_3.edf"), scan.resolve("map_3 - Copy.edf"));
        Files.write(scan.resolve("sum.edf"), Cubes.line(1, 1, 7));

        ConvertReport report = Converter.from(scan).codec(codec).verify(true).write(output);

        Cubes.assertRamp(output, 35, 19, 7);
        assertThat(report.files()).isEqualTo(35);
        assertThat(report.rawBytes()).isEqualTo(35 * 19 * 7 * 4);
        assertThat(report.outputBytes()).isEqualTo(Files.size(output));
        assertThat(report.warnings()).singleElement().asString().contains("sum.edf");
    }

    @Test
    void marksMissingShortAndCutOffLines() throws IOException {
        Cubes.lines(scan, 5, 4, 3);
        Files.delete(scan.resolve("map_2.edf"));
        Files.write(scan.resolve("map_3.edf"), Cubes.line(25, 3, 3));
        cut("map_5.edf", 2 * 12 + 1);

        ConvertReport report = Converter.from(scan).verify(true).write(output);

        assertThat(report.missingPixels()).isEqualTo(4 + 1 + 3);
        assertThat(String.join(" ", report.warnings())).contains("number 2", "map_3.edf has 3", "map_5.edf has 1");
        try (Dataset dataset = Dataset.open(output)) {
            assertThat(dataset.missingPixels()).isEqualTo(8);
            assertThat(dataset.isMeasured(3, 2)).isFalse();
            assertThat(dataset.spectrum(0, 4).toDoubles()).containsExactly(49, 50, 51);
            assertThat(dataset.spectrum(1, 4).toDoubles()).containsOnly(0);
        }
    }

    @Test
    void takesAnEmptyLastFileForAMissingLine() throws IOException {
        Files.createFile(Cubes.lines(scan, 2, 4, 3).resolve("map_3.edf"));
        assertThat(Converter.from(scan).write(output).missingPixels()).isEqualTo(4);
    }

    @Test
    void refusesABadLineByName() throws IOException {
        Cubes.lines(scan, 4, 4, 3);
        cut("map_2.edf", 5);
        assertRefused(Converter.from(scan), "map_2.edf", "cut off");
        Files.writeString(scan.resolve("map_2.edf"), "noise");
        assertRefused(Converter.from(scan), "map_2.edf", "garbled");
        Cubes.lines(scan, 4, 4, 3);
        Files.write(scan.resolve("map_1.edf"), Cubes.line(1, 4, 5));
        assertRefused(Converter.from(scan), "map_1.edf has 5 channels");
    }

    @Test
    void refusesTwoScansUnlessOneIsNamed() throws IOException {
        Cubes.lines(scan, 2, 4, 3);
        Files.write(scan.resolve("verso_1.edf"), Cubes.line(1, 4, 3));
        assertRefused(Converter.from(scan), "map_*.edf", "verso_1.edf", "`scan`");
        assertRefused(Converter.from(scan).scan("recto"), "recto", "verso_1.edf");
        assertThat(Converter.from(scan).scan("VERSO").plan().files()).isEqualTo(1);
        assertThat(Converter.from(scan).scan("map_*.edf").plan().files()).isEqualTo(2);

        Converter.from(List.of(scan.resolve("map_2.edf"), scan.resolve("map_1.edf")))
                .write(output);
        Cubes.assertRamp(output, 2, 4, 3);
    }

    @Test
    void refusesTwoFilesOfOneNumber() throws IOException {
        Files.write(Cubes.lines(scan, 2, 4, 3).resolve("map_02.edf"), Cubes.line(1, 4, 3));
        assertRefused(Converter.from(scan), "map_02.edf", "same number");
    }

    @Test
    void shapesAFileForEachPixel() throws IOException {
        Cubes.lines(scan, 90, 1, 3);
        assertRefused(Converter.from(scan).shape(8, 10), "80 pixels", "90");
        assertThat(Converter.from(scan).shape(10, 10).write(output).missingPixels())
                .isEqualTo(10);
        Converter.from(scan).shape(9, 10).replace(true).write(output);
        Cubes.assertRamp(output, 9, 10, 3);
    }

    @Test
    void joinsIrregularFilesOnlyIfTheyFillTheShape() throws IOException {
        Files.write(scan.resolve("t100.edf"), Cubes.line(1, 2, 3));
        Files.write(scan.resolve("t250.edf"), Cubes.line(7, 4, 3));
        assertRefused(Converter.from(scan), "`shape`");
        Converter.from(scan).shape(2, 3).write(output);
        Cubes.assertRamp(output, 2, 3, 3);
    }

    @Test
    void orientsThePicture() throws IOException {
        Cubes.lines(scan, 2, 3, 2); // Channel 0 is 1 3 5 / 7 9 11.
        assertThat(picture(c -> c.snake(true))).isEqualTo("1 3 5/11 9 7");
        assertThat(picture(c -> c.flip(true, false))).isEqualTo("5 3 1/11 9 7");
        assertThat(picture(c -> c.flip(false, true))).isEqualTo("7 9 11/1 3 5");
        assertThat(picture(c -> c.transpose(true))).isEqualTo("1 7/3 9/5 11");
        assertThat(picture(c -> c.lineShift(1))).isEqualTo("1 3 5 0/0 7 9 11");
        assertThat(picture(c -> c.snake(true).lineShift(-1))).isEqualTo("0 1 3 5/11 9 7 0");
        assertThat(picture(c -> c.snake(true).transpose(true).flip(true, false)))
                .isEqualTo("11 1/9 3/7 5");

        Files.write(scan.resolve("map_2.edf"), Cubes.line(7, 2, 2));
        assertThat(picture(c -> c.snake(true))).isEqualTo("1 3 5/0 9 7");
    }

    @Test
    void replacesTheCalibration() throws IOException {
        Cubes.lines(scan, 2, 3, 2);
        assertRefused(Converter.from(scan).axis(Axis.listed(new double[3], "eV")), "3 values", "2 channels");
        Converter.from(scan).axis(Axis.linear(1, 2, "keV")).write(output);
        try (Dataset dataset = Dataset.open(output)) {
            assertThat(dataset.axis()).isEqualTo(Axis.linear(1, 2, "keV"));
        }
    }

    @Test
    void harmsNoExistingFile() throws IOException {
        Cubes.lines(scan, 2, 3, 2);
        Files.writeString(output, "earlier");
        assertThatThrownBy(() -> Converter.from(scan).write(output)).hasMessageContaining("`replace`");
        assertThat(output).hasContent("earlier");
        assertThatThrownBy(() -> Converter.from(scan).replace(true).write(scan.resolve("map_2.edf")))
                .hasMessageContaining("one of the inputs");
    }

    @Test
    void leavesNothingWhenCancelled() throws IOException {
        Cubes.lines(scan, 40, 40, 2);
        var halfway = new Progress() {
            volatile boolean reached;

            @Override
            public void report(double fraction) {
                reached |= fraction > 0.4;
            }

            @Override
            public boolean isCancelled() {
                return reached;
            }
        };
        assertThatThrownBy(() -> Converter.from(scan).progress(halfway).write(output))
                .isInstanceOf(CancellationException.class);
        assertThat(outputs).isEmptyDirectory();
    }

    private String picture(UnaryOperator<Converter> options) {
        options.apply(Converter.from(scan)).replace(true).verify(true).write(output);
        Values cube = Cubes.read(output);
        var text = new StringBuilder();
        for (int pixel = 0; pixel < cube.size() / 2; pixel++) {
            text.append(pixel % cube.shape()[1] == 0 ? "/" : " ").append(cube.word(2 * pixel));
        }
        return text.substring(1);
    }

    private void cut(String name, int bytes) throws IOException {
        byte[] whole = Files.readAllBytes(scan.resolve(name));
        Files.write(scan.resolve(name), Arrays.copyOf(whole, whole.length - bytes));
    }

    private void assertRefused(Converter converter, String... words) {
        assertThatThrownBy(() -> converter.write(output))
                .isInstanceOf(CsidException.class)
                .hasMessageContainingAll(words);
        assertThat(outputs).isEmptyDirectory();
    }
}
