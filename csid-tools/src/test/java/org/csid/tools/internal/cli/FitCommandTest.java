package org.csid.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.csid.tools.internal.cli.Run.csid;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jhdf.HdfFile;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.csid.core.Dataset;
import org.csid.core.convert.ScanWriter;
import org.csid.core.internal.array.Npy;
import org.csid.format.Plane;
import org.csid.format.Values;
import org.csid.tools.internal.simulate.EdfLine;
import org.csid.tools.internal.simulate.SimulationSettings;
import org.csid.tools.internal.simulate.Simulator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
    private static final Simulator SIMULATOR = new Simulator(SimulationSettings.dense(20, 30, 1));
    private static final Values LEAD = SIMULATOR.trueAreas().get("Pb_L");

    @TempDir
    private static Path folder;

    private static Path scan;
    private static Path config;

    @BeforeAll
    static void simulate() throws IOException {
        Path lines = Files.createDirectory(folder.resolve("lines"));
        for (int row = 0; row < 20; row++) {
            new EdfLine(SIMULATOR).write(row, lines);
        }
        scan = folder.resolve("scan.csid");
        csid("convert", lines, "-o", scan).succeeded();
        config = Files.writeString(folder.resolve("fit.cfg"), SIMULATOR.fitConfiguration());
    }

    @Test
    void writesMapsAndPrintsTheSumSpectrumsAreas() throws IOException {
        Path maps = folder.resolve("maps.h5");
        JsonNode json = fit("--config", config, "-o", maps);

        // PyMca's peak shape has no natural width, so the wings of lead's lines go to the continuum.
        assertThat(json.at("/areas/Pb_L").asDouble()).isCloseTo(totalLead(), withinPercentage(4));
        assertThat(json.at("/calibration/gain").asDouble()).isCloseTo(gain(), withinPercentage(0.1));
        try (var file = new HdfFile(maps)) {
            float[][] areas =
                    (float[][]) file.getDatasetByPath("/fit/areas/Pb_L").getData();
            float[][] uncertainties =
                    (float[][]) file.getDatasetByPath("/fit/uncertainties/Pb_L").getData();
            assertThat(Math.abs(areas[19][7] - LEAD.get(19 * 30 + 7))).isLessThan(4 * uncertainties[19][7]);
        }
        csid("fit", scan, "--config", config, "-o", maps).refused(1, "--force");
    }

    @Test
    void printsATableAndWarnsOfPeaksThatTheElementsLeaveOut() {
        Run run = csid("fit", scan, "--elements", "Ca,Pb", "--calibration=0," + gain())
                .succeeded();

        assertThat(run.out()).containsPattern("Pb_L +[0-9,]+ +[0-9,]+").contains("Reduced chi-square");
        assertThat(run.err()).contains("does not explain").containsPattern("6\\.[34]");
    }

    @Test
    void fitsARegionAndTakesATube() throws IOException {
        JsonNode json =
                fit("--config", config, "--rect", "0,0,30,1", "--tube", "Rh:50", "--range", "2.6:22", "--non-negative");

        assertThat(json.at("/areas/Pb_L").asDouble())
                .isCloseTo(Arrays.stream(LEAD.toDoubles(), 0, 30).sum(), withinPercentage(4));
        assertThat(json.at("/areas").fieldNames()).toIterable().contains("Scatter_Rayleigh", "Scatter_Compton");
    }

    @Test
    void scatterStandsApartInTheTableAndTheOverview() throws IOException {
        Path overview = folder.resolve("overview.png");
        Run run = csid("fit", scan, "--config", config, "--tube", "Rh:50", "--range", "2.6:22", "-o", overview)
                .succeeded();

        assertThat(run.out()).containsPattern("Pb_[LM] .*\\R\\RScatter and diffraction\\RScatter_Rayleigh ");
        BufferedImage picture = ImageIO.read(overview.toFile());
        assertThat(new Color(picture.getRGB(100, 100))).matches(colour -> colour.getRed() != colour.getBlue());
        assertThat(picture.getRGB(0, picture.getHeight() - 100, picture.getWidth(), 1, null, 0, picture.getWidth()))
                .satisfies(row -> assertThat(Arrays.stream(row).mapToObj(Color::new))
                        .allMatch(colour -> colour.getRed() == colour.getBlue()));
    }

    @Test
    void aFitsOwnFileAsTheConfigurationGivesTheSameFit() throws IOException {
        Path first = folder.resolve("first.h5");
        Path again = folder.resolve("again.h5");
        JsonNode json = fit("--config", config, "--tube", "Rh:50", "--range", "2.6:22", "--non-negative", "-o", first);

        assertThat(fit("--config", first, "-o", again)).isEqualTo(json);
        try (var one = new HdfFile(first);
                var other = new HdfFile(again)) {
            assertThat(other.getDatasetByPath("/fit/areas/Hg_L").getData())
                    .isEqualTo(one.getDatasetByPath("/fit/areas/Hg_L").getData());
        }
    }

    @Test
    void anotherHdf5FileIsNoConfiguration() throws IOException {
        Path image = folder.resolve("image.h5");
        csid("image", scan, "--line", "Pb_L3", "-o", image).succeeded();

        csid("fit", scan, "--config", image).refused(2, "not one that a fit wrote");
        csid("fit", scan, "--config", Files.writeString(folder.resolve("text.h5"), "{}"))
                .refused(1, "not an HDF5 file");
    }

    @Test
    void savesAPlotAndTheCurvesOfARegion() throws IOException {
        Path curves = folder.resolve("curves.csv");
        Path plot = folder.resolve("plot.png");
        fit("--config", config, "--rect", "0,0,5,5", "-o", curves, "--plot", plot);

        assertThat(Files.readAllLines(curves).get(0)).startsWith("energy (keV),data (counts),fit (counts),");
        assertThat(ImageIO.read(plot.toFile()).getWidth()).isEqualTo(1600);
        csid("fit", scan, "--config", config, "--plot", plot).refused(1, "--force");
        csid("fit", scan, "--config", config, "-o", folder.resolve("maps.jpg")).refused(2, ".dms");
    }

    @Test
    void deadTimeScalesEachPixelsAreaAndUncertainty() throws IOException {
        Path timed = folder.resolve("timed.csid");
        try (var dataset = Dataset.open(scan)) {
            double[] factors =
                    IntStream.range(0, 600).mapToDouble(i -> 1 + i / 600.0).toArray();
            ScanWriter.of(dataset.block(0, 0, 30, 20))
                    .axis(dataset.axis())
                    .addPlane(new Plane("dead_time_factor.0", ""), factors)
                    .write(timed);
        }
        csid("fit", timed, "--config", config, "-o", folder.resolve("raw.npy")).succeeded();
        csid("fit", timed, "--config", config, "-o", folder.resolve("corrected.npy"), "--dead-time")
                .succeeded();

        Values raw = Npy.read(folder.resolve("raw.npy"));
        Values corrected = Npy.read(folder.resolve("corrected.npy"));
        for (int i = 0; i < raw.size(); i += 37) {
            assertThat(corrected.get(i)).isCloseTo(raw.get(i) * (1 + i % 600 / 600.0), withinPercentage(0.1));
        }
        csid("fit", timed, "--config", config, "--dead-time", "--rect", "0,0,2,2")
                .refused(2, "raw counts");
    }

    @Test
    void refusesWrongSettingsByName() {
        csid("fit", scan, "--elements", "Fe", "--tube", "Rh").refused(2, "ANODE:KV");
        csid("fit", scan, "--config", config, "--method", "window", "--chi-square")
                .refused(2, "no chi-square");
        csid("fit", scan, "--elements", "Fe,Xx").refused(2, "Xx");
        csid("fit", scan, "--elements", "Fe", "--calibration", "0.01").refused(2, "ZERO,GAIN");
        csid("fit", scan, "--config", folder.resolve("absent.cfg")).refused(1, "absent.cfg");
    }

    private static JsonNode fit(Object... options) throws IOException {
        var words = new ArrayList<Object>(List.of("fit", scan, "--json"));
        words.addAll(Arrays.asList(options));
        return new ObjectMapper().readTree(csid(words.toArray()).succeeded().out());
    }

    private static double totalLead() {
        return Arrays.stream(LEAD.toDoubles()).sum();
    }

    private static double gain() {
        return SIMULATOR.settings().axis().at(1) - SIMULATOR.settings().axis().at(0);
    }
}
