package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.csid.core.internal.xrf.identify.Candidate.Kind;
import org.csid.core.internal.xrf.identify.Explanation.Part;
import org.csid.core.internal.xrf.identify.Regression.Term;
import org.csid.core.internal.xrf.model.Column;

/**
 * Stepwise regression on one spectrum: adds the candidate that lowers chi-square the most beyond its price, and goes
 * back over earlier choices, since the first to claim two overlapping elements' peaks is often a third.
 */
final class Stepwise {
    /** A candidate in a fit. Its first term is its own curve. */
    record Choice(Candidate candidate, List<Term> terms) {}

    /** A fit with no negative area. The score is its chi-square and the prices together. */
    record State(Regression fit, List<Choice> choices, double score) {
        double area(Choice choice) {
            return fit.amplitude(choice.terms.get(0));
        }

        List<Candidate> candidates() {
            return choices.stream().map(Choice::candidate).toList();
        }
    }

    /** What a candidate would get and gain beside a state's choices, if its peaks were just as modelled. */
    record Offer(int index, Candidate candidate, double area, double uncertainty, double gain, double price) {}

    private static final int MAX_CHOICES = 90;

    /** So many of the best elements, and half as many of the rest, are tried with their deviations. */
    private static final int SHORTLIST = 3;

    /** An area's prior is this many times as wide as its estimate, which leaves it free. */
    private static final double FREE = 4;

    /** An element's outer lines are expected within this multiple of what a thin sample in a vacuum would give. */
    private static final double OUTER_LINES = 2;

    private final Linearisation model;
    private final Candidates source;
    private final Prices prices;
    private final List<Candidate> pool;
    private final List<Column> columns;

    Stepwise(Linearisation model, Candidates source, List<Candidate> pool, Prices prices) {
        this.model = model;
        this.source = source;
        this.pool = pool;
        this.prices = prices;
        columns = pool.stream().map(model::column).toList();
    }

    State start(List<Part> parts) {
        var choices = new ArrayList<Choice>();
        for (Part part : parts) {
            // Under another source a candidate has other rates, or is not on offer.
            Optional<Candidate> here = part.candidate().isDiffraction()
                    ? Optional.of(part.candidate())
                    : pool.stream().filter(part.candidate()::standsFor).findFirst();
            here.ifPresent(candidate -> choices.add(choice(candidate, model.column(candidate), part.area(), parts)));
        }
        return settled(model.base(columns).with(terms(choices)), choices);
    }

    /** Adds candidates for as long as they pay. */
    State grown(State start, Predicate<Candidate> allowed) {
        State state = start;
        while (state.choices.size() < MAX_CHOICES) {
            Optional<State> next = bestAddition(state, state.score, allowed);
            if (next.isEmpty()) {
                break;
            }
            state = next.get();
        }
        return state;
    }

    /** Gives each choice's place to whatever now explains its peaks best, or to nothing. */
    State reconsidered(State start) {
        State state = start;
        var order = new ArrayList<>(start.choices);
        order.sort(Comparator.comparingDouble((Choice choice) -> -prices.toAdd(choice.candidate, List.of()))
                .thenComparingDouble(start::area));
        for (Choice old : order) {
            if (state.choices.contains(old)) {
                State rest = without(state, old);
                state = rest.score < state.score ? rest : state;
                state = bestAddition(rest, state.score, other -> other != old.candidate)
                        .orElse(state);
            }
        }
        return state;
    }

    State without(State state, Choice choice) {
        var rest = new ArrayList<>(state.choices);
        rest.remove(choice);
        return settled(state.fit.without(choice.terms), rest);
    }

    /** The best state with one more candidate, if its score is clearly below the one to beat. */
    Optional<State> bestAddition(State state, double toBeat, Predicate<Candidate> allowed) {
        // Deviations can add to a gain, so those that fall somewhat short are tried too.
        List<Offer> offers = offers(state).stream()
                .filter(offer -> offer.area > 0
                        && 1.5 * offer.gain - offer.price > state.score - toBeat
                        && allowed.test(offer.candidate))
                .sorted(Comparator.comparingDouble(offer -> offer.price - offer.gain))
                .toList();
        return Stream.concat(
                        offers.stream()
                                .filter(offer -> !offer.candidate.isDiffraction())
                                .limit(SHORTLIST),
                        offers.stream()
                                .filter(offer -> offer.candidate.isDiffraction())
                                .limit(SHORTLIST / 2))
                .map(offer -> with(state, offer))
                .filter(next -> next.score < toBeat - 1)
                .min(Comparator.comparingDouble(State::score));
    }

    List<Offer> offers(State state) {
        List<Candidate> chosen = state.candidates();
        List<Part> parts = parts(state);
        var offers = new ArrayList<Offer>();
        for (int i = 0; i < pool.size(); i++) {
            Candidate candidate = pool.get(i);
            double price = chosen.contains(candidate) ? Prices.FORBIDDEN : prices.toAdd(candidate, chosen);
            double precision = state.fit.precision(i) + Math.pow(ceiling(candidate, parts), -2);
            if (price < Prices.FORBIDDEN && precision > 0) {
                double slope = state.fit.slope(columns.get(i));
                offers.add(new Offer(
                        i, candidate, slope / precision, 1 / Math.sqrt(precision), slope * slope / precision, price));
            }
        }
        return offers;
    }

    State with(State state, Offer offer) {
        Choice choice = choice(offer.candidate, columns.get(offer.index), offer.area, parts(state));
        var choices = new ArrayList<>(state.choices);
        choices.add(choice);
        return settled(state.fit.with(choice.terms), choices);
    }

    /** What a state comes to, with the detector's parameters and the diffraction peaks moved as it asks. */
    Explanation explanation(State state) {
        return model.next(
                state.fit,
                state.choices.stream()
                        .map(choice -> new Part(
                                choice.candidate.isDiffraction() ? moved(state, choice) : choice.candidate,
                                state.area(choice)))
                        .toList(),
                state.score);
    }

    private Candidate moved(State state, Choice peak) {
        double area = state.area(peak);
        return model.moved(
                peak.candidate,
                state.fit.amplitude(peak.terms.get(1)) / area,
                state.fit.amplitude(peak.terms.get(2)) / area);
    }

    private static List<Part> parts(State state) {
        return state.choices.stream()
                .map(choice -> new Part(choice.candidate, state.area(choice)))
                .toList();
    }

    private Choice choice(Candidate candidate, Column column, double area, List<Part> others) {
        var terms = new ArrayList<Term>();
        terms.add(new Term(column, Math.pow(Math.min(FREE * area, ceiling(candidate, others)), 2)));
        terms.addAll(model.companions(candidate, area));
        return new Choice(candidate, terms);
    }

    /** A trace of zirconium cannot account for a large peak at phosphorus, nor one of lead for sulphur's. */
    private double ceiling(Candidate candidate, List<Part> others) {
        if (candidate.isDiffraction()) {
            return model.diffractionCeiling(candidate);
        }
        for (Part inner : candidate.isSoft() ? others : List.<Part>of()) {
            Candidate hard = inner.candidate();
            if (hard.atomicNumber() == candidate.atomicNumber() && !hard.isSoft()) {
                return OUTER_LINES
                        * inner.area()
                        * source.intensity(candidate.lineGroup())
                        / source.intensity(hard.lineGroup());
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Takes out, one at a time, the choices whose area is negative or whose element has gone. */
    private State settled(Regression start, List<Choice> given) {
        Regression fit = start;
        var choices = new ArrayList<>(given);
        while (true) {
            var state = new State(fit, List.copyOf(choices), 0);
            List<Candidate> chosen = state.candidates();
            Optional<Choice> worst = choices.stream()
                    .filter(choice -> !(state.area(choice) > 0)
                            || choice.candidate.is(Kind.ELEMENT)
                                    && prices.toAdd(choice.candidate, chosen) >= Prices.FORBIDDEN)
                    .min(Comparator.comparingDouble(state::area));
            if (worst.isEmpty()) {
                return new State(fit, state.choices, fit.cost() + prices.total(chosen));
            }
            fit = fit.without(worst.get().terms);
            choices.remove(worst.get());
        }
    }

    private static List<Term> terms(List<Choice> choices) {
        return choices.stream().flatMap(choice -> choice.terms.stream()).toList();
    }
}
