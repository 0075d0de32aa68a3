package org.csid.core.xrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.csid.core.internal.physics.BeamLine;
import org.csid.core.internal.physics.Layer;
import org.csid.core.internal.physics.LineGroup;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.config.FitRange;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.config.Stripping;
import org.csid.format.BadRequestException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitSettingsTest {
    private static final String CFG = """
            [attenuators]
            atmosphere = 1, Air, 0.0012, 2.5, 1.0
            kapton = 0, -, 0.0, 0.0
            BeamFilter0 = 1, Al1, 2.7, 0.01, 1.0
            Matrix = 1, Paint, 3.0, 0.01, 60.0, 40.0
            [peaks]
            Pb = L, M
            Fe = ['Ka', 'Kb']
            [fit]
            energy = 22.0, 25.0, 30.0, None
            energyweight = 1.0, 0.2, 1.0, 0.0
            energyflag = 1, 1, 0, 0
            energyscatter = 1, 0, 0, 0
            scatterflag = 1
            use_limit = 1
            xmin = 100
            xmax = 999
            hypermetflag = 3
            stripflag = 1
            stripalgorithm = 1
            snipwidth = 25
            stripfilterwidth = 7
            continuum = 2
            strategyflag = 1
            [detector]
            zero = 0.5
            fixedzero = 1
            gain = 0.015
            [materials.Paint]
            CompoundList = Pb1C1O3, Water
            CompoundFraction = 0.8, 0.2
            """;

    @Test
    void readsAPymcaConfiguration() {
        FitSettings settings = FitSettings.parse(CFG, "a.cfg");
        FitConfig config = settings.config();

        assertThat(settings.groups()).containsExactly("Fe_Ka", "Fe_Kb", "Pb_L", "Pb_M");
        assertThat(config.range()).contains(new FitRange(100, 1000, true));
        assertThat(config.setup().beam()).containsExactly(new BeamLine(22, 1, true), new BeamLine(25, 0.2, false));
        assertThat(config.setup().filters()).hasSize(1);
        assertThat(config.setup().beamFilters()).hasSize(1);
        assertThat(config.setup().matrix().get(0).material().fractions().get(82))
                .isBetween(0.62, 0.621);
        assertThat(config.bounds(Parameter.ZERO)).isEqualTo(Bounds.fixed(0.5));
        assertThat(config.bounds(Parameter.SHORT_TAIL_AREA).isFree()).isTrue();
        assertThat(config.bounds(Parameter.STEP_HEIGHT)).isEqualTo(Bounds.fixed(0));
        assertThat(config.strip()).contains(new Stripping(25, 0, 1, 7, List.of(), 2));
        assertThat(settings.warnings()).singleElement().asString().contains("strategyflag");
    }

    @Test
    void itsJsonGivesTheSameSettingsBack() {
        FitSettings settings =
                FitSettings.parse(CFG, "a.cfg").withContinuum(Continuum.SNIP).withNormalization("monitor");

        assertThat(FitSettings.parse(settings.toJson(), "a.json").config())
                .usingRecursiveComparison()
                .ignoringFields("warnings")
                .isEqualTo(settings.config());
    }

    @ParameterizedTest
    @ValueSource(strings = {"pseudoVoigt", "pseudo_voigt", "pseudo-voigt", "PSEUDO_VOIGT"})
    void aChoiceIsKnownInEverySpelling(String shape) {
        assertThat(FitSettings.parse("{\"shape\": \"" + shape + "\"}", "a.json")
                        .config()
                        .bounds(Parameter.ETA))
                .isEqualTo(new Bounds(0.02, 0, 0.5));
    }

    @Test
    void shorthandsAreExpandedAndNullIsTheDefault() {
        FitConfig config = FitSettings.parse("""
        {"elements": "Fe", "calibration": [0.1, 0.02], "beam": 17.4, "air": 2, "detector": "ge",
         "filters": {"material": "Be", "density": 1.8, "thickness": 0.01}, "method": null,
         "shape": "gaussian", "parameters": {"stepHeight": 0.001}, "strip": {"anchors": 5}}""", "a.json").config();
        assertThat(config.groups()).extracting(LineGroup::name).containsExactly("Fe_K");
        assertThat(config.bounds(Parameter.GAIN).value()).isEqualTo(0.02);
        assertThat(config.ignoreDataCalibration()).isTrue();
        assertThat(config.method()).isEqualTo(FitMethod.HLS);
        assertThat(config.setup().beam()).containsExactly(new BeamLine(17.4, 1, true));
        assertThat(config.setup().filters()).extracting(Layer::thickness).containsExactly(0.01, 2.0);
        assertThat(config.setup().sensor()).isEmpty();
        assertThat(config.bounds(Parameter.SHORT_TAIL_AREA)).isEqualTo(Bounds.fixed(0));
        assertThat(config.bounds(Parameter.STEP_HEIGHT)).isEqualTo(Bounds.fixed(0.001));
        assertThat(config.strip()).contains(new Stripping(30, 0, 1, 1, List.of(5), 0));
        assertThat(config.toJson()).doesNotContain("\"air\"", "\"shape\"", "\"calibration\"");
    }

    @Test
    void aBareSymbolMeansTheUsualLines() {
        assertThat(FitSettings.ofElements("fe, Rh,Sn,Pb,Pb M,W_l3").groups())
                .containsExactly("Fe_K", "Rh_K", "Sn_L", "Pb_L", "Pb_M", "W_L3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"elements": ["Xx"]}                          | no element "Xx"
            {"elements": ["Fe_Q"]}                        | no line or group "Fe_Q"
            {"elements": ["Fe_M"]}                        | Those of Fe are Fe_K,
            {"elements": ["Fe", "Fe_Kb"]}                 | cannot be told apart
            {"element": ["Fe"]}                           | no key element. It takes adaptive, air,
            {"range": [9, 3]}                             | range is empty
            {"calibration": [0, -1]}                      | gain must lie
            {"continuum": "spline"}                       | one of model, snip
            {"air": "thin"}                               | for air. It must be a number
            {"filters": [{"material": "Cheese"}]}         | "Cheese" is neither
            {"escape": true, "escape": false}             | has a key twice
            {"continuumTerms": 2.5}                       | must be a whole number
            {"parameters": {"width": 1}}                  | one of zero, gain, noise, fano, shortTailArea
            {"range": [1]}                                | list of two numbers
            {"beam": [null]}                              | null in a list
            {"elements": [                                | not valid JSON
            hello                                         | no [peaks] section
            """)
    void namesTheSourceAndTheFault(String text, String fault) {
        assertThatThrownBy(() -> FitSettings.parse(text, "bad.json"))
                .isInstanceOf(BadRequestException.class)
                .hasMessageStartingWith("bad.json: ")
                .hasMessageContaining(fault);
    }

    @Property(seed = "3", tries = 400)
    void aDamagedConfigurationIsReadOrRefusedByName(
            @ForAll @IntRange(max = 520) int at,
            @ForAll @IntRange(max = 12) int cut,
            @ForAll @IntRange(max = 7) int filler) {
        String junk = List.of("", "-", ",", "\n", "[", "NaN", "1e99", "(").get(filler);
        try {
            assertThat(FitSettings.parse(CFG.substring(0, at) + junk + CFG.substring(at + cut), "x.cfg")
                            .toJson())
                    .contains("elements");
        } catch (BadRequestException e) {
            assertThat(e).hasMessageStartingWith("x.cfg: ");
        }
    }
}
