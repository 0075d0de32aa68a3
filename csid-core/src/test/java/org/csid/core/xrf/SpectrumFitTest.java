package org.csid.core.xrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.csid.core.xrf.SimulatedScan.GAIN;
import static org.csid.core.xrf.SimulatedScan.ROUGH_AXIS;
import static org.csid.core.xrf.SimulatedScan.ZERO;
import static org.csid.core.xrf.SimulatedScan.continuum;
import static org.csid.core.xrf.SimulatedScan.mix;
import static org.csid.core.xrf.SimulatedScan.profile;
import static org.csid.core.xrf.SimulatedScan.settings;

import java.util.Arrays;
import org.csid.core.internal.math.Convergence;
import org.csid.core.internal.xrf.model.Solution;
import org.csid.core.internal.xrf.model.SpectrumFitter;
import org.csid.core.internal.xrf.model.SpectrumModel;
import org.csid.core.internal.xrf.spectrum.SpectrumFits;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;
import org.csid.format.CsidException;
import org.junit.jupiter.api.Test;

class SpectrumFitTest {
    private static final double[] SPECTRUM =
            mix(new double[][] {profile("Ca"), profile("Fe"), profile("Zn"), continuum()}, 2e6, 5e6, 1e6, 1e6);

    @Test
    void recoversCalibrationWidthsAndAreas() {
        SpectrumFit fit = XrfFit.fitSpectrum(SPECTRUM, ROUGH_AXIS, settings("Ca,Fe,Zn"));

        assertThat(fit.calibration().zero()).isCloseTo(ZERO, within(5e-4));
        assertThat(fit.calibration().gain()).isCloseTo(GAIN, withinPercentage(0.01));
        assertThat(fit.parameters().get("noise")).isCloseTo(SimulatedScan.NOISE, withinPercentage(1));
        assertThat(fit.parameters().get("fano")).isCloseTo(SimulatedScan.FANO, withinPercentage(2));
        assertThat(fit.group("Fe_K").area()).isCloseTo(5e6, withinPercentage(0.2));
        // The free tails and iron's edge in the continuum add to the error of counting.
        assertThat(fit.group("Fe_K").uncertainty()).isBetween(Math.sqrt(5e6), 3 * Math.sqrt(5e6));
        assertThat(fit.reducedChiSquare()).isLessThan(0.2);
    }

    @Test
    void warnsOfAStallButNotOfAGoodFit() {
        SpectrumModel model = SpectrumFitter.choose(
                SpectrumModel.candidates(settings("Ca,Fe,Zn").config(), ROUGH_AXIS, SPECTRUM.length), SPECTRUM);
        Solution good = SpectrumFitter.fit(model, SPECTRUM, false);
        var stalled = new Solution(
                good.response(),
                good.profiles(),
                good.areas(),
                good.uncertainties(),
                good.counts(),
                good.fitted(),
                good.continuum(),
                good.pileUp(),
                0,
                0,
                good.freeParameters(),
                Convergence.STALLED);

        assertThat(SpectrumFits.of(model, good).warnings()).isEmpty();
        assertThat(SpectrumFits.of(model, stalled).warnings())
                .singleElement()
                .asString()
                .contains("it stalled");
    }

    @Test
    void theCurvesAddUpToTheFit() {
        SpectrumFit fit = XrfFit.fitSpectrum(SPECTRUM, ROUGH_AXIS, settings("Ca,Fe,Zn"));
        for (int i = 0; i < fit.fitted().size(); i++) {
            double sum = fit.continuum().get(i) + fit.pileUp().get(i);
            for (String name : fit.groups()) {
                sum += fit.group(name).curve().get(i);
            }
            assertThat(sum).isCloseTo(fit.fitted().get(i), withinPercentage(0.01));
            assertThat(fit.counts().get(i)).isEqualTo(SPECTRUM[fit.firstChannel() + i]);
        }
    }

    @Test
    void refinesARatioThatAbsorptionHasChanged() {
        double[] spectrum = mix(
                new double[][] {profile("Ca"), profile("Fe", GAIN, 1.3), profile("Co"), continuum()},
                1e6,
                5e6,
                2e4,
                1e6);

        assertThat(XrfFit.fitSpectrum(spectrum, ROUGH_AXIS, settings("Ca,Fe,Co"))
                        .group("Co_K")
                        .area())
                .isCloseTo(2e4, withinPercentage(5));
        SpectrumFit tabulated =
                XrfFit.fitSpectrum(spectrum, ROUGH_AXIS, settings("Ca,Fe,Co").with(FitOption.REFINE_RATIOS, false));
        assertThat(tabulated.reducedChiSquare()).isGreaterThan(10);
    }

    @Test
    void findsItsWayFromSeveralPeakWidthsOff() {
        SpectrumFit fit =
                XrfFit.fitSpectrum(SPECTRUM, Axis.linear(ZERO + 0.1, 1.04 * GAIN, "keV"), settings("Ca,Fe,Zn"));

        assertThat(fit.calibration().gain()).isCloseTo(GAIN, withinPercentage(0.01));
    }

    @Test
    void takesTheBetterOfTwoCalibrations() {
        FitSettings stale =
                FitSettings.parse("[peaks]\nFe = K\nCa = K\nZn = K\n[detector]\nzero = 0\ngain = 0.03\n", "old.cfg");
        assertThat(XrfFit.fitSpectrum(SPECTRUM, ROUGH_AXIS, stale).calibration().gain())
                .isCloseTo(GAIN, withinPercentage(0.05));

        FitSettings right = FitSettings.parse(
                "[peaks]\nFe = K\nCa = K\nZn = K\n[detector]\nzero = -0.03\ngain = 0.02\n", "new.cfg");
        assertThat(XrfFit.fitSpectrum(SPECTRUM, Axis.linear(0, 0.03, "keV"), right)
                        .calibration()
                        .gain())
                .isCloseTo(GAIN, withinPercentage(0.05));
    }

    @Test
    void aMissingElementIsPointedOutAndSparesTheOthers() {
        SpectrumFit fit = XrfFit.fitSpectrum(SPECTRUM, ROUGH_AXIS, settings("Ca,Fe,Sr"));

        assertThat(fit.groups()).containsExactly("Ca_K", "Fe_K");
        assertThat(fit.group("Fe_K").area()).isCloseTo(5e6, withinPercentage(1));
        assertThat(fit.warnings()).anyMatch(warning -> warning.startsWith("Sr_K is left out"));
        assertThat(fit.warnings())
                .anyMatch(warning -> warning.matches(".*the counts near 8.6. keV \\(Zn_K.\\), 9.5. keV \\(Zn_K.*"));
    }

    @Test
    void aNonNegativeFitHoldsADipAtZero() {
        double[] dipped = mix(new double[][] {SPECTRUM, profile("Mn")}, 1, -4000);
        FitSettings settings = settings("Ca,Mn,Fe,Zn");

        assertThat(XrfFit.fitSpectrum(dipped, ROUGH_AXIS, settings)
                        .group("Mn_K")
                        .area())
                .isCloseTo(-4000, withinPercentage(15));
        assertThat(XrfFit.fitSpectrum(dipped, ROUGH_AXIS, settings.with(FitOption.NON_NEGATIVE, true))
                        .group("Mn_K")
                        .area())
                .isZero();
    }

    @Test
    void aFixedCalibrationThatIsOffIsReportedAndCanBeFreed() {
        FitSettings fixed = FitSettings.parse("""
                {"elements": ["Ca", "Fe", "Zn"], "ignoreDataCalibration": true, \
                "parameters": {"zero": -0.02, "gain": 0.02}}""", "a.json");

        assertThat(XrfFit.fitSpectrum(SPECTRUM, ROUGH_AXIS, fixed).warnings())
                .anyMatch(warning -> warning.contains("fixed calibration"));
        assertThat(XrfFit.fitSpectrum(SPECTRUM, ROUGH_AXIS, fixed.withDetectorRefined())
                        .calibration()
                        .zero())
                .isCloseTo(ZERO, within(1e-3));
    }

    @Test
    void theContinuumClimbsTheFootOfAComptonPeakBeyondTheRange() {
        double[] spectrum = SPECTRUM.clone();
        Arrays.setAll(spectrum, c -> SPECTRUM[c] + 1e4 * Math.exp((ZERO + GAIN * c - 13.6) / 0.3));

        assertThat(XrfFit.fitSpectrum(spectrum, ROUGH_AXIS, settings("Ca,Fe,Zn"))
                        .reducedChiSquare())
                .isLessThan(1);
    }

    @Test
    void aWrongFixedWidthBarelyChangesAnArea() {
        FitSettings tooWide = FitSettings.parse("""
                {"elements": ["Ca", "Fe", "Zn"], "calibration": [-0.04, 0.02], "shape": "gaussian", "escape": false,
                 "parameters": {"noise": 0.125, "fano": 0.12}}""", "a.json");

        assertThat(XrfFit.fitSpectrum(SPECTRUM, ROUGH_AXIS, tooWide)
                        .group("Fe_K")
                        .area())
                .isCloseTo(5e6, withinPercentage(1));
    }

    @Test
    void refusesWhatHasNoAnswer() {
        assertThatThrownBy(() -> XrfFit.fitSpectrum(
                        SPECTRUM, ROUGH_AXIS, settings("Fe").withBeam(3).withRange(5, 9)))
                .isInstanceOf(BadRequestException.class)
                .hasMessageContaining("None of the line groups");
        assertThatThrownBy(() -> XrfFit.fitSpectrum(
                        SPECTRUM,
                        Axis.linear(0, 0.5, "keV"),
                        settings("K,Ca,Sc,Ti,V,Cr,Mn,Fe,Co,Ni,Ba,La,Ce").withRange(3, 8)))
                .isInstanceOf(BadRequestException.class)
                .hasMessageContaining("cannot be told apart");
        double[] broken = SPECTRUM.clone();
        broken[300] = Double.NaN;
        assertThatThrownBy(() -> XrfFit.fitSpectrum(broken, ROUGH_AXIS, settings("Fe")))
                .isInstanceOf(CsidException.class)
                .hasMessageContaining("not finite");
    }
}
