package org.csid.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.csid.tools.internal.cli.Run.csid;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.csid.core.internal.array.Npy;
import org.csid.format.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PeaksCommandTest {
    @TempDir
    Path folder;

    private static double peak(double x, double center) {
        return Math.pow(2, -4 * (x - center) * (x - center));
    }

    /** A simulated XPS line 1 eV wide, on a descending axis. */
    private Path line(String name, double center, double height) throws IOException {
        var text = new StringBuilder("BE/eV,counts\n");
        var random = new Random(1);
        for (int i = 100; i >= -100; i--) {
            double x = center + i / 20.0;
            text.append(x)
                    .append(',')
                    .append(100 + height * peak(x, center) + random.nextGaussian())
                    .append('\n');
        }
        return Files.writeString(folder.resolve(name), text);
    }

    private static JsonNode json(Run run) throws IOException {
        return new ObjectMapper().readTree(run.out());
    }

    @Test
    void baselineIsWrittenInTheFilesOrder() throws IOException {
        Path out = folder.resolve("baseline.npy");
        csid("baseline", line("c.csv", 285, 1000), "--method", "shirley", "-o", out)
                .succeeded();
        Values table = Npy.read(out);
        assertThat(table.shape()).containsExactly(201, 2);
        assertThat(table.get(0)).isEqualTo(290);
        assertThat(table.get(201)).isCloseTo(100, within(1.0));
        csid("baseline", folder.resolve("c.csv"), "--method", "snip", "--degree", 2)
                .refused(2, "degree");
    }

    @Test
    void aBadFileDoesNotStopTheBatch() throws IOException {
        Path bad = Files.writeString(folder.resolve("bad.txt"), "1 2\n2 3\n");
        Path table = folder.resolve("peaks.csv");
        Run run =
                csid("peaks", bad, line("c.csv", 285, 1000), "--json", "-o", table, "--plot", folder.resolve("p.png"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("bad.txt", "1 of 2");
        assertThat(json(run).at("/0/error").asText()).contains("2 points");
        assertThat(json(run).at("/1/techniqueSource").asText()).isEqualTo("header");
        assertThat(json(run).at("/1/peaks/0/position").asDouble()).isCloseTo(285, within(0.01));
        assertThat(Files.readAllLines(table)).hasSize(3).last().asString().contains(",XPS,header,eV,,peak,");
        assertThat(folder.resolve("p_c.png")).isNotEmptyFile();
        csid("peaks", bad).refused(1, "bad.txt");
    }

    @Test
    void regionsCombineIntoAtomicPercentages() throws IOException {
        Run run = csid(
                        "peaks",
                        line("c.csv", 285, 1000),
                        line("o.csv", 532, 1200),
                        "--sensitivity",
                        "C:281:289:1",
                        "--sensitivity",
                        "O:528:536:3",
                        "--combine",
                        "--json")
                .succeeded();
        assertThat(run.err()).isEmpty();
        assertThat(json(run).at("/0/elements/0/atomicPercent").asDouble()).isCloseTo(100 * 5 / 7.0, within(0.3));
        assertThat(json(run).at("/1/elements/0/atomicPercent").asDouble()).isCloseTo(100 * 2 / 7.0, within(0.3));
    }

    @Test
    void optionsOverrideWhatIsChosen() throws IOException {
        Path file = line("c.csv", 285, 1000);
        assertThat(csid("peaks", file, "--technique", "raman", "--no-transmittance")
                        .succeeded()
                        .out())
                .contains("Raman (given), baseline als, peaks found: 1");
        assertThat(csid("peaks", file, "--prominence", 2000, "--csv")
                        .succeeded()
                        .out()
                        .lines())
                .hasSize(2);
        csid("peaks", file, "--phase", "quartz:26.6").refused(2, "NAME:POSITION:RIR");
        csid("peaks", file, "--shape", "square").refused(2, "pseudo_voigt");
    }

    @Test
    void aScanGivesMapsAndAPixelItsPeaks() throws IOException {
        double[] cube = IntStream.range(0, 6 * 200)
                .mapToDouble(i -> 50 + 100 * (1 + i / 200) * peak(i % 200 / 10.0, 10))
                .toArray();
        Path array = folder.resolve("cube.npy");
        try (var out = Files.newOutputStream(array)) {
            Npy.write(Values.of(cube, 2, 3, 200), out);
        }
        Path scan = folder.resolve("scan.csid");
        csid("convert", array, "--channel-axis", "last", "-o", scan).succeeded();
        csid("peaks", scan, "-o", folder.resolve("maps.npy"), "--split").succeeded();
        assertThat(Npy.read(folder.resolve("maps_peak1_height.npy")).toDoubles())
                .containsExactly(new double[] {100, 200, 300, 400, 500, 600}, within(2.0));
        assertThat(json(csid("peaks", scan, "--pixel", "1,1", "--json").succeeded())
                        .at("/0/peaks/0/height")
                        .asDouble())
                .isCloseTo(500, within(2.0));
    }
}
