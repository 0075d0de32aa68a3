package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.csid.core.Setting;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.identify.PatternCalibration.Trial;
import org.csid.core.internal.xrf.identify.Peaks.Peak;
import org.csid.core.internal.xrf.model.Response;
import org.csid.core.internal.xrf.model.SpectrumModel;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;

/**
 * Settles the calibration before the search. The pattern of the peaks proposes, and where it leaves a choice, a rough
 * fit of the whole spectrum decides.
 */
final class Calibrator {
    /** A calibration, and the rough fit that it gives. */
    record Rated(Calibration calibration, SearchGrid bins, Explanation rough) {
        /** Under a wrong calibration, no choice of elements fits even roughly. */
        boolean fits() {
            return rough.chiSquare() < MAX_MISFIT * bins.grid().length()
                    && rough.keeping(Candidate::isDiffraction).parts().size() <= MAX_UNEXPLAINED;
        }
    }

    private static final double MAX_MISFIT = 1.6;

    /** Lone peaks fit anything. Not even a crystal under a tube needs more of them than this. */
    private static final int MAX_UNEXPLAINED = 14;

    /** By this much a calibration that was found must score better than the next, and than one that was given. */
    private static final double OVER_NEXT = 40;

    private static final double OVER_GIVEN = 200;

    private final double[] counts;
    private final Axis axis;
    private final FitConfig config;
    private final Candidates candidates;
    private final List<Peak> peaks;

    Calibrator(double[] counts, Axis axis, FitConfig config, Candidates candidates) {
        this.counts = counts;
        this.axis = axis;
        this.config = config;
        this.candidates = candidates;
        peaks = Peaks.of(counts);
    }

    /** @throws BadRequestException if there is no calibration, and the peaks do not give one */
    Rated settle() {
        if (!SpectrumModel.isCalibrated(config, axis, counts.length)) {
            return find("The data has no energy calibration")
                    .orElseThrow(() -> new BadRequestException("The data has no energy calibration, and the pattern of"
                            + " its peaks does not settle one. Give the zero and gain in keV (" + Setting.CALIBRATION
                            + "), two known peaks (" + Setting.KNOWN_PEAKS + "), or a configuration that has them."));
        }
        var offered = new ArrayList<Calibration>();
        for (SpectrumModel model : Calibration.models(config, axis, counts.length)) {
            PatternCalibration pattern = pattern(onPositions(model));
            FitConfig given = model.config();
            for (Trial trial : pattern.near(given.bounds(Parameter.ZERO), given.bounds(Parameter.GAIN))) {
                offered.add(Calibration.of(model, trial, pattern.noise(trial), config));
            }
        }
        List<Rated> rated = rate(offered);
        Rated given = rated.get(0);
        Rated best = rated.stream()
                .filter(other -> other.rough.score() < given.rough.score() - (differ(other, given) ? OVER_GIVEN : 0))
                .min(Comparator.comparingDouble(other -> other.rough.score()))
                .map(this::onOwnBins)
                .orElse(given);
        return best.fits() ? best : mended(best);
    }

    /** A file's calibration gives way to one that the peaks bear out. The user's own is kept, with a warning. */
    private Rated mended(Rated given) {
        Optional<Rated> found =
                find("The data's energy calibration does not suit its spectrum").filter(other -> differ(other, given));
        if (found.isEmpty()) {
            return given;
        }
        if (!config.parameters().containsKey(Parameter.GAIN)) {
            return found.get();
        }
        String warning = "The calibration that was given is probably wrong, and the elements with it. The peaks suit "
                + describe(trial(found.get())) + ".";
        Calibration kept = given.calibration;
        return new Rated(
                new Calibration(kept.bounds(), kept.response(), config.withWarnings(List.of(warning))),
                given.bins,
                given.rough);
    }

    private boolean differ(Rated one, Rated other) {
        return pattern(peaks).differ(trial(one), trial(other));
    }

    private Rated onOwnBins(Rated rated) {
        return rate(List.of(rated.calibration)).get(0);
    }

    private Optional<Rated> find(String reason) {
        PatternCalibration pattern = pattern(peaks);
        var proposed = new ArrayList<Calibration>();
        List<Trial> trials = pattern.proposals();
        for (Trial trial : trials) {
            FitConfig calibrated = config.withCalibration(trial.zero(), trial.gain())
                    .withWarnings(List.of(reason + ", so one was found from the pattern of its peaks: "
                            + describe(trial) + ". Check it against an element that you know is there."));
            SpectrumModel model =
                    Calibration.models(calibrated, axis, counts.length).get(0);
            proposed.add(Calibration.of(model, trial, pattern.noise(trial), calibrated));
        }
        List<Rated> rated = rate(proposed);
        // The pattern's own verdict counts too, since it knows the usual zeros and widths.
        var scores = new double[rated.size()];
        Arrays.setAll(
                scores,
                i -> rated.get(i).rough.score()
                        - PatternCalibration.WEIGHT * trials.get(i).score());
        for (int i = 0; i < scores.length; i++) {
            double mine = scores[i];
            if (rated.get(i).fits()
                    && Arrays.stream(scores)
                                    .filter(score -> score < mine + OVER_NEXT)
                                    .count()
                            == 1) {
                return Optional.of(i == 0 ? rated.get(0) : onOwnBins(rated.get(i)));
            }
        }
        return Optional.empty();
    }

    /** On the bins of the first, so that the scores can be compared. */
    private List<Rated> rate(List<Calibration> calibrations) {
        if (calibrations.isEmpty()) {
            return List.of();
        }
        SearchGrid bins = calibrations.get(0).bins(counts);
        var rated = new ArrayList<Rated>();
        for (Calibration calibration : calibrations) {
            var response = new Response(bins.grid(), calibration.response().values());
            Search search = Search.of(Evidence.of(counts, List.of(), bins, response), response, calibration.bounds());
            Explanation rough = search.rough(response, candidates);
            rated.add(new Rated(calibration, bins, rough));
        }
        return rated;
    }

    private PatternCalibration pattern(List<Peak> placed) {
        return new PatternCalibration(
                new PeakPattern(placed, candidates.elements(), config.setup().sensorElement()));
    }

    private List<Peak> onPositions(SpectrumModel model) {
        double[] positions = model.grid().positions();
        return peaks.stream()
                .map(peak -> {
                    int channel = (int) Math.round(peak.channel());
                    double position = positions[channel] + peak.channel() - channel;
                    return new Peak(position, peak.area(), peak.sigma(), peak.significance());
                })
                .toList();
    }

    private static Trial trial(Rated rated) {
        Response fitted = rated.rough.response();
        return new Trial(fitted.get(Parameter.ZERO), fitted.get(Parameter.GAIN), 0);
    }

    private static String describe(Trial trial) {
        return String.format(
                Locale.ROOT, "a zero of about %.3f keV and a gain of %.5f keV", trial.zero(), trial.gain());
    }
}
