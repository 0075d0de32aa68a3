package org.csid.core.internal.source.nexus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.ChannelRange;
import org.csid.core.Dataset;
import org.csid.core.SharedData;
import org.csid.core.convert.ConvertReport;
import org.csid.core.convert.Converter;
import org.csid.core.export.Cube;
import org.csid.core.export.CubeFile;
import org.csid.format.Axis;
import org.csid.format.CsidException;
import org.csid.format.PixelSize;
import org.csid.format.Plane;
import org.csid.format.Rectangle;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The simulated files, and the values in them, are described in {@code src/test/fixtures/make_hdf5_layouts.py}. */
class LayoutsTest {
    private static final Path FIXTURES = Path.of("src/test/resources/hdf5-layouts");

    @TempDir
    Path folder;

    Dataset scan;
    List<String> warnings;

    @AfterEach
    void close() {
        if (scan != null) {
            scan.close();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "bliss, 1.1, 2, false, true", "bliss, 3.1, 2, false, true", "bliss, 1.1/measurement/fx_det0, 1, false, true",
        "maps, , 1, true, true", "maps, MAPS/Spectra/mca_arr, 1, true, true", "pyxrf, , 2, false, false",
        "larch, , 2, true, true", "larch, xrmmap/mca1/counts, 1, true, true", "pymca, , 1, true, true",
        "pymca, stack/measurement/detector_00, 1, true, true", "nxdata, , 1, true, true", "plain, list, 2, true, true"
    })
    void readsAllThatALayoutHolds(String file, String dataset, int detectors, boolean calibrated, boolean timed) {
        convert(dataset == null ? from(file) : from(file, dataset));
        assertSpectra(detectors, 12);
        assertGrid();
        assertPlane("i0", 500, 1);
        for (int d = 0; d < detectors; d++) {
            if (calibrated) {
                assertCalibration(scan.detector(d).axis(), -0.02, 0.01 * (d + 1));
            } else {
                assertThat(scan.detector(d).axis()).isEqualTo(Axis.CHANNELS);
            }
            if (timed) {
                assertPlane("live_time." + d, 0.1 * (d + 1), 0.001);
            }
        }
    }

    @Test
    void asksWhichBlissScan() {
        assertRefused(from("bliss"), "/1.1", "/4.1", "`datasets`");
        convert(from("bliss", "1.1"));
        assertThat(warnings).isEmpty();
        assertThat(planes())
                .containsExactly("live_time.0", "input_rate.0", "live_time.1", "input_rate.1", "x", "y", "i0");
        assertPlane("input_rate.1", 2000, 0);
        assertThat(scan.scan().metadata()).containsEntry("/1.1/instrument/positioners/slit", "0.25 mm");
    }

    @Test
    void leavesTheEndOfAnAbortedScanUnmeasured() {
        convert(from("bliss", "2.1"));
        assertSpectra(2, 6);
        assertThat(scan.plane("i0").get(5)).isEqualTo(505);
        assertThat(warnings).anyMatch(it -> it.contains("missing")).anyMatch(it -> it.contains("6 to 7"));

        convert(from("diamond"));
        assertSpectra(2, 8);
        assertThat(scan.scan().pixelSize()).contains(new PixelSize(0.5, 0.25, "mm"));
        assertThat(scan.plane("i0").get(7)).isEqualTo(507);
    }

    @Test
    void namesTheLinkedFileThatIsGone() throws IOException {
        assertRefused(
                Converter.from(Files.copy(FIXTURES.resolve("diamond.h5"), folder.resolve("a.nxs"))), "diamond-xsp3.h5");
    }

    @Test
    void pointsOutASnakeScan() {
        convert(from("bliss", "4.1").snake(true));
        assertThat(warnings).singleElement().asString().contains("`snake`");
        assertGrid();
    }

    @Test
    void letsTheUserOverruleTheGrid() {
        convert(from("bliss", "1.1").shape(6, 2));
        assertThat(scan.scan().rows()).isEqualTo(6);
        assertThat(scan.scan().pixelSize()).isEmpty();
    }

    @Test
    void makesRatesOfLarchCounts() {
        convert(from("larch"));
        assertPlane("input_rate.1", 3000, 0);
        assertPlane("dead_time_factor.1", 1.25, 0);
    }

    @Test
    void readsHyperSpyAxes() {
        convert(from("hyperspy"));
        assertSpectra(1, 12);
        assertGrid();
        assertCalibration(scan.axis(), -0.02, 0.01);
        assertPlane("live_time.0", 0.1, 0);
    }

    @Test
    void doesNotGuessAUnitOfTime() {
        convert(from("nxdata"));
        assertThat(warnings).singleElement().asString().contains("ticks");
        assertThat(planes()).doesNotContain("real_time.0");
    }

    @Test
    void keepsTheUnevenAxisOfAnOldNxData() {
        convert(from("nxdata", "old/data"));
        assertSpectra(1, 12);
        assertThat(scan.axis().unit()).isEqualTo("eV");
        assertThat(scan.axis().at(9)).isEqualTo(7181);
    }

    @Test
    void neverAddsASumToItsElements() {
        convert(from("plain", "apart"));
        assertSpectra(2, 12);
        assertThat(warnings).singleElement().asString().contains("/apart/total is the sum");
        assertRefused(from("pyxrf", "xrfmap/det1/counts", "xrfmap/detsum/counts"), "detsum", "double");
        convert(from("pyxrf", "xrfmap/detsum/counts"));
        assertThat(scan.spectrum(0, 0).get(0)).isEqualTo(1002);
    }

    @Test
    void readsBackItsOwnExport() {
        convert(from("larch"));
        exportAndConvert(scan.detector(1));
        assertGrid();
        assertCalibration(scan.axis(), -0.02, 0.02);
        assertPlane("live_time.0", 0.2, 0.001);
        assertPlane("i0", 500, 1);
        assertThat(scan.scan().metadata()).containsEntry("/xrmmap@Last_Row", "2");

        convert(from("bliss", "2.1"));
        exportAndConvert(scan);
        assertThat(scan.missingPixels()).isEqualTo(6);
        assertThat(scan.spectrum(0, 0).get(0)).isEqualTo(1002);
        assertThat(scan.plane("live_time.0").get(0)).isCloseTo(0.15, within(1e-9));
        assertThat(planes()).contains("input_rate_of_element_1").doesNotContain("input_rate.0");
    }

    private void exportAndConvert(Dataset dataset) {
        Path exported = folder.resolve("exported.h5");
        new CubeFile(exported, true).write(Cube.of(dataset, new Rectangle(0, 0, 4, 3), new ChannelRange(0, 64)));
        convert(Converter.from(exported));
    }

    /** The expected values of these three are h5py's. */
    @Test
    void readsAMeasuredFlyScan() {
        convert(Converter.from(SharedData.path("cubes/aps-fly-scan.h5")));
        assertThat(IntStream.range(0, 4).mapToDouble(d -> total(scan.detector(d))))
                .containsExactly(100311.0, 96080.0, 48479.0, 50482.0);
        assertThat(scan.plane("live_time.2").get(1)).isCloseTo(0.49892384, within(1e-7));
    }

    @Test
    void readsMeasuredDiamondScans() {
        convert(Converter.from(SharedData.path("cubes/diamond-i18.nxs")));
        assertThat(scan.detectors()).hasSize(10);
        assertThat(total(scan.detector(6))).isCloseTo(114829.01357562, within(1e-6));
        assertThat(scan.plane("I0").toDoubles()).containsExactly(56253, 56250, 56272, 56285);
        assertThat(scan.plane("x").get(0)).isCloseTo(-1.18, within(1e-7));

        convert(Converter.from(SharedData.path("cubes/diamond-nxfluo.nxs")));
        assertCalibration(scan.axis(), 0.03, 0.08);
        assertThat(scan.plane("monitor").get(1)).isEqualTo(21416.25);
        assertThat(scan.plane("y").get(1)).isCloseTo(2.909, within(1e-7));
    }

    @Test
    void shapesAMeasuredMesh() {
        convert(Converter.from(SharedData.path("cubes/citrus-leaf.h5")));
        assertThat(scan.scan().rows()).isEqualTo(11);
        assertCalibration(scan.axis(), 0, 0.01);
        assertThat(scan.scan().pixelSize().orElseThrow().height()).isCloseTo(0.3, within(1e-5));
        assertThat(scan.plane("live_time.0").get(1)).isCloseTo(0.833049, within(1e-6));
        assertThat(scan.plane("I0").get(1)).isEqualTo(247589);
    }

    private static Converter from(String file, String... datasets) {
        return Converter.from(FIXTURES.resolve(file + ".h5")).datasets(List.of(datasets));
    }

    private void convert(Converter converter) {
        close();
        Path output = folder.resolve("scan.csid");
        ConvertReport report = converter.replace(true).verify(true).write(output);
        warnings = report.warnings();
        scan = Dataset.open(output);
    }

    private List<String> planes() {
        return scan.scan().planes().stream().map(Plane::name).toList();
    }

    private static double total(Dataset dataset) {
        return Arrays.stream(dataset.totalCounts().toDoubles()).sum();
    }

    private void assertSpectra(int detectors, int measured) {
        assertThat(List.of(
                        scan.scan().rows(),
                        scan.scan().columns(),
                        scan.detectors().size(),
                        scan.missingPixels()))
                .containsExactly(3, 4, detectors, 12 - measured);
        for (int d = 0; d < detectors; d++) {
            int first = 1000 * d + 1;
            assertThat(scan.detector(d).block(0, 0, 4, 3).toDoubles())
                    .containsExactly(IntStream.range(0, 768)
                            .mapToDouble(i -> i < 64 * measured ? first + i : 0)
                            .toArray());
        }
    }

    private void assertGrid() {
        assertThat(scan.plane("x").toDoubles())
                .containsExactly(IntStream.range(0, 12)
                        .mapToDouble(p -> 10 + p % 4 * 0.5)
                        .toArray());
        assertThat(scan.plane("y").toDoubles())
                .containsExactly(IntStream.range(0, 12)
                        .mapToDouble(p -> 20 + (p >> 2) * 0.25)
                        .toArray());
        PixelSize size = scan.scan().pixelSize().orElseThrow();
        assertThat(List.of(size.width(), size.height())).containsExactly(0.5, 0.25);
    }

    private void assertPlane(String name, double first, double step) {
        assertThat(scan.plane(name).toDoubles())
                .containsExactly(
                        IntStream.range(0, 12)
                                .mapToDouble(p -> first + step * p)
                                .toArray(),
                        within(1e-9));
    }

    private static void assertCalibration(Axis axis, double zero, double gain) {
        assertThat(axis).isInstanceOf(Axis.Polynomial.class);
        assertThat(axis.unit()).isEqualTo("keV");
        assertThat(new double[] {axis.at(0), axis.at(50)})
                .containsExactly(new double[] {zero, zero + 50 * gain}, within(1e-12));
    }

    private void assertRefused(Converter converter, String... words) {
        assertThatThrownBy(() -> converter.write(folder.resolve("refused.csid")))
                .isInstanceOf(CsidException.class)
                .hasMessageContainingAll(words);
    }
}
