package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.csid.core.internal.physics.Abundance;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.physics.Line;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.identify.Peaks.Peak;
import org.csid.core.internal.xrf.model.ChannelGrid;
import org.csid.core.internal.xrf.model.Response;
import org.jspecify.annotations.Nullable;

/**
 * How likely a list of peaks is under a calibration. From the largest down, each peak is an element's main line, a
 * lesser line, escape peak or sum peak of those before it, the zero peak, or unexplained.
 */
final class PeakPattern {
    /** A peak that a calibration puts within a tolerance of a known energy, both in keV. */
    record Match(Peak peak, double energy, double tolerance) {}

    /** The logarithm of the likelihood, over that of peaks at random places. */
    record Reading(double score, List<Match> matches) {}

    /** An element's main line, its other clear lines with their rates relative to that, and its share of all. */
    record Emitter(int element, double energy, List<Line> others, double share) {}

    /** Far more often the largest peak than the other common elements are. */
    private static final Set<String> UBIQUITOUS = Set.of("Fe", "Ca");

    // The chances of each kind of peak.
    private static final double MAIN_LINE = 0.5;
    private static final double LESSER_LINE = 0.3;
    private static final double ESCAPE = 0.1;
    private static final double SUM = 0.03;
    private static final double ZERO_PEAK = 0.5;
    private static final double UNEXPLAINED_LARGE = 0.02;
    private static final double UNEXPLAINED_SMALL = 0.2;

    /** The factor on an element whose second line should be clear, and is not there. */
    private static final double MISSING_LINE = 0.02;

    /** Escape and sum peaks have at most this share of their parent's area. */
    private static final double MAX_ARTEFACT = 0.05;

    private static final int PILING_PEAKS = 3;
    private static final double MIN_LESSER_RATE = 0.03;

    private static final Response USUAL = new Response(
            new ChannelGrid(new double[] {0, 1}, 0, 2),
            Arrays.stream(Parameter.values())
                    .mapToDouble(parameter -> parameter.defaults().value())
                    .toArray());

    private final List<Peak> peaks;
    private final List<Emitter> emitters = new ArrayList<>();
    private final double escapeShift;
    private final double first;
    private final double span;

    PeakPattern(List<Peak> peaks, List<Candidate> elements, int sensorElement) {
        this.peaks = peaks;
        escapeShift = Elements.strongestLine(sensorElement, 0);
        first = peaks.stream().mapToDouble(Peak::channel).min().orElse(0);
        double last = peaks.stream().mapToDouble(Peak::channel).max().orElse(0);
        span = Math.max(last - first, last / 2) + 1;
        double total = elements.stream().mapToDouble(PeakPattern::likelihood).sum();
        for (Candidate element : elements) {
            List<Line> blends = blends(element.profile());
            Line main = blends.get(0);
            List<Line> others = blends.stream()
                    .skip(1)
                    .map(line -> line.scaled(1 / main.rate()))
                    .filter(line -> line.rate() > MIN_LESSER_RATE)
                    .toList();
            emitters.add(new Emitter(element.atomicNumber(), main.energy(), others, likelihood(element) / total));
        }
    }

    /** The peaks that a usual detector makes of a profile's lines. */
    private static List<Line> blends(Profile profile) {
        return USUAL.bundles(profile).stream()
                .map(lines -> {
                    double rate = Profile.totalRate(lines);
                    double moment = lines.stream()
                            .mapToDouble(line -> line.rate() * line.energy())
                            .sum();
                    return Line.bare(moment / rate, rate, 0, Line.Origin.FLUORESCENCE);
                })
                .toList();
    }

    List<Peak> peaks() {
        return peaks;
    }

    /** The energies that the largest peaks are likely to have. */
    double[] likelyEnergies() {
        double most = emitters.stream().mapToDouble(Emitter::share).max().orElse(0);
        return emitters.stream()
                .filter(emitter -> emitter.share > most / 30)
                .flatMap(emitter -> Stream.concat(
                        Stream.of(emitter.energy),
                        emitter.others.stream()
                                .filter(line -> emitter.share > most / 5)
                                .max(Comparator.comparingDouble(Line::rate))
                                .map(Line::energy)
                                .stream()))
                .mapToDouble(energy -> energy)
                .toArray();
    }

    /** The main lines of the two elements beside the likeliest one that has its own at an energy. */
    double[] neighbours(double energy) {
        return emitters.stream()
                .filter(emitter -> Math.abs(emitter.energy - energy) < 0.01 * energy + 0.01)
                .max(Comparator.comparingDouble(Emitter::share))
                .stream()
                .flatMap(main -> emitters.stream()
                        .filter(other -> Math.abs(other.element - main.element) == 1
                                && Math.abs(Math.log(other.energy / main.energy)) < 0.25))
                .mapToDouble(Emitter::energy)
                .toArray();
    }

    Reading read(double zero, double gain) {
        var matches = new ArrayList<Match>();
        var foreseen = new ArrayList<Foreseen>();
        double score = 0;
        for (int i = 0; i < peaks.size(); i++) {
            Peak peak = peaks.get(i);
            var choice = new Choice(peak, zero + gain * peak.channel(), gain);
            for (Emitter emitter : emitters) {
                if (choice.isNear(emitter.energy)) {
                    double credit = lacksLine(emitter, peak, zero, gain) ? MISSING_LINE : 1;
                    choice.offer(emitter.energy, MAIN_LINE * emitter.share * credit, emitter);
                }
            }
            for (Foreseen line : foreseen) {
                if (peak.area() > line.least && peak.area() < line.most) {
                    choice.offer(line.energy, line.chance, null);
                }
            }
            if (peak.channel() == first) {
                choice.offer(0, ZERO_PEAK, null);
            }
            double unexplained =
                    peak.area() > MAX_ARTEFACT * peaks.get(0).area() ? UNEXPLAINED_LARGE : UNEXPLAINED_SMALL;
            double odds = choice.density * gain * span;
            score += Math.log(odds + unexplained);
            if (odds > unexplained) {
                matches.add(new Match(peak, choice.best, choice.tolerance));
                foresee(choice, matches, foreseen);
            }
        }
        return new Reading(score, matches);
    }

    private void foresee(Choice choice, List<Match> matches, List<Foreseen> foreseen) {
        double area = choice.peak.area();
        for (Line line : choice.emitter == null ? List.<Line>of() : choice.emitter.others) {
            foreseen.add(new Foreseen(line.energy(), LESSER_LINE, area * line.rate() / 4, area * line.rate() * 3));
        }
        for (Emitter other : emitters) {
            if (choice.emitter != null && other.element == choice.emitter.element && other.energy != choice.best) {
                foreseen.add(new Foreseen(other.energy, LESSER_LINE, 0, area));
                other.others.forEach(line -> foreseen.add(new Foreseen(line.energy(), ESCAPE, 0, area * line.rate())));
            }
        }
        if (choice.best > escapeShift) {
            foreseen.add(new Foreseen(choice.best - escapeShift, ESCAPE, 0, MAX_ARTEFACT * area));
        }
        for (Match other : matches.size() <= PILING_PEAKS ? matches : List.<Match>of()) {
            if (choice.best > 0 && other.energy > 0) {
                foreseen.add(new Foreseen(choice.best + other.energy, SUM, 0, MAX_ARTEFACT * area));
            }
        }
    }

    private boolean lacksLine(Emitter emitter, Peak main, double zero, double gain) {
        for (Line line : emitter.others) {
            double channel = (line.energy() - zero) / gain;
            double expected = main.area() * line.rate();
            // The list ends with the faintest peak that was clear.
            if (line.rate() > 0.1
                    && expected > 3 * peaks.get(peaks.size() - 1).area()
                    && Math.abs(channel - main.channel()) > 4 * main.sigma()
                    && peaks.stream()
                            .noneMatch(peak -> peak.area() > expected / 4
                                    && Math.abs(peak.channel() - channel)
                                            < (peak.area() > 2 * expected ? 4 : 1.5) * main.sigma())) {
                return true;
            }
        }
        return false;
    }

    private static double likelihood(Candidate element) {
        int z = element.atomicNumber();
        double likelihood = switch (Source.isUsualAnode(z) ? Abundance.OCCASIONAL : Abundance.of(z)) {
            case COMMON -> UBIQUITOUS.contains(Elements.symbol(z)) ? 4 : 1;
            case OCCASIONAL -> 0.25;
            case RARE, NEVER -> 0.01;
        };
        return element.isSoft() ? likelihood / 10 : likelihood;
    }

    /** A peak that an earlier one leads to expect, with the areas that it may have. */
    private record Foreseen(double energy, double chance, double least, double most) {}

    /** The explanations of one peak: their density for each keV, and the best of them. */
    private static final class Choice {
        final Peak peak;
        final double energy;
        final double tolerance;
        double density;
        double bestDensity;
        double best;

        @Nullable
        Emitter emitter;

        Choice(Peak peak, double energy, double gain) {
            this.peak = peak;
            this.energy = energy;
            // Neighbours pull a peak aside, and converters are not quite linear.
            tolerance = Math.hypot(0.008 + 0.0012 * Math.abs(energy), 1.5 * gain * peak.sigma() / peak.significance());
        }

        boolean isNear(double known) {
            return Math.abs(known - energy) < 5 * tolerance;
        }

        void offer(double known, double chance, @Nullable Emitter source) {
            if (isNear(known)) {
                // Student's distribution with four degrees of freedom, since blends stray far.
                double stretch = 1 + Math.pow((known - energy) / tolerance, 2) / 4;
                double offered = chance * 0.375 / (tolerance * stretch * stretch * Math.sqrt(stretch));
                density += offered;
                if (offered > bestDensity) {
                    bestDensity = offered;
                    best = known;
                    emitter = source;
                }
            }
        }
    }
}
