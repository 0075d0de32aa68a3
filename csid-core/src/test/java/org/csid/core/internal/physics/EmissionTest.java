package org.csid.core.internal.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Ratios are compared with PyMca 5.8's, whose tables are not xraylib's. */
class EmissionTest {
    private static final List<Layer> THICK_IRON = List.of(new Layer(Material.named("Fe"), 7.87, 1));

    @Test
    void theMatrixAndTheFiltersFavourKBeta() {
        var aluminium = new Layer(Material.named("Al"), 2.7, 0.005);
        double bare = betaOverAlpha(setup(17, THICK_IRON, List.of(), 14));

        assertThat(bare).isCloseTo(0.015686 / 0.099199, withinPercentage(3));
        assertThat(betaOverAlpha(setup(17, THICK_IRON, List.of(aluminium), 14)) / bare)
                .isCloseTo(0.005921 / 0.027250 / (0.015686 / 0.099199), withinPercentage(1));
    }

    @Test
    void aBeamBetweenLeadsEdgesExcitesL3Alone() {
        var emission = new Emission(setup(14, List.of(), List.of(), 14), false);

        assertThat(emission.profile(LineGroup.parse("Pb_L2"))).isEmpty();
        assertThat(emission.profile(LineGroup.parse("Pb_L")).orElseThrow().lines())
                .isEqualTo(
                        emission.profile(LineGroup.parse("Pb_L3")).orElseThrow().lines());
    }

    @Test
    void siliconAndGermaniumEscape() {
        Line iron = new Emission(setup(17, List.of(), List.of(), 14), true)
                .profile(LineGroup.parse("Fe"))
                .orElseThrow()
                .strongest();
        assertThat(iron.escapes().get(0).shift()).isCloseTo(1.740, within(0.002));
        assertThat(iron.escapes().get(0).ratio()).isCloseTo(0.003132, withinPercentage(12));

        var germanium = new Emission(setup(20, List.of(), List.of(), 32), true);
        assertThat(germanium.scatter().get(0).strongest().escapes().get(0).ratio())
                .isCloseTo(0.06673, withinPercentage(15));
        assertThat(germanium
                        .profile(LineGroup.parse("Fe"))
                        .orElseThrow()
                        .strongest()
                        .escapes())
                .isEmpty();
    }

    @Test
    void anAnodesLinesShareTheirScatterProfilesByFamily() {
        var beam = List.of(
                new BeamLine(20.2, 1, true),
                new BeamLine(22.7, 0.2, true),
                new BeamLine(2.7, 1, true),
                new BeamLine(9, 1, false));
        var setup = new Setup(beam, List.of(), Optic.NONE, List.of(), 45, 45, List.of(), Optional.empty(), 14);

        assertThat(new Emission(setup, false).scatter())
                .extracting(Profile::name)
                .containsExactly("Scatter_Rayleigh", "Scatter_Compton", "Scatter_Rayleigh_2");
    }

    private static Setup setup(double energy, List<Layer> matrix, List<Layer> filters, int sensor) {
        return new Setup(
                List.of(new BeamLine(energy, 1, true)),
                List.of(),
                Optic.NONE,
                matrix,
                45,
                45,
                filters,
                Optional.empty(),
                sensor);
    }

    private static double betaOverAlpha(Setup setup) {
        List<Line> lines = new Emission(setup, false)
                .profile(LineGroup.parse("Fe_K"))
                .orElseThrow()
                .lines();
        double beta = Profile.totalRate(
                lines.stream().filter(line -> line.energy() > 6.8).toList());
        return beta / (1 - beta);
    }
}
