package org.csid.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.csid.tools.internal.cli.Run.csid;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.csid.core.Dataset;
import org.csid.format.Values;
import org.csid.tools.internal.simulate.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
    @TempDir
    private Path folder;

    @Test
    void aSecondSmallerDemoReplacesTheFirstAndItsMapsShowTheTruth() throws IOException {
        new Demo(folder, 60, new PrintWriter(Writer.nullWriter())).writeScan();
        Path stale = Files.createFile(folder.resolve("maps/Au_L.png"));
        Run run = csid("demo", "--no-serve", "--width", 50, "-o", folder).succeeded();
        assertThat(run.err()).doesNotContain("Warning");
        assertThat(stale).doesNotExist();
        assertThat(folder.resolve("maps/scatter/Scatter_Compton.png")).exists();

        var simulator = new Simulator(Demo.settings(50));
        try (Dataset dataset = Dataset.open(folder.resolve(Demo.SCAN))) {
            assertThat(dataset.scan().rows()).isEqualTo(40);
            assertThat(dataset.axis()).isEqualTo(simulator.settings().axis());
            int[] line = new int[50 * dataset.scan().channels()];
            simulator.line(39, line);
            assertThat(dataset.block(0, 39, 50, 1).toDoubles())
                    .isEqualTo(Arrays.stream(line).asDoubleStream().toArray());
        }
        Map<String, Values> truth = simulator.trueAreas();
        for (String group : Simulator.GROUPS) {
            var levels = ImageIO.read(folder.resolve("maps/" + group + ".png").toFile())
                    .getRaster()
                    .getSamples(0, 0, 50, 40, 0, (int[]) null);
            double correlation = new PearsonsCorrelation()
                    .correlation(
                            IntStream.of(levels).asDoubleStream().toArray(),
                            truth.get(group).toDoubles());
            assertThat(correlation).as(group).isGreaterThan(0.85);
        }
    }

    @Test
    void aFolderOfOtherFilesIsLeftAlone() throws IOException {
        Path mine = Files.writeString(folder.resolve("README.txt"), "mine");
        csid("demo", "--no-serve", "--width", 20, "-o", folder).refused(1, "not a demo's");
        assertThat(mine).hasContent("mine");
        assertThat(folder.toFile().list()).hasSize(1);
    }

    @Test
    void theLaunchersRehearsalRunsEveryCommand() {
        csid("rehearse", folder).succeeded();
        assertThat(folder.toFile().list()).contains("maps.h5", "cube.npy");
    }
}
