package org.csid.core.xrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.csid.core.xrf.SimulatedScan.CHANNELS;
import static org.csid.core.xrf.SimulatedScan.GAIN;
import static org.csid.core.xrf.SimulatedScan.ROUGH_AXIS;
import static org.csid.core.xrf.SimulatedScan.ZERO;
import static org.csid.core.xrf.SimulatedScan.continuum;
import static org.csid.core.xrf.SimulatedScan.mix;
import static org.csid.core.xrf.SimulatedScan.profile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.csid.core.Dataset;
import org.csid.format.Axis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ElementSearchTest {
    private static final double[][] SHAPES = {continuum(), profile("Ca"), profile("Fe"), profile("Cu"), profile("Se")};

    private static double[] peak(double energy, double sigma) {
        double[] peak = new double[CHANNELS];
        Arrays.setAll(
                peak, c -> GAIN / sigma / 2.5066 * Math.exp(-0.5 * Math.pow((ZERO + GAIN * c - energy) / sigma, 2)));
        return peak;
    }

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
    void refusesWhatCannotBeSearched() {
        assertThatThrownBy(() -> FitSettings.defaults().withKnownPeaks("322=Ca,187=Fe"))
                .hasMessageContaining("higher");
        assertThatThrownBy(() -> FitSettings.defaults().withKnownPeaks("Ca,Fe")).hasMessageContaining("427=Fe");
        assertThatThrownBy(() -> ElementSearch.find(new double[CHANNELS], ROUGH_AXIS, FitSettings.defaults()))
                .hasMessageContaining("too few counts");
    }
}
