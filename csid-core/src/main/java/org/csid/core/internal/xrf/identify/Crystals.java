package org.csid.core.internal.xrf.identify;

import java.util.List;
import org.csid.core.internal.xrf.identify.Candidate.Kind;
import org.csid.core.internal.xrf.identify.Explanation.Part;
import org.csid.core.internal.xrf.model.Response;

/** Tells diffraction from the other things that lone peaks and humps take up: the faults of the model. */
final class Crystals {
    /** A hump lower than this share of what lies under it is left to the spline. */
    private static final double MIN_HEIGHT = 0.1;

    /** From this share of a tube's voltage on, a hump is the bend where the continuum ends. */
    private static final double END_OF_CONTINUUM = 0.75;

    private Crystals() {}

    static List<Part> diffraction(Explanation found, Source source, Evidence evidence) {
        return found.parts().stream()
                .filter(part -> canBe(part.candidate(), source) && standsOut(part, found.response(), evidence))
                .toList();
    }

    /** Whether there is enough diffraction to doubt any lone line. */
    static boolean show(List<Part> diffraction) {
        return diffraction.size() >= Prices.CRYSTALLINE;
    }

    private static boolean canBe(Candidate peak, Source source) {
        return peak.isDiffraction()
                && source.hasContinuum()
                && !(source.covers(peak.energy()) && (peak.is(Kind.HUMP) || peak.energy() < Deviations.SOFT_SCATTER))
                && peak.energy() < (peak.is(Kind.HUMP) ? END_OF_CONTINUUM : 1) * source.top();
    }

    private static boolean standsOut(Part peak, Response response, Evidence evidence) {
        int bin = Math.min(
                evidence.counts().length - 1,
                response.channelAt(peak.candidate().energy()));
        double height = peak.area() * response.render(peak.candidate().profile())[bin];
        return height > MIN_HEIGHT * (evidence.counts()[bin] - height);
    }
}
