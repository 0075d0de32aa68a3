package org.csid.core.xrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.csid.core.xrf.SimulatedScan.CHANNELS;
import static org.csid.core.xrf.SimulatedScan.GAIN;
import static org.csid.core.xrf.SimulatedScan.ROUGH_AXIS;
import static org.csid.core.xrf.SimulatedScan.ZERO;
import static org.csid.core.xrf.SimulatedScan.continuum;
import static org.csid.core.xrf.SimulatedScan.mix;
import static org.csid.core.xrf.SimulatedScan.peak;
import static org.csid.core.xrf.SimulatedScan.profile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a measured spectrum holds beside its lines. The spectra are simulated, and free of noise. */
class SpectrumFeaturesTest {
    private static FitSettings settings(String json) {
        return FitSettings.parse("{\"escape\": false, " + json.replace('\'', '"') + "}", "test");
    }

    private static double[] curve(DoubleUnaryOperator ofEnergy) {
        double[] curve = new double[CHANNELS];
        Arrays.setAll(curve, c -> ofEnergy.applyAsDouble(ZERO + GAIN * c));
        return curve;
    }

    @Test
    void theZeroPeakIsFittedIfTheRangeHoldsIt() {
        double[] lines = mix(new double[][] {continuum(), profile("Fe"), profile("Cu")}, 1e5, 1e5, 5e4);
        double[] counts = new double[CHANNELS];
        System.arraycopy(lines, 0, counts, 20, CHANNELS - 20);
        double sigma = SimulatedScan.NOISE / 2.3548;
        counts = mix(new double[][] {counts, peak(20 * GAIN, sigma)}, 1, 3e6);

        SpectrumFit fit = XrfFit.fitSpectrum(
                counts,
                Axis.linear(ZERO - 20 * GAIN, GAIN, "keV"),
                settings("'elements': ['Fe', 'Cu'], 'range': [-0.4, 12]"));

        assertThat(fit.group("Scatter_Zero_Peak").area()).isCloseTo(3e6, withinPercentage(0.5));
        assertThat(fit.group("Fe_K").area()).isCloseTo(1e5, withinPercentage(1));
    }

    /** The scatter of a beam behind copper falls tenfold at 8.98 keV, between zinc's two lines. */
    @ParameterizedTest
    @ValueSource(strings = {"'edges': [8.979]", "'beamFilters': {'material': 'Cu', 'density': 9, 'thickness': 1e-6}"})
    void aFiltersEdgeIsNoPeak(String edge) {
        double[] filtered = curve(energy -> 2000 + 18_000 / (1 + Math.exp((energy - 8.979) / 0.046)));
        double[] counts = mix(new double[][] {filtered, profile("Fe"), profile("Zn")}, 1, 1e6, 2e4);
        String rest = "'elements': ['Fe', 'Zn'], 'range': [5, 12]";

        SpectrumFit with = XrfFit.fitSpectrum(counts, ROUGH_AXIS, settings(rest + ", " + edge));
        SpectrumFit without = XrfFit.fitSpectrum(counts, ROUGH_AXIS, settings(rest));

        assertThat(with.group("Zn_K").area()).isCloseTo(2e4, withinPercentage(5));
        assertThat(with.warnings()).isEmpty();
        assertThat(without.warnings()).anyMatch(warning -> warning.contains("does not explain the counts near"));
    }

    /** Air and a window take the continuum down a thousandfold over two keV. */
    @Test
    void aSteepFootLeavesThePeakOnItAlone() {
        double[] foot = curve(energy -> 5 + 1e5 * Math.exp(-Math.pow(4 / Math.max(0.1, energy), 3)));
        double[] counts = mix(new double[][] {foot, profile("Cl"), profile("Fe")}, 1, 2e4, 2e6);

        SpectrumFit fit = XrfFit.fitSpectrum(counts, ROUGH_AXIS, settings("'elements': ['Cl', 'Fe'], 'range': [1, 9]"));

        assertThat(fit.group("Cl_K").area()).isCloseTo(2e4, withinPercentage(5));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void sumPeaksGetTheirTail() {
        double[] plain = mix(new double[][] {continuum(), profile("Ca")}, 1e4, 1e7);
        double[] pairs = mix(new double[][] {SimulatedScan.withPileUp(plain, 2e-9), plain}, 1, -1);
        double[] tail = new double[CHANNELS];
        for (int c = 0; c < CHANNELS; c++) {
            for (int above = c; above < CHANNELS; above++) {
                tail[c] += pairs[above] * GAIN / 0.16 * Math.exp(-(above - c + 0.5) * GAIN / 0.16);
            }
        }
        double[] counts = mix(new double[][] {plain, pairs, tail}, 1, 1, 0.4);

        SpectrumFit fit =
                XrfFit.fitSpectrum(counts, ROUGH_AXIS, settings("'elements': ['Ca', 'Co'], 'range': [2.5, 10]"));

        assertThat(fit.parameters().get("sumTailArea")).isCloseTo(0.4, within(0.15));
        assertThat(fit.group("Ca_K").area()).isCloseTo(1e7, withinPercentage(0.2));
        assertThat(fit.warnings()).isEmpty();
        // Cobalt's line lies on the tail.
        assertThat(fit.group("Co_K").area()).isCloseTo(0, within(600.0));
    }

    @Test
    void aDiffractionPeakHasAnAreaOfItsOwn() {
        double[] counts = mix(new double[][] {continuum(), profile("Fe"), peak(5.2, 0.2)}, 1e5, 1e6, 5e4);

        SpectrumFit fit = XrfFit.fitSpectrum(
                counts,
                ROUGH_AXIS,
                settings("'elements': ['V', 'Fe'], 'diffraction': [{'energy': 5.2, 'width': 0.444}], 'range': [3, 9]"));

        assertThat(fit.group("Scatter_Diffraction_5.20").area()).isCloseTo(5e4, withinPercentage(2));
        assertThat(fit.group("V_K").area()).isCloseTo(0, within(300.0));
    }

    /** Only the higher of the beam's two energies reaches lead's L2 shell, so their weights set the line ratios. */
    @Test
    void anOpticWeighsTheBeam(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("lens.txt"), "10 1\n14 1\n18 0.2\n22 0\n");
        String rest = "'elements': 'Pb_L', 'method': 'linear', 'range': [8, 13.5], 'beam': ";
        double[] counts = mix(new double[][] {continuum(), peak(10.55, 0.08)}, 1e4, 1e5);

        FitSettings through = settings(rest + "[{'energy': 14, 'scatter': false}, {'energy': 20, 'scatter': false}]")
                .withOptic(table);
        FitSettings weighted =
                settings(rest + "[{'energy': 14, 'scatter': false}, {'energy': 20, 'weight': 0.1, 'scatter': false}]");

        assertThat(XrfFit.fitSpectrum(counts, ROUGH_AXIS, FitSettings.parse(through.toJson(), "saved"))
                        .group("Pb_L")
                        .curve()
                        .toDoubles())
                .containsExactly(
                        XrfFit.fitSpectrum(counts, ROUGH_AXIS, weighted)
                                .group("Pb_L")
                                .curve()
                                .toDoubles(),
                        within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'optic': [[5, 1], [4, 1]]",
                "'optic': [[5, -1]]",
                "'optic': [[5]]",
                "'optic': [[null, 1]]",
                "'optic': [null]",
                "'edges': [-3]",
                "'edges': [null]",
                "'diffraction': [null]",
                "'diffraction': [{'energy': 0}]",
                "'diffraction': [{'energy': 5}, {'energy': 5.001}]"
            })
    void refusesWhatCannotBe(String json) {
        assertThatThrownBy(() -> settings(json)).isInstanceOf(BadRequestException.class);
    }
}
