package org.csid.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.csid.tools.internal.cli.Run.csid;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobalCommandsTest {
    @TempDir
    static Path folder;

    /**
     * A Gaussian at 12 whose height is the column, and a Lorentzian at 22 whose height is the row, on a falling axis.
     */
    @BeforeAll
    static void simulate() throws IOException {
        ByteBuffer cube = ByteBuffer.allocate(5 * 20 * 40 * 8).order(ByteOrder.LITTLE_ENDIAN);
        var axis = new StringBuilder();
        for (int i = 0; i < 5 * 20 * 40; i++) {
            int at = 39 - i % 40;
            double gaussian = Math.pow(0.5, Math.pow((at - 12) / 2.0, 2));
            double lorentzian = 1 / (1 + Math.pow((at - 22) / 3.0, 2));
            cube.putDouble(i == 45 ? Double.NaN : i / 40 % 20 * gaussian + i / 800 * lorentzian);
            axis.append(i < 40 ? at + "\n" : "");
        }
        Files.write(folder.resolve("cube.raw"), cube.array());
        Path header = Files.writeString(
                folder.resolve("cube.rpl"),
                "key\tvalue\nwidth\t20\nheight\t5\ndepth\t40\noffset\t0\ndata-length\t8\ndata-type\tfloat\n"
                        + "byte-order\tlittle-endian\nrecord-by\tvector\n");
        csid("convert", header, "--axis", Files.writeString(folder.resolve("axis.txt"), axis), "-o", scan())
                .succeeded();
    }

    @Test
    void globalFitFindsTheShapesAndCountsTheUnusablePixel() throws IOException {
        JsonNode report =
                json("globalfit --peak gaussian:11:3:asymmetry --peak pseudo-voigt:23:5:eta=0.8 --non-negative");
        assertThat(report.at("/peaks/0/center").asDouble()).isCloseTo(12, within(1e-4));
        assertThat(report.at("/peaks/0/asymmetry").asDouble(1)).isCloseTo(0, within(1e-4));
        assertThat(report.at("/peaks/1/fwhm").asDouble()).isCloseTo(6, within(1e-4));
        assertThat(report.at("/peaks/1/eta").asDouble()).isCloseTo(1, within(1e-4));
        assertThat(report.at("/peaks/1/height").asDouble()).isCloseTo(200.0 / 99, within(1e-4));
        assertThat(report.path("pixels").asInt()).isEqualTo(99);
        assertThat(report.path("failedPixels").asInt()).isEqualTo(1);
    }

    @Test
    void globalFitTakesOnePixel() throws IOException {
        JsonNode report = json("globalfit --pixel 7,3 --peak gaussian:11:3 --peak lorentzian:23:5"
                + " --step 30:2:decay=0.1:fix=center,fwhm,decay --offset --range 2:38");
        assertThat(report.at("/peaks/0/height").asDouble()).isCloseTo(7, within(1e-4));
        assertThat(report.at("/edges/0/height").asDouble(1)).isCloseTo(0, within(1e-4));
        assertThat(report.path("points").asInt()).isEqualTo(37);
    }

    @ParameterizedTest
    @CsvSource({"pca", "nmf"})
    void twoComponentsExplainEverything(String command) throws IOException {
        assertThat(json(command + " --components 2").path("explained").asDouble())
                .isCloseTo(1, within(1e-9));
        assertThat(json(command + " --components 1").path("explained").asDouble())
                .isLessThan(0.99);
    }

    @ParameterizedTest
    @CsvSource({"pca", "nmf --components 2", "globalfit --peak gaussian:11:3"})
    void writesMapsAndAPlot(String command) {
        Path maps = folder.resolve(command.substring(0, 3) + ".h5");
        Path plot = folder.resolve(command.substring(0, 3) + ".png");
        csid("chain", scan(), "--step", command, "-o", maps, "--plot", plot).succeeded();
        assertThat(maps).content(StandardCharsets.ISO_8859_1).contains("residual_rms");
        assertThat(plot).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "globalfit | 2 | peaks and steps",
                "globalfit --peak square:1:2 | 2 | SHAPE:CENTER:FWHM",
                "globalfit --peak gaussian:1 | 2 | SHAPE:CENTER:FWHM",
                "globalfit --peak gaussian:NaN:1 | 2 | finite",
                "globalfit --peak gaussian:1:2:eta=1 | 2 | Only a pseudo-Voigt",
                "globalfit --step 1:2:asymmetry | 2 | CENTER:FWHM",
                "globalfit --step 99:2 | 1 | outside",
                "pca --pixel 0,0 | 2 | whole scan",
                "nmf --components 0 | 2 | from 1 to 64"
            })
    void refusesInWords(String command, int status, String naming) {
        run(command).refused(status, naming);
    }

    private static JsonNode json(String command) throws IOException {
        return new ObjectMapper().readTree(run(command + " --json").succeeded().out());
    }

    private static Run run(String command) {
        return csid(
                Stream.concat(Stream.of(command.split(" ")), Stream.of(scan())).toArray());
    }

    private static Path scan() {
        return folder.resolve("cube.csid");
    }
}
