package org.csid.core.internal.xrf.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.csid.core.internal.math.BoundedLeastSquares.Result;
import org.csid.core.internal.math.Convergence;
import org.csid.core.internal.physics.LineGroup;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.model.LinearFit.Penalty;
import org.csid.core.internal.xrf.model.ResponseProblem.Point;
import org.csid.core.xrf.FitOption;
import org.csid.format.CsidException;
import org.jspecify.annotations.Nullable;

/**
 * The non-linear fit of one spectrum, in rounds. The first finds the calibration with tabulated line ratios; each later
 * one takes its weights from the one before, and refines the ratios of the strong profiles. Used once.
 */
public final class SpectrumFitter {
    private static final int ROUNDS = 3;
    private static final int FLOOR_ROUNDS = 3;

    /** A pinned amplitude is held this many times more tightly than the counts would hold it. */
    private static final double PIN = 100;

    /** A calibration that was searched for must fit this much better than the one given. */
    private static final double SEARCH_HANDICAP = 1.05;

    private final double[] counts;
    private final double[] target;
    private final Map<Parameter, Bounds> bounds;
    private final List<Penalty> pinned = new ArrayList<>();
    private ContinuumBasis basis;
    private Terms terms;
    private double[] weights;
    private @Nullable Column pairs;

    /** For the counts of the fitted channels. */
    public SpectrumFitter(
            double[] counts, ContinuumBasis basis, List<Profile> profiles, Map<Parameter, Bounds> bounds) {
        this.counts = counts;
        this.basis = basis;
        this.bounds = bounds;
        this.terms = Terms.whole(profiles);
        this.weights = Weights.first(counts);
        this.target = IntStream.range(0, counts.length)
                .mapToDouble(i -> counts[i] - basis.known()[i])
                .toArray();
    }

    /** The model, and the start within its bounds, whose calibration suits a whole spectrum best. */
    public static SpectrumModel choose(List<SpectrumModel> candidates, double[] spectrum) {
        for (double count : spectrum) {
            if (!Double.isFinite(count)) {
                throw new CsidException(
                        "The spectra hold values that are not finite numbers, so they cannot be fitted.");
            }
        }
        SpectrumModel best = candidates.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (SpectrumModel given : candidates) {
            double misfit = misfit(given, spectrum);
            SpectrumModel searched = given.startingAt(CalibrationSearch.best(given, spectrum));
            double searchedMisfit = SEARCH_HANDICAP * misfit(searched, spectrum);
            if (Math.min(misfit, searchedMisfit) < least) {
                least = Math.min(misfit, searchedMisfit);
                best = searchedMisfit < misfit ? searched : given;
            }
        }
        return best;
    }

    /** Fits a whole spectrum, whose sum peaks are taken to come from that same spectrum. */
    public static Solution fit(SpectrumModel model, double[] spectrum, boolean strip) {
        return fit(model, spectrum, strip, model.start(), response -> PileUp.of(spectrum, response));
    }

    /** Fits a whole spectrum from a given start, with a given shape for its sum peaks. */
    public static Solution fit(
            SpectrumModel model, double[] spectrum, boolean strip, Response start, Function<Response, double[]> pairs) {
        double[] counts = model.grid().cut(spectrum);
        ContinuumBasis basis = strip
                ? ContinuumBasis.stripped(model.strip(), model.grid(), counts)
                : ContinuumBasis.spline(model.start(), counts).withBeamEdges(model.beamEdges(), model.start(), counts);
        Set<FitOption> options = EnumSet.allOf(FitOption.class);
        options.removeIf(option -> !model.config().has(option));
        if (model.config().nonNegativeSum()) {
            options.add(FitOption.NON_NEGATIVE);
        }
        if (!model.config().refines()) {
            options.remove(FitOption.REFINE_RATIOS);
        }
        return new SpectrumFitter(counts, basis, model.profiles(), model.bounds())
                .fit(start, options, model.config().has(FitOption.PILE_UP) ? pairs : null);
    }

    /** Runs the rounds; {@code pairsAt} gives the shape of the sum peaks, if they are to be fitted. */
    public Solution fit(Response start, Set<FitOption> options, @Nullable Function<Response, double[]> pairsAt) {
        pairs = pairsAt == null ? null : Column.of(pairsAt.apply(start));
        Result<Point> result = minimise(start);
        for (int round = 1; round < ROUNDS; round++) {
            Point point = result.point();
            double[] fitted = fitted(point.fit());
            // Only Poisson weights keep a peak's area when its width is fixed and wrong.
            weights = basis.flexible() && bounds.containsKey(Parameter.NOISE)
                    ? Weights.tolerant(counts, fitted)
                    : Weights.poisson(counts, fitted);
            Response response = point.response();
            boolean last = round == ROUNDS - 1;
            if (basis.flexible()) {
                basis = last ? basis.loosened(point.fit(), terms.parts().size()) : withSampleEdges(point);
            }
            if (pairsAt != null && !last) {
                pairs = Column.of(pairsAt.apply(response));
            }
            if (pairs != null && basis.flexible()) {
                response = shapeSumPeaks(pairs, response);
            }
            if (options.contains(FitOption.REFINE_RATIOS)) {
                LinearFit fit = solve(response);
                terms = terms.split(last ? LineShifts.apply(terms, fit, response) : terms.profiles(), fit, response);
            }
            result = minimise(response);
        }
        if (pairs != null && result.point().fit().amplitude(pileUpColumn()) <= 0) {
            pairs = null;
            result = minimise(result.point().response());
        }
        return solution(result.point(), result.convergence(), options);
    }

    /** With the sum peaks, or a line might be moved onto one of them. */
    private static double misfit(SpectrumModel model, double[] spectrum) {
        double[] counts = model.grid().cut(spectrum);
        var fitter =
                new SpectrumFitter(counts, ContinuumBasis.spline(model.start(), counts), model.profiles(), Map.of());
        if (model.config().has(FitOption.PILE_UP)) {
            fitter.pairs = Column.of(PileUp.of(spectrum, model.start()));
        }
        return fitter.solve(model.start()).cost() / counts.length;
    }

    private Result<Point> minimise(Response start) {
        return problem(start).minimise();
    }

    private ResponseProblem problem(Response start) {
        var nonLinear = new LinkedHashMap<>(bounds);
        // The model is linear in these, so they are fitted with the areas.
        nonLinear.keySet().removeAll(PileUp.SHAPE);
        return new ResponseProblem(start, nonLinear, terms.parts(), this::solve);
    }

    /** A major element absorbs the scatter above its own edges. */
    private ContinuumBasis withSampleEdges(Point point) {
        double[] continuum = continuum(point.fit());
        double total = Arrays.stream(counts).sum();
        ContinuumBasis edged = basis;
        for (int i = 0; i < terms.profiles().size(); i++) {
            Profile profile = terms.profiles().get(i);
            if (!profile.isScatter() && terms.area(i, point.fit()) > ContinuumBasis.MAJOR_SHARE * total) {
                for (double edge : ContinuumBasis.edgesOf(LineGroup.parse(profile.name()))) {
                    edged = edged.withDrop(ContinuumBasis.edge(point.response(), edge), continuum);
                }
            }
        }
        return edged;
    }

    /** Gives the sum peaks the shape that the counts ask for, and notes it in the response. */
    private Response shapeSumPeaks(Column plain, Response response) {
        double factor = solve(response).amplitude(pileUpColumn());
        List<Parameter> free = PileUp.SHAPE.stream().filter(bounds::containsKey).toList();
        List<Column> changes = free.stream()
                .map(parameter -> Column.of(PileUp.change(parameter, plain.values(), response))
                        .scaled(PileUp.spread(parameter)))
                .toList();
        LinearFit fit = solve(
                response, changes.stream().map(change -> change.scaled(factor)).toList());
        double[] shaped = plain.values().clone();
        Response noted = response;
        for (int i = 0; i < free.size() && factor > 0 && fit.amplitude(pileUpColumn()) > 0; i++) {
            Parameter parameter = free.get(i);
            double spreads = fit.amplitude(pileUpColumn() + 1 + i) * factor / fit.amplitude(pileUpColumn());
            double value = bounds.getOrDefault(parameter, parameter.defaults())
                    .clamp(response.get(parameter) + spreads * PileUp.spread(parameter));
            changes.get(i).addTo(shaped, (value - response.get(parameter)) / PileUp.spread(parameter));
            noted = noted.with(parameter, value);
        }
        pairs = Column.of(shaped);
        return noted;
    }

    private double[] continuum(LinearFit fit) {
        double[] continuum = basis.known().clone();
        for (int i = 0; i < basis.columns().size(); i++) {
            basis.columns().get(i).addTo(continuum, fit.amplitude(terms.parts().size() + i));
        }
        return continuum;
    }

    private LinearFit solve(Response response) {
        return solve(response, List.of());
    }

    /** The columns are the peaks, the continuum, the sum peaks, and then any others, whose amplitudes are about 1. */
    private LinearFit solve(Response response, List<Column> others) {
        var columns = new ArrayList<Column>();
        for (Profile part : terms.parts()) {
            columns.add(Column.of(response.render(part)));
        }
        var penalties = new ArrayList<>(terms.penalties());
        penalties.addAll(pinned);
        for (Penalty penalty : basis.penalties()) {
            penalties.add(penalty.shifted(columns.size()));
        }
        columns.addAll(basis.columns());
        if (pairs != null) {
            columns.add(pairs);
        }
        for (Column other : others) {
            penalties.add(new Penalty(columns.size(), new double[] {1}));
            columns.add(other);
        }
        var fit = new LinearFit(columns, penalties, weights, target);
        for (int round = 0; round < FLOOR_ROUNDS && basis.flexible() && holdAtZero(fit, penalties); round++) {
            fit = new LinearFit(columns, penalties, weights, target);
        }
        return fit;
    }

    /** Pins the spline's negative coefficients, which would otherwise pay for too high a step under the peaks. */
    private boolean holdAtZero(LinearFit fit, List<Penalty> penalties) {
        int before = penalties.size();
        for (int i = 0; i < basis.columns().size(); i++) {
            int column = terms.parts().size() + i;
            double precision = Math.sqrt(basis.columns().get(i).dot(weights));
            if (fit.amplitude(column) * precision < -1) {
                penalties.add(new Penalty(column, new double[] {PIN * precision}));
            }
        }
        return penalties.size() > before;
    }

    private int pileUpColumn() {
        return terms.parts().size() + basis.columns().size();
    }

    private double[] fitted(LinearFit fit) {
        return IntStream.range(0, counts.length)
                .mapToDouble(i -> counts[i] - fit.residuals()[i])
                .toArray();
    }

    /** An overlapped area is known only as well as the shapes and positions of the peaks, so those count too. */
    private double[] uncertainties(Point point, boolean shifted) {
        var others = new ArrayList<>(problem(point.response()).sensitivities(point));
        if (shifted) {
            others.addAll(LineShifts.sensitivities(terms, point.fit(), point.response()));
        }
        LinearFit fit = solve(point.response(), others);
        return IntStream.range(0, terms.profiles().size())
                .mapToDouble(i -> terms.uncertainty(i, fit))
                .toArray();
    }

    /** Constrains the areas, and fits the continuum and the sum peaks again to go with them. */
    private LinearFit constrain(Point point, double[] areas, double[] uncertainties) {
        new NonNegative(terms.covariance(point.fit())).constrain(areas);
        for (int i = 0; i < areas.length; i++) {
            if (areas[i] == 0 && uncertainties[i] > 0) {
                pinned.add(terms.pin(i, uncertainties[i] / PIN));
            }
        }
        return solve(point.response());
    }

    private Solution solution(Point point, Convergence convergence, Set<FitOption> options) {
        List<Profile> profiles = terms.refined(point.fit());
        double[] areas = IntStream.range(0, profiles.size())
                .mapToDouble(i -> terms.area(i, point.fit()))
                .toArray();
        double[] uncertainties = uncertainties(point, options.contains(FitOption.REFINE_RATIOS));
        LinearFit fit = options.contains(FitOption.NON_NEGATIVE) ? constrain(point, areas, uncertainties) : point.fit();
        double[] pileUp = new double[counts.length];
        double factor = 0;
        double significance = 0;
        if (pairs != null) {
            factor = fit.amplitude(pileUpColumn());
            significance = factor / Math.sqrt(fit.variance(pileUpColumn(), pileUpColumn() + 1));
            pairs.addTo(pileUp, factor);
        }
        return new Solution(
                point.response(),
                profiles,
                areas,
                uncertainties,
                counts,
                fitted(fit),
                continuum(fit),
                pileUp,
                factor,
                significance,
                pileUpColumn() + (pairs == null ? 0 : 1) + bounds.size(),
                convergence);
    }
}
