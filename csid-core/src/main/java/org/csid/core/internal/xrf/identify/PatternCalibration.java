package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.identify.PeakPattern.Match;
import org.csid.core.internal.xrf.identify.Peaks.Peak;
import org.csid.core.internal.xrf.model.Response;

/** Calibrates by the pattern of the peaks: tries each pair of the largest as each pair of likely lines. */
final class PatternCalibration {
    /** With the logarithm of its odds. */
    record Trial(double zero, double gain, double score) {}

    /** A rough fit's score is tolerant of the model's faults, so a unit of a trial's is worth this many of those. */
    static final double WEIGHT = 6;

    /** A calibration is proposed if its score is above this, and no more than this below the best. */
    private static final double MARGIN = 8;

    /** By this much one must beat a given calibration to be tried beside it. */
    private static final double OVER_GIVEN = 3;

    /** A fit finds its way from this share of a peak's width. */
    private static final double WITHIN_REACH = 0.2;

    /** Two peaks fit any pair of lines. */
    private static final int MIN_PEAKS = 3;

    private static final int MAX_PROPOSALS = 3;
    private static final int PAIRED_PEAKS = 6;
    private static final double LEAST_NOISE = 0.04;
    private static final int REFINED_TRIALS = 30;

    /** Most spectrometers put zero energy near channel 0. The others keep up to a keV below it, for the zero peak. */
    private static final double USUAL_ZERO = 0.04;

    private static final double LOWEST_ZERO = -1.2;
    private static final double HIGHEST_ZERO = 0.4;

    /** How far a given calibration is usually off: its zero in keV, and its gain as a share. */
    private static final double GIVEN_ZERO = 0.025;

    private static final double GIVEN_GAIN = 0.005;

    private final PeakPattern pattern;
    private final List<Peak> peaks;

    PatternCalibration(PeakPattern pattern) {
        this.pattern = pattern;
        this.peaks = pattern.peaks();
    }

    /** For a spectrum that has none: the calibrations that the peaks suit, the best first. */
    List<Trial> proposals() {
        List<Trial> trials =
                peaks.size() < MIN_PEAKS ? List.of() : trials((zero, gain) -> zeroPrior(zero) + widthPrior(zero, gain));
        if (trials.isEmpty() || trials.get(0).score < MARGIN) {
            return List.of();
        }
        Trial best = trials.get(0);
        var proposals = new ArrayList<>(distinct(
                trials.stream()
                        .filter(trial -> trial.score > best.score - MARGIN)
                        .toList(),
                MAX_PROPOSALS));
        // With another gain, every element can pass for its neighbour. Only a fit tells these apart for certain.
        double main = best.zero
                + best.gain
                        * peaks.stream()
                                .filter(peak -> best.zero + best.gain * peak.channel() > 0.5)
                                .findFirst()
                                .orElse(peaks.get(0))
                                .channel();
        for (double neighbour : pattern.neighbours(main)) {
            Trial scaled = new Trial(best.zero * neighbour / main, best.gain * neighbour / main, 0);
            Trial trial = refined(scaled, (zero, gain) -> zeroPrior(zero) + widthPrior(zero, gain));
            proposals.add(new Trial(trial.zero, trial.gain, Math.max(trial.score, best.score - MARGIN)));
        }
        return distinct(proposals, Integer.MAX_VALUE);
    }

    /**
     * A given calibration, and then those within the bounds that suit the peaks better: itself polished, and the best
     * of all. Either is left out if a fit would reach it from one before.
     */
    List<Trial> near(Bounds zeros, Bounds gains) {
        ToDoubleBiFunction<Double, Double> bounded =
                (zero, gain) -> zero == zeros.clamp(zero) && gain == gains.clamp(gain) ? 0 : Double.NEGATIVE_INFINITY;
        Trial given = new Trial(
                zeros.value(),
                gains.value(),
                pattern.read(zeros.value(), gains.value()).score());
        Trial polished = refined(given, bounded);
        var near = new ArrayList<>(List.of(given));
        if (polished.score > given.score && distance(polished, given) > WITHIN_REACH) {
            near.add(polished);
        }
        trials(bounded).stream()
                .findFirst()
                .filter(best -> near.stream()
                        .allMatch(
                                other -> best.score > other.score + OVER_GIVEN && distance(best, other) > WITHIN_REACH))
                .ifPresent(near::add);
        return near;
    }

    /** Whether some peak lies half its width apart under the two. */
    boolean differ(Trial one, Trial other) {
        return distance(one, other) > 0.5;
    }

    /** The furthest that any peak lies apart under the two, in its own widths. */
    private double distance(Trial one, Trial other) {
        return peaks.stream()
                .mapToDouble(peak -> Math.abs(one.zero - other.zero + (one.gain - other.gain) * peak.channel())
                        / (Response.FWHM_PER_SIGMA * peak.sigma() * one.gain))
                .max()
                .orElse(0);
    }

    /** The best first. */
    private List<Trial> trials(ToDoubleBiFunction<Double, Double> prior) {
        double[] energies = pattern.likelyEnergies();
        List<Peak> paired = peaks.subList(0, Math.min(PAIRED_PEAKS, peaks.size()));
        var trials = new ArrayList<Trial>();
        for (Peak low : paired) {
            for (Peak high : paired) {
                for (int i = 0; i < energies.length * energies.length && high.channel() > low.channel(); i++) {
                    double gain = (energies[i / energies.length] - energies[i % energies.length])
                            / (high.channel() - low.channel());
                    double zero = energies[i % energies.length] - gain * low.channel();
                    double odds = gain > 0 ? prior.applyAsDouble(zero, gain) : Double.NEGATIVE_INFINITY;
                    if (Double.isFinite(odds)) {
                        trials.add(new Trial(
                                zero, gain, odds + pattern.read(zero, gain).score()));
                    }
                }
            }
        }
        Comparator<Trial> bestFirst = Comparator.comparingDouble(Trial::score).reversed();
        trials.sort(bestFirst);
        return distinct(trials, REFINED_TRIALS).stream()
                .map(trial -> refined(trial, prior))
                .sorted(bestFirst)
                .toList();
    }

    /** The first few that differ from all before them. */
    private List<Trial> distinct(List<Trial> trials, int most) {
        var distinct = new ArrayList<Trial>();
        for (int i = 0; i < trials.size() && distinct.size() < most; i++) {
            Trial trial = trials.get(i);
            if (distinct.stream().allMatch(other -> differ(trial, other))) {
                distinct.add(trial);
            }
        }
        return distinct;
    }

    /** The straight line through the matched peaks, held weakly to the trial so that one peak is enough. */
    private Trial refined(Trial start, ToDoubleBiFunction<Double, Double> prior) {
        double zero = start.zero;
        double gain = start.gain;
        for (int round = 0; round < 3; round++) {
            double ones = Math.pow(GIVEN_ZERO, -2);
            double squares = Math.pow(GIVEN_GAIN * start.gain, -2);
            double cross = 0;
            double offsets = 0;
            double moments = 0;
            for (Match match : pattern.read(zero, gain).matches()) {
                double channel = match.peak().channel();
                double weight = Math.pow(match.tolerance(), -2);
                double offset = match.energy() - start.zero - start.gain * channel;
                ones += weight;
                cross += weight * channel;
                squares += weight * channel * channel;
                offsets += weight * offset;
                moments += weight * offset * channel;
            }
            double determinant = ones * squares - cross * cross;
            zero = start.zero + (offsets * squares - moments * cross) / determinant;
            gain = start.gain + (moments * ones - offsets * cross) / determinant;
        }
        return new Trial(
                zero,
                gain,
                prior.applyAsDouble(zero, gain) + pattern.read(zero, gain).score());
    }

    private static double zeroPrior(double zero) {
        return zero < LOWEST_ZERO || zero > HIGHEST_ZERO
                ? Double.NEGATIVE_INFINITY
                : Math.log(0.1 + Math.exp(-0.5 * Math.pow(zero / USUAL_ZERO, 2)));
    }

    /** Detectors resolve manganese's line to between 115 and 400 eV, and most to about 150. */
    private double widthPrior(double zero, double gain) {
        double noise = noise(zero, gain);
        double ratio = Math.log(Math.sqrt(noise * Math.abs(noise) + 0.0143) / 0.15);
        return ratio > -0.3 && ratio < 1
                ? -0.5 * Math.pow(ratio / (ratio > 0 ? 0.35 : 0.15), 2)
                : Double.NEGATIVE_INFINITY;
    }

    /** The electronic noise in keV to start a fit from. */
    double noise(Trial trial) {
        return Math.max(LEAST_NOISE, noise(trial.zero, trial.gain));
    }

    /**
     * The electronic noise in keV that the largest peaks show, with the usual Fano factor. It is negative if they are
     * narrower than that alone allows.
     */
    private double noise(double zero, double gain) {
        double[] squares = peaks.stream()
                .limit(PAIRED_PEAKS - 1)
                .mapToDouble(peak -> Math.pow(Response.FWHM_PER_SIGMA * peak.sigma() * gain, 2)
                        - 0.00243 * Math.max(0, zero + gain * peak.channel()))
                .sorted()
                .toArray();
        double square = squares.length == 0 ? 0.01 : squares[(squares.length - 1) / 2];
        return Math.signum(square) * Math.sqrt(Math.abs(square));
    }
}
