package org.csid.core.internal.xrf.identify;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.identify.Stepwise.State;
import org.csid.core.internal.xrf.model.Response;
import org.csid.core.internal.xrf.model.Spline;

/**
 * The passes over one spectrum.
 *
 * @param bounds of the parameters that may move
 * @param known the atomic numbers of elements that other spectra have shown
 * @param surcharge on the price of every other element
 */
record Search(Evidence evidence, Spline spline, Map<Parameter, Bounds> bounds, Set<Integer> known, double surcharge) {
    /** The model's relative error in the passes before the source is known, and at the start of those after. */
    private static final double[] ROUGH_ERRORS = {0.15, 0.08};

    static final double FINE_ERROR = 0.03;
    private static final int FINE_PASSES = 3;

    /** A fit, with the means to try changes to it. */
    record Pass(Stepwise stepwise, State state) {
        Pass grown() {
            // Lone peaks fit anything, so they come last.
            State lines = stepwise.grown(state, candidate -> !candidate.isDiffraction());
            return new Pass(stepwise, stepwise.grown(lines, candidate -> true));
        }

        Pass reconsidered() {
            return new Pass(stepwise, stepwise.reconsidered(state));
        }

        Explanation explanation() {
            return stepwise.explanation(state);
        }
    }

    static Search of(Evidence evidence, Response response, Map<Parameter, Bounds> bounds) {
        return new Search(evidence, new Spline(response), bounds, Set.of(), 0);
    }

    /** From nothing to the main elements, and the detector's widths and tails. */
    Explanation rough(Response response, Candidates candidates) {
        Explanation found = Explanation.none(response).with(response, evidence.sumPeaksAtMost());
        for (double error : ROUGH_ERRORS) {
            found = fit(found, candidates, error).grown().reconsidered().explanation();
        }
        return found;
    }

    /** On to the traces, as the model's error falls to what the residuals show. */
    Pass fine(Explanation start, Candidates candidates) {
        Pass pass = fit(start, candidates, FINE_ERROR).grown();
        for (int i = 0; i < FINE_PASSES; i++) {
            Explanation found = pass.explanation();
            pass = fit(found, candidates, found.error()).grown();
            pass = i > 0 ? pass.reconsidered().grown() : pass;
        }
        return pass;
    }

    /** A tube's lines have known energies, unlike a monochromator's. */
    Search holdingBeam(Source source) {
        var held = new HashMap<>(bounds);
        if (source.hasContinuum()) {
            held.remove(Parameter.BEAM_SHIFT);
            held.remove(Parameter.BEAM_WIDTH);
        }
        return new Search(evidence, spline, held, known, surcharge);
    }

    /** Fits the parts of an explanation, with a relative error of the model in each bin of a peak. */
    Pass fit(Explanation start, Candidates candidates, double error) {
        List<Candidate> pool = candidates.seenBy(start.response());
        var stepwise = new Stepwise(
                new Linearisation(evidence, start, candidates, spline, bounds, error),
                candidates,
                pool,
                new Prices(candidates.source(), pool, start, known, surcharge));
        return new Pass(stepwise, stepwise.start(start.parts()));
    }
}
