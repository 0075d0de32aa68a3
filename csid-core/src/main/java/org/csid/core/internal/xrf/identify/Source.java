package org.csid.core.internal.xrf.identify;

import java.util.Comparator;
import java.util.List;
import org.csid.core.internal.physics.BeamLine;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.physics.TubeSpectrum;

/**
 * What excites the sample.
 *
 * @param anode a tube's atomic number, or 0 if that is unknown or there is no tube
 * @param assumed whether nothing but custom speaks for it so far
 * @param price the fall in chi-square that it must earn to be believed
 */
record Source(List<BeamLine> beam, int anode, double price, boolean assumed) {
    /** The voltage that most tubes run at, in kV. */
    static final double USUAL_VOLTAGE = 50;

    /** The anodes that are looked for beside the usual one. Any other must be named. */
    static final List<Integer> ANODES = List.of("Ag", "Mo", "Pd", "W", "Au").stream()
            .map(Elements::atomicNumber)
            .toList();

    private static final int RHODIUM = 45;

    /** A tube whose lines do not show. */
    static Source continuum(double kilovolts) {
        return new Source(
                tube(RHODIUM, kilovolts, 0).beam.stream()
                        .filter(line -> !line.scatters())
                        .toList(),
                0,
                0,
                false);
    }

    /** Rhodium is the usual anode and a rare element, so its lines are that tube's unless another source shows. */
    static Source assumed(double kilovolts) {
        return new Source(tube(RHODIUM, kilovolts, 0).beam, RHODIUM, 0, true);
    }

    static Source tube(int anode, double kilovolts, double price) {
        return new Source(
                TubeSpectrum.of(Elements.symbol(anode), Math.max(4, Math.min(300, kilovolts)))
                        .lines(),
                anode,
                price,
                false);
    }

    static Source monochromatic(double energy, double price) {
        return new Source(List.of(new BeamLine(energy, 1, true)), 0, price, false);
    }

    /** A beam from the settings. It is a tube's if one of its lines is an element's strongest. */
    static Source given(List<BeamLine> beam) {
        var source = new Source(beam, 0, 0, false);
        for (int z = 20; z <= 83 && source.hasContinuum(); z++) {
            for (int shell : new int[] {0, 3}) {
                double energy = Elements.strongestLine(z, shell);
                if (beam.stream().anyMatch(line -> line.scatters() && Math.abs(line.energy() - energy) < 0.004)
                        && isStrongest(beam, energy)) {
                    return new Source(beam, z, 0, false);
                }
            }
        }
        return source;
    }

    private static boolean isStrongest(List<BeamLine> beam, double energy) {
        return beam.stream()
                .filter(line -> line.scatters() && Math.abs(line.energy() / energy - 1) < 0.5)
                .max(Comparator.comparingDouble(BeamLine::weight))
                .filter(line -> Math.abs(line.energy() - energy) < 0.004)
                .isPresent();
    }

    static boolean isUsualAnode(int atomicNumber) {
        return atomicNumber == RHODIUM;
    }

    /** Only a continuum can be diffracted into peaks of other energies. */
    boolean hasContinuum() {
        return beam.stream().anyMatch(line -> !line.scatters());
    }

    /** The highest energy, in keV. */
    double top() {
        return beam.stream().mapToDouble(BeamLine::energy).max().orElseThrow();
    }

    /** Whether an energy lies under the Rayleigh or Compton peak of one of its lines. */
    boolean covers(double energy) {
        return beam.stream()
                .anyMatch(line -> line.scatters()
                        && energy < line.energy() + 0.1
                        && energy > line.energy() / (1 + 2.8 * line.energy() / 511) - 0.05);
    }
}
