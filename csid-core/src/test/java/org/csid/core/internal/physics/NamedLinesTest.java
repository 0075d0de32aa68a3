package org.csid.core.internal.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamedLinesTest {
    /** Bearden's energies, with the alpha doublets averaged by intensity. */
    @ParameterizedTest
    @CsvSource({
        "Fe_Ka, 6.400",
        "fe kb, 7.058",
        "Cu, 8.041",
        "Pb_L, 10.541",
        "Pb_Lb, 12.614",
        "Pb_Ma, 2.346",
        "Fe_K, 6.400",
        "Fe Kα, 6.400",
        "Pb, 10.541",
        "Pb-L3, 10.541",
        "Pb_L2, 12.614",
        "Pb_L1, 12.793",
        "Pb_M, 2.346",
        "Pb Lγ, 14.764",
        "Pb_Ll, 9.185",
        "Fe_L, 0.705"
    })
    void aWindowIsCentredOnItsLine(String name, double energy) {
        double[] window = NamedLines.window(name);
        assertThat((window[0] + window[1]) / 2).isCloseTo(energy, within(0.006));
        assertThat(window[1] - window[0]).isBetween(0.21, 0.43);
    }

    @ParameterizedTest
    @CsvSource({"Fe, Fe_K", "fe ka, Fe_Ka", "Fe Kβ, Fe_Kb", "Rh, Rh_K", "Pd, Pd_L", "Pb-l3, Pb_L3", "Pb M, Pb_M"})
    void aFitReadsTheSameSpellings(String given, String group) {
        assertThat(LineGroup.parse(given).name()).isEqualTo(group);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"Pb_La | Use Pb_L, or Pb_L3 for", "Pb Lβ | Use Pb_L, or Pb_L2 for", "Pb_Ma | Use Pb_M."})
    void aFitRefusesASingleLineAndNamesItsGroup(String line, String advice) {
        assertThatThrownBy(() -> LineGroup.parse(line)).hasMessageContaining(advice);
    }

    @Test
    void everyGroupThatCanBeFittedHasAWindow() {
        var emission = new Emission(Setup.DEFAULT, false);
        for (int element = 11; element <= 92; element++) {
            for (LineGroup.Family family : LineGroup.Family.values()) {
                if (family.existsIn(element)) {
                    var group = new LineGroup(element, family);
                    emission.profile(group)
                            .ifPresent(profile -> assertThat(profile.lines())
                                    .as(group.name())
                                    .anyMatch(line ->
                                            Math.abs(line.energy() / NamedLines.energy(group.name()) - 1) < 0.02));
                }
            }
        }
    }

    @Test
    void anUnknownNameListsTheKnownOnes() {
        String known = "Fe_K, Fe_Ka, Fe_Kb, Fe_L, Fe_L1, Fe_L2, Fe_L3.";
        assertThatThrownBy(() -> NamedLines.window("Fe_Ma")).hasMessageEndingWith(known);
        assertThatThrownBy(() -> LineGroup.parse("Fe_Ma")).hasMessageEndingWith(known);
    }
}
