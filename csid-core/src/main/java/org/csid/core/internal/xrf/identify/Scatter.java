package org.csid.core.internal.xrf.identify;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.csid.core.internal.physics.BeamLine;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.physics.TubeSpectrum;
import org.csid.core.internal.xrf.identify.Candidate.Kind;
import org.csid.core.internal.xrf.identify.Stepwise.Choice;

/**
 * The beam, as its scatter shows it: a sharp peak with a Compton hump just below, or a lone peak above all lines.
 *
 * @param anode the tube's atomic number, or 0 for a beam of one energy
 */
record Scatter(double energy, int anode) {
    private static final Set<String> ANODES = Set.of("Mo", "Rh", "Pd", "Ag");
    private static final double ELECTRON_MASS = 511;

    /** The voltage that most tubes run at. Line ratios hardly depend on it. */
    private static final double KILOVOLTS = 50;

    private static final double MIN_GAIN = 100;

    static Optional<Scatter> in(List<Choice> choices) {
        return choices.stream()
                .filter(choice -> choice.gain() > MIN_GAIN || hasCompton(choice, choices))
                .flatMap(choice -> asBeam(choice, choices).stream().map(beam -> Map.entry(choice.area(), beam)))
                .max(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue);
    }

    private static Optional<Scatter> asBeam(Choice peak, List<Choice> choices) {
        Candidate candidate = peak.candidate();
        if (candidate.is(Kind.HUMP) || candidate.is(Kind.SUM_PEAK)) {
            return Optional.empty();
        }
        boolean compton = hasCompton(peak, choices);
        for (String symbol : ANODES) {
            int z = Elements.atomicNumber(symbol);
            double alpha = Xraylib.LineEnergy(z, Xraylib.KA_LINE);
            if (compton && Math.abs(candidate.energy() - alpha) < 0.1) {
                return Optional.of(new Scatter(candidate.energy(), z));
            }
        }
        // One energy excites nothing above itself, so whatever lies there is a harmonic's or a mistake.
        double above = choices.stream()
                .filter(other ->
                        other.candidate().is(Kind.ELEMENT) && other.candidate().energy() > candidate.energy() + 0.2)
                .mapToDouble(Choice::area)
                .sum();
        boolean isTop = above < 0.05 * peak.area();
        return isTop && (compton || candidate.is(Kind.LONE_PEAK))
                ? Optional.of(new Scatter(candidate.energy(), 0))
                : Optional.empty();
    }

    private static boolean hasCompton(Choice peak, List<Choice> choices) {
        double energy = peak.candidate().energy();
        return choices.stream()
                .anyMatch(hump -> hump.candidate().is(Kind.HUMP)
                        && hump.area() > 0.2 * peak.area()
                        && hump.candidate().energy() > shifted(energy, 2.2)
                        && hump.candidate().energy() < shifted(energy, 0.5));
    }

    private static double shifted(double energy, double oneLessCosine) {
        return energy / (1 + oneLessCosine * energy / ELECTRON_MASS);
    }

    List<BeamLine> beam() {
        return anode == 0
                ? List.of(new BeamLine(energy, 1, true))
                : TubeSpectrum.of(Elements.symbol(anode), KILOVOLTS).lines();
    }

    String describe() {
        return String.format(
                Locale.ROOT,
                "The peak at %.2f keV is taken as scatter of %s. If the beam was another, give it.",
                energy,
                anode == 0 ? "a beam of that energy" : "a " + Elements.symbol(anode) + " tube");
    }

    /** Whether a peak lies where a beam's lines or their Compton humps do, or where that beam excites nothing. */
    static boolean hides(List<BeamLine> beam, double energy) {
        double top = beam.stream()
                .max(Comparator.comparingDouble(BeamLine::energy))
                .map(BeamLine::energy)
                .orElse(Double.POSITIVE_INFINITY);
        return energy > top
                || beam.stream()
                        .anyMatch(line -> line.scatters()
                                && energy < line.energy() + 0.1
                                && energy > shifted(line.energy(), 2.2) - 0.05);
    }
}
