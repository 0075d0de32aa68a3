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
    @CsvSource({"Fe_Ka, 6.400", "fe kb, 7.058", "Cu, 8.041", "Pb_L, 10.541", "Pb_Lb, 12.614", "Pb_Ma, 2.346"})
    void aWindowIsCentredOnItsLine(String name, double energy) {
        double[] window = NamedLines.window(name);
        assertThat((window[0] + window[1]) / 2).isCloseTo(energy, within(0.006));
        assertThat(window[1] - window[0]).isBetween(0.24, 0.42);
    }

    @Test
    void anUnknownLineListsTheKnownOnes() {
        assertThatThrownBy(() -> NamedLines.window("Fe_Ma")).hasMessageContaining("[Ka, Kb]");
    }
}
