package org.csid.core.internal.xrf.identify;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.csid.core.internal.xrf.config.FitConfig;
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

        List<Part> diffracted = Crystals.diffraction(found, candidates.source(), search.evidence());
        var doubts = new Doubts(pass, candidates.source(), found.response(), Crystals.show(diffracted));
        var byClass = new ClassSearch(search, candidates, found, doubts.weighAll());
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
}
