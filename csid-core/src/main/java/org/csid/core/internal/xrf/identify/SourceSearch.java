package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.csid.core.internal.physics.Abundance;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.config.Instrument;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.identify.Candidate.Kind;
import org.csid.core.internal.xrf.identify.Explanation.Part;
import org.csid.core.internal.xrf.identify.Regression.Term;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.Response;

/** Finds the source. Each tube or beam that the header names, or that the scatter suggests, is tried in a coarse fit. */
final class SourceSearch {
    record Trial(Source source, Explanation explanation) {
        double score() {
            return explanation.score() + source.price();
        }
    }

    /** The model's relative error while sources are compared. */
    static final double ERROR = 0.06;

    /** A tube must beat its anode's element by this much, which it can only with a Compton peak. Rhodium is no rival. */
    private static final double OVER_ELEMENT = 12;

    private static final double BEAM_PRICE = 42;
    private static final int MAX_TRIALS = 3;

    /** An unnamed tube's Compton peaks hold at least this share of its Rayleigh peaks. Less is a line's tail. */
    private static final double MIN_COMPTON = 0.1;

    /** A beam's scatter is at least this many times as high as what lies above it. */
    private static final double CLIFF = 8;

    private static final double[] ANGLES = {90, 110, 130, 150, 175};
    private static final double[] COMPTON_WIDTHS = {0.007, 0.015};
    private static final double[] BEAM_SHIFTS = {-0.01, -0.005, 0, 0.005, 0.01};

    /** A spectrum that reaches this far, in keV, is taken to come from a tube at the usual voltage. */
    private static final double HIGH_END = 26;

    private final Search search;
    private final FitConfig config;
    private final Candidates first;
    private final Explanation rough;
    private final double[] energies;

    /** From an explanation by the {@code first} candidates, which have no scatter. */
    SourceSearch(Search search, FitConfig config, Candidates first, Explanation rough) {
        this.search = search;
        this.config = config;
        this.first = first;
        this.rough = rough;
        energies = rough.response().energies();
    }

    Trial best() {
        if (!config.setup().beam().isEmpty()) {
            return tried(Source.given(config.setup().beam()), false);
        }
        Instrument header = config.instrument();
        double kilovolts = header.kilovolts().orElseGet(this::voltage);
        if (header.anode().isPresent()) {
            return tried(Source.tube(Elements.atomicNumber(header.anode().get()), kilovolts, 0), false);
        }
        var trials = new ArrayList<Trial>();
        if (header.beamEnergy().isPresent()) {
            trials.add(tried(Source.monochromatic(header.beamEnergy().getAsDouble(), 0), false));
        }
        tubes(kilovolts).stream()
                .map(tube -> tried(tube, false))
                .filter(this::isBelievable)
                .forEach(trials::add);
        if (header.kilovolts().isEmpty()) {
            cliffs().forEach(energy -> trials.add(tried(Source.monochromatic(energy, BEAM_PRICE), true)));
        }
        Source plain = Source.continuum(kilovolts);
        trials.add(trials.isEmpty() ? new Trial(plain, rough) : tried(plain, false));
        return trials.stream().min(Comparator.comparingDouble(Trial::score)).orElseThrow();
    }

    /** A little above where the counts end, the sum peaks aside. */
    private double voltage() {
        Evidence evidence = search.evidence();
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
    private List<Source> tubes(double kilovolts) {
        record Hint(Source tube, double area) {}
        var hints = new ArrayList<Hint>();
        for (int anode : Source.ANODES) {
            double price = Source.isUsualAnode(anode) ? OVER_ELEMENT : Prices.ofElement(anode) + OVER_ELEMENT;
            double k = Elements.strongestLine(anode, 0);
            double l = Elements.strongestLine(anode, 3);
            double main = k < Math.min(kilovolts, energies[energies.length - 1]) ? k : l;
            double line = rough.area(candidate -> isNear(candidate, main, 0.12));
            double hump = rough.area(candidate -> candidate.energy() < 0.985 * main
                    && candidate.energy() > main / (1 + 2.1 * main / 511)
                    && (candidate.isDiffraction() || isUncommon(candidate)));
            double soft = Source.isUsualAnode(anode) ? rough.area(candidate -> isNear(candidate, l, 0.1)) : 0;
            if (Math.min(line, hump) + soft > 0 || Source.isUsualAnode(anode) && line + hump > 0) {
                hints.add(new Hint(
                        Source.tube(anode, kilovolts, price),
                        Source.isUsualAnode(anode) ? Double.MAX_VALUE : Math.min(line, hump)));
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

    private boolean isBelievable(Trial tube) {
        double compton = tube.explanation.area(candidate ->
                candidate.is(Kind.SCATTER) && candidate.profile().strongest().compton());
        double rayleigh = tube.explanation.area(candidate -> candidate.is(Kind.SCATTER) && candidate.energy() > 6);
        return Source.isUsualAnode(tube.source.anode()) || compton > MIN_COMPTON * (rayleigh - compton);
    }

    /** The energies of the highest peaks that no common element explains, and above which the counts collapse. */
    private List<Double> cliffs() {
        record Cliff(double energy, double height) {}
        double[] sizes = rough.response().grid().sizes();
        double[] density = new double[energies.length];
        Arrays.setAll(density, i -> search.evidence().counts()[i] / sizes[i]);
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
                .map(Cliff::energy)
                .toList();
    }

    private DoubleStream between(double[] values, double low, double high) {
        return Arrays.stream(
                values, rough.response().channelAt(low), rough.response().channelAt(high));
    }

    private Trial tried(Source source, boolean energyIsRough) {
        var candidates = new Candidates(first, config, source);
        Explanation explanation = rough.keeping(candidate -> !source.covers(candidate.energy())
                && !candidate.is(Kind.LONE_PEAK)
                && !(candidate.is(Kind.ELEMENT) && Abundance.of(candidate.atomicNumber()) == Abundance.RARE));
        explanation = withScatter(explanation, candidates, energyIsRough).orElse(explanation);
        Search held = search.holdingBeam(source);
        explanation = held.fit(explanation, candidates, ERROR).grown().explanation();
        // A hump that has stood in for the Compton peak gives way, now that the peak has moved towards it.
        explanation =
                explanation.keeping(candidate -> !(candidate.isDiffraction() && source.covers(candidate.energy())));
        explanation = held.fit(explanation, candidates, ERROR).grown().explanation();
        explanation = held.fit(explanation, candidates, ERROR).reconsidered().explanation();
        return new Trial(source, explanation);
    }

    /** Starts the scatter peaks at the best of a few angles and energies, since a step can only follow a slope. */
    private Optional<Explanation> withScatter(Explanation start, Candidates candidates, boolean energyIsRough) {
        List<Candidate> scatter = candidates.seenBy(start.response()).stream()
                .filter(candidate -> candidate.is(Kind.SCATTER))
                .toList();
        if (scatter.isEmpty()) {
            return Optional.empty();
        }
        Regression bare = search.fit(start, candidates, ERROR).state().fit();
        double variance = Math.pow(search.evidence().total(), 2);
        Optional<Explanation> best = Optional.empty();
        double least = bare.cost();
        for (Response response : starts(start.response(), energyIsRough)) {
            List<Term> terms = scatter.stream()
                    .map(peaks -> new Term(Column.of(response.render(peaks.profile())), variance))
                    .toList();
            Regression fit = bare.with(terms);
            var parts = new ArrayList<>(start.parts());
            double cost = fit.cost();
            for (int i = 0; i < terms.size(); i++) {
                double area = fit.amplitude(terms.get(i));
                if (area > 0) {
                    parts.add(new Part(scatter.get(i), area));
                } else {
                    cost = Math.max(cost, fit.without(List.of(terms.get(i))).cost());
                }
            }
            if (cost < least) {
                least = cost;
                best = Optional.of(start.with(response, parts));
            }
        }
        return best;
    }

    private List<Response> starts(Response response, boolean energyIsRough) {
        List<Response> starts = varied(List.of(response), Parameter.SCATTERING_ANGLE, ANGLES);
        starts = varied(starts, Parameter.COMPTON_WIDTH, COMPTON_WIDTHS);
        return energyIsRough ? varied(starts, Parameter.BEAM_SHIFT, BEAM_SHIFTS) : starts;
    }

    private List<Response> varied(List<Response> responses, Parameter parameter, double[] values) {
        Bounds bounds = search.bounds().get(parameter);
        return bounds == null
                ? responses
                : responses.stream()
                        .flatMap(response ->
                                Arrays.stream(values).mapToObj(value -> response.with(parameter, bounds.clamp(value))))
                        .toList();
    }
}
