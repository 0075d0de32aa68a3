package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.physics.Line;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.identify.Candidate.Kind;
import org.csid.core.internal.xrf.identify.Explanation.Part;
import org.csid.core.internal.xrf.identify.Regression.Term;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.ContinuumBasis;
import org.csid.core.internal.xrf.model.LinearFit.Penalty;
import org.csid.core.internal.xrf.model.Response;
import org.csid.core.internal.xrf.model.Spline;

/**
 * The model of a spectrum, made linear about an explanation. The derivatives by the detector's parameters are terms
 * like any other, so each pass of the search is also a Gauss-Newton step.
 */
final class Linearisation {
    /** How far each parameter is expected to move in one step. That of the gain is a share of it. */
    private static final Map<Parameter, Double> STEPS = new EnumMap<>(Map.ofEntries(
            Map.entry(Parameter.ZERO, 0.01),
            Map.entry(Parameter.GAIN, 0.0015),
            Map.entry(Parameter.NOISE, 0.015),
            Map.entry(Parameter.FANO, 0.02),
            Map.entry(Parameter.SHORT_TAIL_AREA, 0.02),
            Map.entry(Parameter.SHORT_TAIL_SLOPE, 0.04),
            Map.entry(Parameter.STEP_HEIGHT, 3e-4),
            Map.entry(Parameter.TAIL_POWER, 0.4),
            Map.entry(Parameter.BETA_TAIL_AREA, 0.03),
            Map.entry(Parameter.NATURAL_WIDTH, 0.3),
            Map.entry(Parameter.ESCAPE_SCALE, 0.5),
            Map.entry(Parameter.BEAM_SHIFT, 0.003),
            Map.entry(Parameter.BEAM_WIDTH, 0.001),
            Map.entry(Parameter.SCATTERING_ANGLE, 10.0),
            Map.entry(Parameter.COMPTON_WIDTH, 0.003),
            Map.entry(Parameter.COMPTON_TAIL_AREA, 0.2),
            Map.entry(Parameter.COMPTON_TAIL_SLOPE, 0.01),
            Map.entry(Parameter.COMPTON_WING_AREA, 0.12)));

    /** A step goes no further than this many times what was expected. */
    private static final double TRUST = 2.5;

    /** The relative error of the Compton peak's shape in each bin, which twice-scattered photons make. */
    private static final double COMPTON_ERROR = 0.025;

    /** The same for the sum peaks. */
    private static final double SUM_PEAK_ERROR = 0.05;

    /** A term is left out if it could not change chi-square by this much. */
    private static final double MIN_EFFECT = 0.3;

    /** The usual heights of a wide and of a sharp diffraction peak, as multiples of the continuum's. */
    private static final double HUMP_HEIGHT = 1;

    private static final double PEAK_HEIGHT = 20;

    private static final double MIN_ERROR = 0.005;
    private static final double MAX_ERROR = 0.045;

    private final Evidence evidence;
    private final Explanation start;
    private final Response response;
    private final Map<Parameter, Bounds> bounds;
    private final Spline spline;
    private final Deviations deviations;
    private final double[] scales;
    private final double[] levels;
    private final double[] variances;
    private final double[] weights;
    private final Map<Parameter, Term> parameterTerms = new EnumMap<>(Parameter.class);
    private final Map<Candidate, List<Column>> changes = new IdentityHashMap<>();

    /**
     * @param error the relative error of the model in each bin of a peak. Under the billions of counts of a sum
     *     spectrum it is far above that of counting
     */
    Linearisation(
            Evidence evidence,
            Explanation start,
            Candidates candidates,
            Spline spline,
            Map<Parameter, Bounds> bounds,
            double error) {
        this.evidence = evidence;
        this.start = start;
        this.spline = spline;
        this.bounds = bounds;
        response = start.response();
        boolean coarse = error >= SourceSearch.ERROR;
        deviations = new Deviations(candidates, response, coarse);
        scales = evidence.errorScales();
        levels = evidence.levels();
        variances = evidence.variances();
        weights = new double[scales.length];
        // A coarse pass compares sources, and needs the same weights for all of them.
        for (Part part : coarse ? List.<Part>of() : start.parts()) {
            Candidate candidate = part.candidate();
            boolean compton = candidate.is(Kind.SCATTER)
                    && candidate.profile().strongest().compton();
            double share = candidate.is(Kind.SUM_PEAKS) ? SUM_PEAK_ERROR : compton ? COMPTON_ERROR : 0;
            double[] curve = share > 0 ? column(candidate).values() : new double[0];
            for (int i = 0; i < curve.length; i++) {
                variances[i] += Math.pow(share * part.area() * curve[i], 2);
            }
        }
        Arrays.setAll(weights, i -> 1 / (variances[i] + Math.pow(error * scales[i], 2)));
    }

    /** The fit of the continuum and of the parameters' steps, to which the candidates are then added. */
    Regression base(List<Column> watched) {
        List<Penalty> penalties = new ArrayList<>(spline.penalties(evidence.counts()));
        for (int i = 0; i < start.bends().length; i++) {
            penalties.set(i, penalties.get(i).loosened(start.bends()[i]));
        }
        List<Profile> profiles =
                drawn().stream().map(part -> part.candidate().profile()).toList();
        double[] curve = curve(response);
        STEPS.forEach((parameter, usual) -> {
            if (bounds.containsKey(parameter) && parameter.shapes(profiles)) {
                double step = parameter == Parameter.GAIN ? usual * response.get(parameter) : usual;
                double[] change = curve(response.with(parameter, response.get(parameter) + step / 100));
                Algebra.addScaled(change, curve, -1);
                parameterTerms.put(parameter, new Term(Column.of(change).scaled(100 / step), step * step));
            }
        });
        return Regression.of(evidence.counts(), weights, spline.columns(), penalties, watched)
                .with(List.copyOf(parameterTerms.values()));
    }

    Column column(Candidate candidate) {
        return switch (candidate.kind()) {
            case SUM_PEAKS -> Column.of(evidence.pairs());
            case EDGE -> binned(ContinuumBasis.edge(response, candidate.energy()));
            case LONE_PEAK, HUMP -> gaussian(candidate.profile().strongest());
            case ELEMENT, SCATTER -> Column.of(response.render(candidate.profile()));
        };
    }

    /** With no tail or step, since the thousand peaks on offer take most of the time if they are long. */
    private Column gaussian(Line line) {
        double[] counts = new double[scales.length];
        response.addGaussian(line.energy(), response.sigma(line), 1, counts);
        return Column.of(counts);
    }

    /** Diffraction is a part of the continuum, so it cannot tower over that as a major element's lines do. */
    double diffractionCeiling(Candidate peak) {
        int bin = Math.min(levels.length - 1, response.channelAt(peak.energy()));
        double sharp = response.fwhm(peak.energy());
        double whole = Math.hypot(sharp, peak.width());
        double bins = whole / (response.get(Parameter.GAIN) * response.grid().sizes()[bin]);
        return levels[bin] * bins * (HUMP_HEIGHT + PEAK_HEIGHT * Math.pow(sharp / whole, 4));
    }

    /** The terms that come with a candidate of about this area. */
    List<Term> companions(Candidate candidate, double area) {
        var terms = new ArrayList<Term>();
        for (Column change : changes.computeIfAbsent(candidate, this::changes)) {
            if (candidate.isDiffraction() || area * area * change.times(weights).dot(change) > MIN_EFFECT) {
                terms.add(new Term(change, area * area));
            }
        }
        if (candidate.is(Kind.SUM_PEAKS)) {
            terms.add(new Term(Column.of(evidence.triples()), Math.pow(area * area / evidence.total(), 2)));
        }
        if (candidate.is(Kind.ELEMENT) && area > ContinuumBasis.MAJOR_SHARE * evidence.total()) {
            for (double edge : ContinuumBasis.edgesOf(candidate.lineGroup())) {
                // The counts above an edge are no peak's, so they show the continuum there.
                int bin = response.channelAt(edge + 2 * response.fwhm(edge));
                if (bin < scales.length) {
                    double level = levels[bin] / response.grid().sizes()[bin];
                    terms.add(new Term(binned(ContinuumBasis.edge(response, edge)), 4 * level * level));
                }
            }
        }
        return terms;
    }

    /** Takes the step that a fit asks for. */
    Explanation next(Regression fit, List<Part> parts, double score) {
        Response moved = response;
        for (var entry : parameterTerms.entrySet()) {
            double most = TRUST * Math.sqrt(entry.getValue().variance());
            double step = Math.max(-most, Math.min(most, fit.amplitude(entry.getValue())));
            Parameter parameter = entry.getKey();
            moved = moved.with(
                    parameter,
                    bounds.getOrDefault(parameter, parameter.defaults()).clamp(response.get(parameter) + step));
        }
        double[] bends = new double[spline.columns().size() - 2];
        // The residual is in units of the loosened penalty, and a bend in those of the plain one.
        Arrays.setAll(
                bends,
                i -> fit.residual(scales.length + i)
                        * (start.bends().length == 0 ? 1 : Penalty.looseness(start.bends()[i])));
        return new Explanation(moved, parts, fit.cost(), score, bends, error(fit));
    }

    /** A diffraction peak after steps of so many standard deviations in its place and its width. */
    Candidate moved(Candidate peak, double shift, double widening) {
        double sharp = response.fwhm(peak.energy());
        double whole = Math.hypot(sharp, peak.width());
        double energy = peak.energy() + Deviations.FREE_SHIFT * whole * Math.max(-TRUST, Math.min(TRUST, shift));
        whole *= 1 + Deviations.FREE_WIDENING * Math.max(-TRUST, Math.min(TRUST, widening));
        double width = Math.min(Candidates.WIDEST_HUMP * energy, Math.sqrt(Math.max(0, whole * whole - sharp * sharp)));
        return Candidate.diffraction(width > sharp ? Kind.HUMP : Kind.LONE_PEAK, energy, width);
    }

    /** The least error of the model under which the residuals of the well-counted bins are of the expected size. */
    private double error(Regression fit) {
        double error = MIN_ERROR;
        for (; error < MAX_ERROR; error *= 1.2) {
            double excess = 0;
            double noise = 0;
            for (int i = 0; i < scales.length; i++) {
                double modelled = Math.pow(error * scales[i], 2);
                double variance = variances[i] + modelled;
                double share = modelled / variance;
                // The deviations take up about half of the model's error, and so hide it from the residuals.
                excess += share * (Math.min(9, Math.pow(fit.residual(i), 2) / variance) - 1 + 0.5 * share);
                noise += 2 * share * share;
            }
            if (excess < Math.sqrt(noise)) {
                break;
            }
        }
        return error;
    }

    private List<Column> changes(Candidate candidate) {
        return switch (candidate.kind()) {
            case SUM_PEAKS -> deviations.ofSumPeaks(evidence.pairs(), evidence.pairsError());
            case EDGE -> List.of(binned(ContinuumBasis.comptonEdge(response, candidate.energy())));
            default -> deviations.of(candidate);
        };
    }

    /** A curve that is given for each channel, added up over the bins. */
    private Column binned(Column curve) {
        return curve.times(response.grid().sizes());
    }

    private List<Part> drawn() {
        return start.parts().stream()
                .filter(part -> !part.candidate().is(Kind.SUM_PEAKS)
                        && !part.candidate().is(Kind.EDGE))
                .toList();
    }

    private double[] curve(Response other) {
        double[] curve = new double[scales.length];
        drawn().forEach(part -> other.add(part.candidate().profile(), part.area(), curve));
        return curve;
    }
}
