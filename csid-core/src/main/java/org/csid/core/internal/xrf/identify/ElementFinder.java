package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.csid.core.internal.physics.Abundance;
import org.csid.core.internal.xrf.config.Finding;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.identify.Candidate.Kind;
import org.csid.core.internal.xrf.identify.Explanation.Part;
import org.csid.core.internal.xrf.identify.Search.Pass;
import org.csid.core.internal.xrf.material.ClassSum;
import org.csid.core.internal.xrf.model.Response;
import org.csid.core.internal.xrf.model.SpectrumModel;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;

/** Finds the calibration, the source and the elements of a spectrum, and then what the materials of its scan add. */
public final class ElementFinder {
    private ElementFinder() {}

    /**
     * The settings with what was found, and warnings that tell of it.
     *
     * @param materials gives the sums of a scan's classes, for the channels of a response; none for a single spectrum
     */
    public static FitConfig find(
            double[] sum, Axis axis, FitConfig given, Function<Response, List<ClassSum>> materials) {
        if (!Arrays.stream(sum).allMatch(Double::isFinite)) {
            throw new BadRequestException(
                    "The spectra hold values that are not finite numbers, so they cannot be searched.");
        }
        FitConfig stated = given.withDetectorOf(given.instrument());
        var first = new Candidates(
                stated, Source.continuum(stated.instrument().kilovolts().orElse(Source.USUAL_VOLTAGE)));
        Calibrator.Rated settled = new Calibrator(sum, axis, stated, first).settle();
        Calibration calibration = settled.calibration();
        SearchGrid bins = settled.bins();
        Explanation rough = settled.rough();
        List<ClassSum> all = materials.apply(bins.onChannels(rough.response()));
        List<ClassSum> classes = all.size() > 1 ? all : List.of();

        Search search =
                Search.of(Evidence.of(sum, classes, bins, rough.response()), rough.response(), calibration.bounds());
        rough = classes.isEmpty() ? rough.unbent() : search.rough(rough.response(), first);
        SourceSearch.Trial trial = new SourceSearch(search, calibration.config(), rough).best();
        Candidates candidates = trial.candidates();
        search = search.holdingBeam(candidates.source());
        Pass pass = search.fine(trial.explanation(), candidates);
        Explanation found = pass.explanation();

        var diffracted = new ArrayList<>(Crystals.diffraction(found, candidates.source(), search.evidence()));
        var byClass = new ClassSearch(
                search, candidates, found, weigh(pass, candidates.source(), found, diffracted, classes.isEmpty()));
        for (ClassSum material : classes) {
            byClass.search(Evidence.of(material.counts(), List.of(material), bins, found.response()));
        }
        return new Outcome(calibration, bins, candidates, found, diffracted).config(byClass.findings());
    }

    /** Refuses, without a spectrum, a calibration or a range that is wrong on its face. */
    public static void check(Axis axis, int channels, FitConfig config) {
        if (SpectrumModel.isCalibrated(config, axis, channels)) {
            Response whole = Calibration.models(config, axis, channels).get(0).start();
            config.range().ifPresent(range -> SpectrumModel.grid(range, whole));
        }
    }

    /**
     * Weighs the elements of a fit. In a crystalline sample, an uncommon one that diffraction would replace as well is
     * moved to the {@code diffracted} parts, if this is the last word: no classes remain to decide.
     */
    private static List<Finding> weigh(
            Pass pass, Source source, Explanation found, List<Part> diffracted, boolean last) {
        var doubts = new Doubts(pass, source, found.response(), diffracted.size() >= Prices.CRYSTALLINE);
        var findings = new ArrayList<Finding>();
        for (Stepwise.Choice choice : pass.state().choices()) {
            Candidate group = choice.candidate();
            if (!group.is(Kind.ELEMENT)) {
                continue;
            }
            Finding finding = doubts.weigh(choice, false);
            boolean alone = found.area(other -> other != group && other.atomicNumber() == group.atomicNumber()) == 0;
            boolean replaceable = finding.doubt().orElse("").contains(Doubts.DIFFRACTION);
            if (last && alone && replaceable && Abundance.of(group.atomicNumber()) != Abundance.COMMON) {
                Candidate peak = Candidate.diffraction(Kind.LONE_PEAK, group.energy(), 0);
                diffracted.add(new Part(peak, pass.state().area(choice)));
            } else {
                findings.add(finding);
            }
        }
        return findings;
    }
}
