package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.csid.core.internal.physics.LineGroup;
import org.csid.core.internal.xrf.identify.Candidate.Kind;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.ContinuumBasis;
import org.csid.core.internal.xrf.model.LinearFit;
import org.csid.core.internal.xrf.model.Response;

/**
 * Stepwise regression on one spectrum: adds the candidate that improves the fit the most, and goes back over earlier
 * choices, since the first to claim two overlapping elements' peaks is often a third.
 */
final class Stepwise {
    /** A chosen candidate, with its area and what the fit would lose without it. */
    record Choice(Candidate candidate, double area, double gain) {}

    /** Sum peaks come from the strongest few groups, and are at most this part of the weaker of their two. */
    private static final int PILING_GROUPS = 6;

    private static final double MAX_PILE_UP = 0.25;
    private static final int SHORTLIST = 30;
    private static final int MAX_CHOICES = 70;

    private final double[] counts;
    private final Response response;
    private final Candidates source;
    private final List<Candidate> pool;
    private final ContinuumBasis continuum;
    private final double threshold;
    private final double[] weights;
    private final Map<Candidate, Double> areas = new IdentityHashMap<>();
    private final Map<Candidate, Double> greatestAreas = new IdentityHashMap<>();
    private final List<Candidate> piling = new ArrayList<>();
    private final Map<Candidate, List<Candidate.Part>> parts = new IdentityHashMap<>();
    private boolean offersLonePeaks;
    private List<Candidate> chosen = new ArrayList<>();

    /**
     * @param peakError the relative error of the model in each channel of a peak, which with the billions of counts of
     *     a sum spectrum is far above that of counting
     * @param threshold the least fall in chi-square that earns a place
     */
    Stepwise(double[] counts, Response response, Candidates source, double peakError, double threshold) {
        this.counts = counts;
        this.response = response;
        this.source = source;
        this.threshold = threshold;
        pool = source.seenBy(response);
        continuum = ContinuumBasis.spline(response, counts);
        weights = new double[counts.length];
        int reach = (int) Math.ceil(3 * response.typicalWidth());
        for (int i = 0; i < counts.length; i++) {
            double[] near = Arrays.copyOfRange(counts, Math.max(0, i - reach), Math.min(counts.length, i + reach + 1));
            Arrays.sort(near);
            double level = (counts[Math.max(0, i - 1)] + counts[i] + counts[Math.min(counts.length - 1, i + 1)]) / 3;
            double peak = Math.max(0, level - near[near.length / 8]);
            // A strong peak's tails are uncertain too, which puts a floor under the error beside it.
            double error = peakError * (peak + 0.1 * level + 0.002 * near[near.length - 1]);
            weights[i] = 1 / (Math.max(1, level) + error * error);
        }
    }

    /** Starts from groups that are known to be there, which are never taken out. */
    List<Choice> run(List<LineGroup> known, int mostChoices) {
        pool.stream()
                .filter(c -> c.is(Kind.ELEMENT) && known.contains(c.lineGroup()))
                .forEach(chosen::add);
        int fixed = chosen.size();
        for (int round = 0; round < 3; round++) {
            for (boolean grew = true; grew && chosen.size() < Math.min(mostChoices, MAX_CHOICES); ) {
                LinearFit fit = refit();
                Optional<Choice> best = best(fit);
                grew = best.isPresent();
                best.ifPresent(this::take);
            }
            // Elements have the first pick, or a few lone peaks would stand in for each of them.
            offersLonePeaks = true;
            if (!reconsider(fixed) && round > 0) {
                break;
            }
        }
        refit();
        return chosen.stream().map(c -> weigh(c, fit(without(c)))).toList();
    }

    /** Gives each choice's place to whatever now explains its peaks best, or to nothing. Says if anything changed. */
    private boolean reconsider(int fixed) {
        boolean changed = false;
        var order = new ArrayList<>(chosen.subList(fixed, chosen.size()));
        order.sort(Comparator.comparingDouble(Candidate::credit));
        for (Candidate old : order) {
            chosen = without(old);
            LinearFit fit = fit(chosen);
            Optional<Choice> best = best(fit);
            Choice kept = weigh(old, fit);
            if (isAdmissible(kept) && (best.isEmpty() || score(kept) >= score(best.get()))) {
                best = Optional.of(kept);
            }
            best.ifPresent(this::take);
            changed |= best.isEmpty() || best.get().candidate != old;
        }
        return changed;
    }

    private void take(Choice choice) {
        chosen.add(choice.candidate);
        areas.put(choice.candidate, choice.area);
    }

    private Optional<Choice> best(LinearFit fit) {
        double[] weighted = new double[counts.length];
        Arrays.setAll(weighted, i -> weights[i] * fit.residuals()[i]);
        record Rough(Candidate candidate, double score) {}
        var roughs = new ArrayList<Rough>();
        for (Candidate candidate : pool) {
            double overlap = candidate.column().dot(weighted);
            if (overlap > 0 && !isChosen(candidate)) {
                roughs.add(new Rough(candidate, overlap * overlap / norm(candidate.column())));
            }
        }
        roughs.sort(Comparator.comparingDouble(Rough::score).reversed());
        // Peaks and humps stand at every place, so they would crowd the elements out of one shortlist.
        return Arrays.stream(Kind.values())
                .flatMap(kind ->
                        roughs.stream().filter(r -> r.candidate.is(kind)).limit(SHORTLIST / 2))
                .map(rough -> weigh(rough.candidate, fit))
                .filter(this::isAdmissible)
                .max(Comparator.comparingDouble(Stepwise::score));
    }

    private static double score(Choice choice) {
        return choice.gain * choice.candidate.credit();
    }

    private boolean isAdmissible(Choice choice) {
        return choice.area > 0
                // An unlikely explanation also needs stronger evidence to be believed at all.
                && choice.gain * Math.pow(choice.candidate.credit(), choice.candidate.is(Kind.HUMP) ? 1 : 4) > threshold
                && choice.area < greatestAreas.getOrDefault(choice.candidate, Double.POSITIVE_INFINITY)
                && hasItsHarderLines(choice.candidate)
                && (!choice.candidate.is(Kind.LONE_PEAK) || offersLonePeaks && standsAlone(choice));
    }

    /** A peak on a chosen line is that line's misfit, unless it dwarfs it. */
    private boolean standsAlone(Choice choice) {
        Candidate peak = choice.candidate;
        double[] shape = peak.column().values();
        double beneath = chosen.stream()
                .filter(other -> other.is(Kind.ELEMENT))
                .mapToDouble(other -> area(other) * other.column().dot(shape))
                .sum();
        double reach = 0.7 * response.fwhm(peak.energy());
        return choice.area * peak.column().dot(shape) > 3 * beneath
                && chosen.stream()
                        .noneMatch(other -> !other.is(Kind.HUMP) && Math.abs(other.energy() - peak.energy()) < reach);
    }

    /**
     * L lines under 2.6 keV and M lines are unresolved lumps that fit anything, so they need their element's others.
     */
    private boolean hasItsHarderLines(Candidate candidate) {
        if (!candidate.is(Kind.ELEMENT)
                || candidate.lineGroup().family().name().startsWith("K")
                || candidate.energy() > 2.6) {
            return true;
        }
        return chosen.stream()
                .anyMatch(other -> other.is(Kind.ELEMENT)
                        && other.lineGroup().atomicNumber()
                                == candidate.lineGroup().atomicNumber());
    }

    /** The area that a candidate would get beside a fit's terms, and the fall in chi-square. */
    private Choice weigh(Candidate candidate, LinearFit fit) {
        LinearFit.Step step = fit.step(new double[][] {candidate.column().values()});
        double curvature = step.curvature()[0][0];
        if (!(curvature > 1e-9 * norm(candidate.column()))) {
            return new Choice(candidate, 0, 0);
        }
        double area = step.gradient()[0] / curvature;
        return new Choice(candidate, area, area * step.gradient()[0]);
    }

    private LinearFit refit() {
        LinearFit fit = fit(chosen);
        for (int i = 0; i < chosen.size(); i++) {
            areas.put(chosen.get(i), fit.amplitude(i));
        }
        offerSumPeaks();
        return fit;
    }

    private void offerSumPeaks() {
        List<Candidate> strongest = chosen.stream()
                .filter(candidate -> candidate.is(Kind.ELEMENT))
                .sorted(Comparator.comparingDouble(this::area).reversed())
                .limit(PILING_GROUPS)
                .toList();
        for (Candidate next : strongest) {
            if (piling.stream().noneMatch(candidate -> candidate == next)) {
                piling.add(next);
                for (Candidate other : piling) {
                    Candidate sum = source.sumPeaks(next, other, response);
                    greatestAreas.put(sum, MAX_PILE_UP * Math.min(area(next), area(other)));
                    pool.add(sum);
                }
            }
        }
    }

    /** The columns are the candidates, then the changes in their ratios, then the continuum. */
    private LinearFit fit(List<Candidate> terms) {
        var columns = new ArrayList<>(terms.stream().map(Candidate::column).toList());
        var penalties = new ArrayList<LinearFit.Penalty>();
        for (Candidate term : terms) {
            for (Candidate.Part part :
                    area(term) > 0 ? parts.computeIfAbsent(term, t -> t.parts().get()) : List.<Candidate.Part>of()) {
                penalties.add(new LinearFit.Penalty(columns.size(), new double[] {1 / (part.spread() * area(term))}));
                columns.add(part.column());
            }
        }
        for (LinearFit.Penalty penalty : continuum.penalties()) {
            penalties.add(new LinearFit.Penalty(penalty.first() + columns.size(), penalty.factors()));
        }
        columns.addAll(continuum.columns());
        return new LinearFit(columns, penalties, weights, counts);
    }

    private double area(Candidate candidate) {
        return areas.getOrDefault(candidate, 0.0);
    }

    private double norm(Column column) {
        double sum = 0;
        for (int i = column.from(); i < column.to(); i++) {
            sum += weights[i] * column.values()[i] * column.values()[i];
        }
        return sum;
    }

    private boolean isChosen(Candidate candidate) {
        for (Candidate other : chosen) {
            if (other == candidate) {
                return true;
            }
        }
        return false;
    }

    private List<Candidate> without(Candidate left) {
        return new ArrayList<>(chosen.stream().filter(other -> other != left).toList());
    }
}
