package org.csid.core.xrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.csid.core.xrf.SimulatedScan.CHANNELS;
import static org.csid.core.xrf.SimulatedScan.GAIN;
import static org.csid.core.xrf.SimulatedScan.ROUGH_AXIS;
import static org.csid.core.xrf.SimulatedScan.continuum;
import static org.csid.core.xrf.SimulatedScan.mix;
import static org.csid.core.xrf.SimulatedScan.peak;
import static org.csid.core.xrf.SimulatedScan.profile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.csid.core.Dataset;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ElementSearchTest {
    private static final double[][] SHAPES = {continuum(), profile("Ca"), profile("Fe"), profile("Cu"), profile("Se")};

    @Test
    void findsAPigmentInOnePixel(@TempDir Path folder) throws IOException {
        double[] usual = mix(SHAPES, 20_000, 3000, 9000, 500, 0);
        double[] speck = mix(SHAPES, 20_000, 3000, 9000, 500, 4000);
        try (Dataset dataset = SimulatedScan.write(
                folder.resolve("scan.csid"),
                SimulatedScan.scan(64, 64),
                (x, y, d) -> x == 9 && y == 5 ? speck : usual)) {
            assertThat(ElementSearch.find(
                                    dataset,
                                    FitSettings.defaults()
                                            .with(FitOption.ESCAPE, false)
                                            .withRange(1.5, 13.9))
                            .groups())
                    .extracting(group -> group.name() + (group.localised() ? " localised" : ""))
                    .containsExactlyInAnyOrder("Ca_K", "Fe_K", "Cu_K", "Se_K localised");
        }
    }

    /** Two calcium photons lie at nickel, iron's escape peak at titanium and the scatter at bromine and selenium. */
    @Test
    void escapeSumAndScatterPeaksAreNoElements() {
        double[] lines = mix(SHAPES, 0, 2e6, 1e6, 0, 0);
        double[] escapes = Arrays.copyOfRange(lines, 87, 87 + CHANNELS);
        double[][] shapes = {continuum(), lines, escapes, peak(11.92, 0.088), peak(11.5, 0.2)};
        double[] counts = SimulatedScan.withPileUp(mix(shapes, 1e5, 1, 0.006, 1e5, 2e5), 3e-9);
        FoundElements found = ElementSearch.find(counts, ROUGH_AXIS, FitSettings.defaults());
        assertThat(found.groups()).extracting(FoundGroup::name).containsExactlyInAnyOrder("Ca_K", "Fe_K");
        assertThat(found.notes()).anyMatch(note -> note.matches("The peak at 11.9\\d keV is taken as scatter.*"));
    }

    @Test
    void twoKnownPeaksStandInForACalibration() {
        double[] counts = mix(SHAPES, 1e5, 3e4, 9e4, 5e3, 0);
        SpectrumFit fit =
                XrfFit.fitSpectrum(counts, Axis.CHANNELS, FitSettings.defaults().withKnownPeaks("187=Ca,322=6.4"));
        assertThat(fit.groups()).containsExactly("Ca_K", "Fe_K", "Cu_K");
        assertThat(fit.calibration().gain()).isCloseTo(GAIN, within(2e-5));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("these were found"));
    }

    @Test
    void findsACalibrationAndSaysSo() {
        SpectrumFit fit = XrfFit.fitSpectrum(mix(SHAPES, 1e5, 3e4, 9e4, 5e3, 0), Axis.CHANNELS, FitSettings.defaults());
        assertThat(fit.groups()).containsExactly("Ca_K", "Fe_K", "Cu_K");
        assertThat(fit.calibration().gain()).isCloseTo(GAIN, within(2e-5));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("found from the pattern of its peaks"));
    }

    @Test
    void oneElementSettlesNoCalibration() {
        double[] counts = mix(SHAPES, 1e5, 0, 0, 9e4, 0);
        assertThatThrownBy(() -> XrfFit.fitSpectrum(counts, Axis.CHANNELS, FitSettings.defaults()))
                .isInstanceOf(BadRequestException.class)
                .hasMessageContainingAll("does not settle one", "known peaks");
    }

    @Test
    void aWrongCalibrationIsMendedIfItIsTheFilesAndQuestionedIfItIsTheUsers() {
        double[] counts = mix(SHAPES, 1e5, 3e6, 9e6, 1e6, 1e6);
        FitSettings plain = FitSettings.defaults().with(FitOption.ESCAPE, false);

        FoundElements ofFile = ElementSearch.find(counts, Axis.linear(0, 1.3 * GAIN, "keV"), plain);
        FoundElements ofUser = ElementSearch.find(counts, Axis.CHANNELS, plain.withCalibration(0, 1.3 * GAIN));

        assertThat(ofFile.settings().groups()).containsExactly("Ca_K", "Fe_K", "Cu_K", "Se_K");
        assertThat(ofFile.notes()).anyMatch(note -> note.contains("does not suit its spectrum"));
        assertThat(ofUser.notes()).anyMatch(note -> note.matches(".*probably wrong.*gain of 0\\.0(200|199).*"));
    }

    @Test
    void aBlankGivesNoGroupsAndNoError(@TempDir Path folder) throws IOException {
        double[] blank = mix(SHAPES, 5000, 0, 0, 0, 0);
        try (Dataset dataset =
                SimulatedScan.write(folder.resolve("scan.csid"), SimulatedScan.scan(20, 20), (x, y, d) -> blank)) {
            FitResult result = XrfFit.fit(dataset, FitSettings.defaults().with(FitOption.CHI_SQUARE, true));

            assertThat(result.groups()).isEmpty();
            assertThat(result.sumFit().warnings()).anyMatch(warning -> warning.contains("none was found"));
            assertThat(XrfFit.fit(dataset, FitSettings.defaults()).result().maps())
                    .isEmpty();
        }
    }

    /** A sharp reflection near samarium's line and a hump over vanadium's, neither with a second line. */
    @Test
    void diffractionIsFittedAsSuch() {
        double[][] shapes = {continuum(), profile("Cu"), peak(5.64, 0.07), peak(4.9, 0.2)};
        SpectrumFit fit = XrfFit.fitSpectrum(
                mix(shapes, 1e6, 1e6, 5e4, 4e4),
                ROUGH_AXIS,
                FitSettings.defaults().with(FitOption.ESCAPE, false).withRange(2, 13));

        assertThat(fit.groups()).containsExactly("Cu_K", "Scatter_Diffraction_4.90", "Scatter_Diffraction_5.64");
        assertThat(fit.group("Scatter_Diffraction_5.64").area()).isCloseTo(5e4, within(2e3));
    }

    @Test
    void aHeadersAnodeIsNoElement() {
        double[] counts = mix(SHAPES, 1e5, 3e4, 9e4, 5e4, 0);
        FoundElements found = ElementSearch.find(
                counts,
                ROUGH_AXIS,
                FitSettings.defaults().withMetadata(Map.of("tube_anode", "Cu", "tube_voltage", "30")));

        assertThat(found.settings().groups()).containsExactly("Ca_K", "Fe_K");
        assertThat(found.notes()).anyMatch(note -> note.contains("any Cu in the sample is counted as scatter"));
    }

    @Test
    void whatWasFoundIsKeptInTheSettings() {
        double[] counts = mix(new double[][] {continuum(), profile("Fe"), peak(5.64, 0.07)}, 1e6, 1e6, 5e4);
        FitSettings found =
                ElementSearch.find(counts, ROUGH_AXIS, FitSettings.defaults()).settings();

        SpectrumFit first = XrfFit.fitSpectrum(counts, ROUGH_AXIS, found);
        SpectrumFit again = XrfFit.fitSpectrum(counts, ROUGH_AXIS, FitSettings.parse(found.toJson(), "saved"));

        assertThat(again.fitted().toDoubles()).containsExactly(first.fitted().toDoubles());
        assertThat(XrfFit.resultOf(first, found).report()).contains("\"found\":{\"Fe_K\":{\"significance\":");
    }

    @Test
    void refusesWhatCannotBeSearched() {
        assertThatThrownBy(() -> FitSettings.defaults().withKnownPeaks("322=Ca,187=Fe"))
                .hasMessageContaining("higher");
        assertThatThrownBy(() -> FitSettings.defaults().withKnownPeaks("Ca,Fe")).hasMessageContaining("427=Fe");
        assertThatThrownBy(() -> ElementSearch.find(new double[CHANNELS], ROUGH_AXIS, FitSettings.defaults()))
                .hasMessageContaining("too few counts");
    }
}
