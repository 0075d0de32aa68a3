package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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

/** Finds the source. Each tube or beam that the header names, or the scatter suggests, is tried in a coarse fit. */
final class SourceSearch {
    record Trial(Candidates candidates, Explanation explanation) {
        double score() {
            return explanation.score() + candidates.source().price();
        }
    }

    /** The model's relative error while sources are compared. */
    static final double ERROR = 0.06;

    /** An unnamed tube's Compton peaks hold at least this share of its Rayleigh peaks. Less is a line's tail. */
    private static final double MIN_COMPTON = 0.1;

    private static final double MAX_ABOVE_BEAM = 0.2;
    private static final double[] ANGLES = {90, 110, 130, 150, 175};
    private static final double[] COMPTON_WIDTHS = {0.007, 0.015};
    private static final double[] BEAM_SHIFTS = {-0.01, -0.005, 0, 0.005, 0.01};

    private final Search search;
    private final FitConfig config;
    private final Explanation rough;

    /** From an explanation with no scatter. */
    SourceSearch(Search search, FitConfig config, Explanation rough) {
        this.search = search;
        this.config = config;
        this.rough = rough;
    }

    Trial best() {
        if (!config.setup().beam().isEmpty()) {
            return tried(Source.given(config.setup().beam()), false);
        }
        Instrument header = config.instrument();
        var hints = new SourceHints(search.evidence(), rough);
        double kilovolts = header.kilovolts().orElseGet(hints::voltage);
        if (header.anode().isPresent()) {
            return tried(Source.tube(Elements.atomicNumber(header.anode().get()), kilovolts, 0), false);
        }
        var trials = new ArrayList<Trial>();
        if (header.beamEnergy().isPresent()) {
            trials.add(tried(Source.monochromatic(header.beamEnergy().getAsDouble(), 0), false));
        }
        hints.tubes(kilovolts).stream()
                .map(tube -> tried(tube, false))
                .filter(SourceSearch::isBelievable)
                .forEach(trials::add);
        if (header.kilovolts().isEmpty()) {
            hints.beams().stream()
                    .map(beam -> tried(beam, true))
                    .filter(SourceSearch::endsAtBeam)
                    .forEach(trials::add);
        }
        trials.add(tried(Source.assumed(kilovolts), false));
        return trials.stream().min(Comparator.comparingDouble(Trial::score)).orElseThrow();
    }

    /** Only harmonics and sum peaks lie above a beam of one energy. */
    private static boolean endsAtBeam(Trial beam) {
        double top = beam.candidates.source().top();
        return beam.explanation.area(candidate -> candidate.isDiffraction() && candidate.energy() > 1.03 * top)
                < MAX_ABOVE_BEAM * beam.explanation.area(candidate -> candidate.is(Kind.SCATTER));
    }

    private static boolean isBelievable(Trial tube) {
        double compton = tube.explanation.area(candidate ->
                candidate.is(Kind.SCATTER) && candidate.profile().strongest().compton());
        double rayleigh = tube.explanation.area(candidate -> candidate.is(Kind.SCATTER) && candidate.energy() > 6);
        return compton > MIN_COMPTON * (rayleigh - compton);
    }

    private Trial tried(Source source, boolean energyIsRough) {
        var candidates = new Candidates(config, source);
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
        return new Trial(candidates, explanation);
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
