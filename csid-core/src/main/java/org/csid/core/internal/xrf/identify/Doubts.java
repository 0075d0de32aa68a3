package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.csid.core.internal.physics.Abundance;
import org.csid.core.internal.xrf.config.Finding;
import org.csid.core.internal.xrf.identify.Candidate.Kind;
import org.csid.core.internal.xrf.identify.Stepwise.Choice;
import org.csid.core.internal.xrf.identify.Stepwise.Offer;
import org.csid.core.internal.xrf.identify.Stepwise.State;
import org.csid.core.internal.xrf.model.Response;

/** Weighs each group of a finished fit, and finds where the counts cannot decide between it and another. */
final class Doubts {
    static final String DIFFRACTION = "diffraction";

    /** A rival is named if chi-square would be no more than this much worse with it. */
    private static final double CLOSE = 9;

    /** An element is named as hidden if it could have this share of the counts of the group that covers it. */
    private static final double HIDDEN_SHARE = 0.05;

    /** A group whose area is known to less than this many standard deviations shares its peak with its neighbour. */
    private static final double SURE = 9;

    private final Stepwise stepwise;
    private final State state;
    private final Source source;
    private final Response response;
    private final List<Offer> absent;
    private final boolean diffracts;

    Doubts(Search.Pass pass, Source source, Response response, boolean diffracts) {
        this.source = source;
        stepwise = pass.stepwise();
        state = pass.state();
        this.response = response;
        this.diffracts = diffracts;
        absent = stepwise.offers(state);
    }

    List<Finding> weighAll() {
        return state.choices().stream()
                .filter(choice -> choice.candidate().is(Kind.ELEMENT))
                .map(choice -> weigh(choice, false))
                .toList();
    }

    Finding weigh(Choice choice, boolean localised) {
        State rest = stepwise.without(state, choice);
        double significance = Math.sqrt(Math.max(
                0, state.fit().without(choice.terms()).cost() - state.fit().cost()));
        Candidate group = choice.candidate();
        // Argon is the air's, and needs no excuse.
        Optional<String> doubt = group.atomicNumber() == Prices.ARGON
                ? Optional.empty()
                : rivals(group, rest)
                        .or(() -> anode(group))
                        .or(() -> sharing(group, significance))
                        .or(() -> hidden(group, state.area(choice)));
        return new Finding(group.lineGroup(), significance, localised, doubt);
    }

    private Optional<String> rivals(Candidate group, State rest) {
        var names = new ArrayList<String>();
        double loss = rest.fit().cost() - state.fit().cost();
        stepwise.offers(rest).stream()
                .filter(offer -> offer.area() > 0 && offer.gain() > 0.5 * loss && isRival(offer.candidate(), group))
                .sorted(Comparator.comparingDouble(Offer::gain).reversed())
                .limit(4)
                .filter(offer ->
                        stepwise.with(rest, offer).fit().cost() < state.fit().cost() + CLOSE)
                .map(offer -> offer.candidate().isDiffraction()
                        ? DIFFRACTION
                        : offer.candidate().toString())
                .distinct()
                .forEach(names::add);
        // An element's further lines are in no doubt as to the element.
        return names.isEmpty() || loss < CLOSE
                ? Optional.empty()
                : Optional.of(String.join(" or ", names) + " would fit as well");
    }

    private boolean isRival(Candidate other, Candidate group) {
        boolean differs =
                other.isDiffraction() ? diffracts : isLikely(other) && other.atomicNumber() != group.atomicNumber();
        return differs && Math.abs(other.energy() - group.energy()) < 2 * response.fwhm(group.energy());
    }

    /** Without a Compton peak to go by, a tube's lines look just like the sample's. */
    private Optional<String> anode(Candidate group) {
        return source.assumed()
                        && state.candidates().stream().noneMatch(other -> other.is(Kind.SCATTER))
                        && Source.ANODES.contains(group.atomicNumber())
                ? Optional.of("it may be scatter from an anode of that element")
                : Optional.empty();
    }

    private Optional<String> sharing(Candidate group, double significance) {
        return state.candidates().stream()
                .filter(other -> significance < SURE && other != group && overlap(other, group))
                .findFirst()
                .map(other -> "the counts are shared with " + other);
    }

    private Optional<String> hidden(Candidate group, double area) {
        return absent.stream()
                .filter(offer -> isLikely(offer.candidate())
                        && !offer.candidate().isSoft()
                        && offer.price() > Prices.EXPECTED
                        && overlap(offer.candidate(), group)
                        && limit(offer) > HIDDEN_SHARE * area)
                .min(Comparator.comparingDouble(Offer::price))
                .map(offer -> String.format(
                        Locale.ROOT,
                        "up to %.0f %% may be %s",
                        Math.min(100, 100 * limit(offer) / area),
                        offer.candidate()));
    }

    private static double limit(Offer offer) {
        return offer.area() + 2 * offer.uncertainty();
    }

    private boolean overlap(Candidate other, Candidate group) {
        return (other.is(Kind.ELEMENT) || other.is(Kind.SCATTER))
                && Math.abs(other.energy() - group.energy()) < 0.45 * response.fwhm(group.energy());
    }

    private static boolean isLikely(Candidate candidate) {
        return candidate.is(Kind.ELEMENT) && Abundance.of(candidate.atomicNumber()) != Abundance.RARE;
    }
}
