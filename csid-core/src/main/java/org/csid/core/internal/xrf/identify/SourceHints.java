package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.csid.core.internal.physics.Abundance;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.xrf.identify.Candidate.Kind;

/** The sources that a rough fit without any suggests. */
final class SourceHints {
    /** A tube must beat its anode's element by this much, which it can only with a Compton peak. */
    private static final double OVER_ELEMENT = 12;

    private static final double BEAM_PRICE = 42;
    private static final int MAX_TRIALS = 2;

    /** A beam's scatter is at least this many times as high as what lies above it. */
    private static final double CLIFF = 8;

    /** A spectrum that reaches this far, in keV, is taken to come from a tube at the usual voltage. */
    private static final double HIGH_END = 26;

    private final Evidence evidence;
    private final Explanation rough;
    private final double[] energies;

    SourceHints(Evidence evidence, Explanation rough) {
        this.evidence = evidence;
        this.rough = rough;
        energies = rough.response().energies();
    }

    /** A little above where the counts end, the sum peaks aside. */
    double voltage() {
        double piled = 2 * rough.area(candidate -> candidate.is(Kind.SUM_PEAKS));
        double lines = rough.area(candidate -> candidate.is(Kind.ELEMENT));
        double enough = Math.max(8, 5e-4 * Math.max(evidence.total() - lines, 0.01 * lines));
        int end = energies.length - 1;
        for (double above = 0; end > 0 && above < enough; end--) {
            above = Math.max(0, above + evidence.counts()[end] - piled * evidence.pairs()[end]);
        }
        return energies[end] > Math.min(HIGH_END, 0.9 * energies[energies.length - 1])
                ? Math.max(Source.USUAL_VOLTAGE, 1.1 * energies[end])
                : 1.1 * energies[end] + 1;
    }

    /** Those under whose main lines the rough fit has put the most. */
    List<Source> tubes(double kilovolts) {
        record Hint(Source tube, double area) {}
        var hints = new ArrayList<Hint>();
        for (int anode : Source.ANODES) {
            double price = Prices.ofElement(anode) + OVER_ELEMENT;
            double k = Elements.strongestLine(anode, 0);
            double l = Elements.strongestLine(anode, 3);
            double main = k < Math.min(kilovolts, energies[energies.length - 1]) ? k : l;
            double line = rough.area(candidate -> isNear(candidate, main, 0.12));
            double hump = rough.area(candidate -> candidate.energy() < 0.985 * main
                    && candidate.energy() > main / (1 + 2.1 * main / 511)
                    && (candidate.isDiffraction() || isUncommon(candidate)));
            // The Compton peaks of a heavy anode's L lines lie too close to show as humps of their own.
            double area = main == l && l > 6 ? line / 10 : Math.min(line, hump);
            if (area > 0) {
                hints.add(new Hint(Source.tube(anode, kilovolts, price), area));
            }
        }
        return hints.stream()
                .sorted(Comparator.comparingDouble(Hint::area).reversed())
                .limit(MAX_TRIALS)
                .map(Hint::tube)
                .toList();
    }

    private static boolean isNear(Candidate candidate, double energy, double distance) {
        return Math.abs(candidate.energy() - energy) < (candidate.is(Kind.HUMP) ? 3 : 1) * distance;
    }

    private static boolean isUncommon(Candidate candidate) {
        return candidate.is(Kind.ELEMENT) && Abundance.of(candidate.atomicNumber()) != Abundance.COMMON;
    }

    /** Beams at the highest peaks that no common element explains, and above which the counts collapse. */
    List<Source> beams() {
        record Cliff(double energy, double height) {}
        double[] sizes = rough.response().grid().sizes();
        double[] density = new double[energies.length];
        Arrays.setAll(density, i -> evidence.counts()[i] / sizes[i]);
        var cliffs = new ArrayList<Cliff>();
        for (int i = energies.length - 2; i > 0; i--) {
            double energy = energies[i];
            double width = rough.response().fwhm(energy);
            double peak = between(density, 0.95 * energy - width, energy).max().orElse(0);
            double above = between(density, energy + width, energy + 4 * width)
                    .average()
                    .orElse(peak);
            double loose = rough.area(candidate -> candidate.energy() > 0.9 * energy
                    && candidate.energy() < energy + width
                    && (candidate.isDiffraction() || isUncommon(candidate)));
            // A tube's continuum also ends in a fall, but from no peak.
            double below = between(density, 0.6 * energy, 0.9 * energy).min().orElse(peak);
            double beyond =
                    between(density, energy + width, Double.MAX_VALUE).max().orElse(peak);
            if (density[i] > 0.3 * peak
                    && peak > CLIFF * above
                    && peak > 3 * beyond
                    && peak > 2 * below
                    && loose > peak * sizes[i]) {
                cliffs.add(new Cliff(energy - 0.5 * width, peak));
                i = rough.response().channelAt(0.95 * energy - width);
            }
        }
        return cliffs.stream()
                .sorted(Comparator.comparingDouble(Cliff::height).reversed())
                .limit(2)
                .map(cliff -> Source.monochromatic(cliff.energy, BEAM_PRICE))
                .toList();
    }

    private DoubleStream between(double[] values, double low, double high) {
        return Arrays.stream(
                values, rough.response().channelAt(low), rough.response().channelAt(high));
    }
}
