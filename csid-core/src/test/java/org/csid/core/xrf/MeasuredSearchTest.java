package org.csid.core.xrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.csid.core.SharedData;
import org.csid.core.Spectrum;
import org.csid.format.Axis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search on measured spectra of known samples, with nothing but what their files say. */
class MeasuredSearchTest {
    private static Spectrum read(String name) {
        return Spectrum.read(SharedData.path("standards/" + name));
    }

    private static FoundElements search(Spectrum spectrum) {
        return ElementSearch.find(
                spectrum.values().toDoubles(),
                spectrum.axis(),
                FitSettings.defaults().withMetadata(spectrum.metadata()));
    }

    private static SpectrumFit fit(Spectrum spectrum, FoundElements found) {
        return XrfFit.fitSpectrum(spectrum.values().toDoubles(), spectrum.axis(), found.settings());
    }

    /** What must be found is in the sample's composition. What may be is too, or in the air or the instrument. */
    @ParameterizedTest
    @CsvSource({
        "m4-s.msa, S_K, Ar Si K Ca Fe Ni, anode of Rh",
        "m4-sn.msa, Sn_K Sn_L, Si Fe Ni Cu Pb, anode of Rh",
        "m4-steel.msa, Cr_K Mn_K Fe_K Ni_K Mo_K Mo_L, Si Ti V Co Cu, anode of Rh",
        "xgt-srm2586.txt, Al_K Si_K K_K Ca_K Ti_K Cr_K Mn_K Fe_K Cu_K Zn_K Sr_K Zr_K Pb_L, Mg P S Ni Rb Y, anode of Rh",
        "pixl-bcr2g.msa, Na_K Mg_K Al_K Si_K K_K Ca_K Ti_K Mn_K Fe_K Zn_K Sr_K Zr_K Mo_K, P S Ar V Cr Ni Ba, of Rh",
        "epsilon-oreas24b-50kv-ag.mp2, K_K Ca_K Ti_K Mn_K Fe_K Zn_K Rb_K Sr_K Y_K Zr_K Pb_L, Si Cr Ni Cu, anode of Ag",
        "pymca-srm1155.spe, Cr_K Mn_K Fe_K Ni_K Cu_K W_L, S Ar As Mo, The peak at 16.0",
        "aps-srm1832.mca, Ca_K V_K Mn_K Co_K Cu_K, Si Cl Ar Fe Ni W, The peak at 12.[45]"
    })
    void findsWhatIsThereAndNothingElse(String name, String present, String possible, String source) {
        Spectrum spectrum =
                name.startsWith("aps") ? Spectrum.readDetector(SharedData.path("standards/" + name), 0) : read(name);
        FoundElements found = search(spectrum);

        List<String> groups = found.groups().stream().map(FoundGroup::name).toList();
        assertThat(groups).contains(present.split(" "));
        assertThat(groups.stream().map(group -> group.split("_")[0]))
                .isSubsetOf((present.replaceAll("_.", "") + " " + possible).split(" "));
        assertThat(found.notes()).anyMatch(note -> note.matches(".*" + source + ".*"));
    }

    @Test
    void zirconiaKeepsItsCalibrationItsSoftLinesAndItsBraggPeaks() {
        Spectrum spectrum = read("xgt-zirconia.txt");
        SpectrumFit fit = fit(spectrum, search(spectrum));

        assertThat(fit.calibration().gain()).isCloseTo(0.01, withinPercentage(0.3));
        assertThat(fit.groups()).contains("Y_K", "Zr_K", "Zr_L", "Hf_L").doesNotContain("P_K", "Sr_K", "Mn_K");
        // The first and the second order of one reflection.
        assertThat(fit.groups())
                .anyMatch(group -> group.matches("Scatter_Diffraction_5\\.(7[89]|80)"))
                .anyMatch(group -> group.matches("Scatter_Diffraction_11\\.(5[6-9]|60)"));
        assertThat(fit.byGroup().values()).allMatch(group -> group.area() >= 0);
    }

    /** Under 1 % of the counts from 6.05 to 7.4 keV are background. */
    @Test
    void ironWhoseEscapePeaksWereRemovedKeepsItsArea() {
        Spectrum spectrum = read("m4-fe.msa");
        double[] energies = spectrum.positions();
        double window = 0;
        for (int c = 0; c < energies.length; c++) {
            window +=
                    energies[c] > 6.05 && energies[c] < 7.4 ? spectrum.values().get(c) : 0;
        }
        SpectrumFit fit = fit(spectrum, search(spectrum));

        assertThat(fit.group("Fe_K").area()).isCloseTo(window, withinPercentage(2));
        assertThat(fit.parameters().get("escapeScale")).isLessThan(0.3);
    }

    @Test
    void theFilmsPeakAtSulphurIsInDoubt() {
        Spectrum spectrum = read("aps-axo-10kev-sum.txt");
        FoundElements found = ElementSearch.find(
                spectrum.values().toDoubles(), Axis.linear(-0.0042, 0.00952, "keV"), FitSettings.defaults());

        assertThat(found.doubts().entrySet())
                .anyMatch(doubt -> doubt.toString().matches("(S_K|Mo_L|Pb_M)=.*(S_K|Mo_L|Pb_M).*"));
    }

    /** With another gain, tin and rhodium pass for antimony and palladium, and zirconium for niobium. */
    @ParameterizedTest
    @CsvSource({"m4-sn.msa", "xgt-zirconia.txt", "tracer3-srm679.csv"})
    void findsTheCalibrationThatTheFileStates(String name) {
        Spectrum spectrum = read(name);
        SpectrumFit fit = XrfFit.fitSpectrum(spectrum.values().toDoubles(), Axis.CHANNELS, FitSettings.defaults());

        assertThat(fit.calibration().at(600)).isCloseTo(spectrum.axis().at(600), within(0.03));
    }
}
