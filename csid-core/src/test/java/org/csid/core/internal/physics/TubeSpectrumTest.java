package org.csid.core.internal.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TubeSpectrumTest {
    /** The figures are from PyMca 5.8's XRayTubeEbel, for the same angles and window. */
    @ParameterizedTest
    @CsvSource({"Rh, 50, 20.2, 17.142, 0.181", "Mo, 35, 17.4, 12.661, 0.153"})
    void agreesWithPymca(String anode, double kilovolts, double alpha, double meanEnergy, double alphaOverContinuum) {
        List<BeamLine> lines = TubeSpectrum.of(anode, kilovolts).lines();
        double continuum = 0;
        double moment = 0;
        double alphas = 0;
        for (BeamLine line : lines) {
            continuum += line.scatters() ? 0 : line.weight();
            moment += line.scatters() ? 0 : line.weight() * line.energy();
            alphas += line.scatters() && Math.abs(line.energy() - alpha) < 0.3 ? line.weight() : 0;
        }
        assertThat(moment / continuum).isCloseTo(meanEnergy, withinPercentage(2));
        assertThat(alphas / continuum).isCloseTo(alphaOverContinuum, withinPercentage(20));
    }
}
