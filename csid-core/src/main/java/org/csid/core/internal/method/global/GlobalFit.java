package org.csid.core.internal.method.global;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.math.BoundedLeastSquares.Result;
import org.csid.core.internal.method.CubeStep;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.Spectra;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.internal.method.decompose.AbundanceSolver;
import org.csid.core.internal.method.decompose.Abundances;
import org.csid.core.internal.method.decompose.Components;
import org.csid.core.internal.method.decompose.DataMatrix;
import org.csid.core.internal.method.decompose.Scaling;
import org.csid.core.internal.method.decompose.Scores;
import org.csid.core.internal.method.global.FitSummary.Noise;
import org.csid.core.internal.method.global.VariableProjection.Point;
import org.csid.core.result.ResultMap;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;

/**
 * Minimises |D - A S'|² over the peaks and steps in S, which all pixels share, and each pixel's heights in A. The
 * shapes are fitted to the principal components of D, and the heights to the whole spectra.
 *
 * @param separateWidths whether each asymmetric peak has its own line of widths, in place of one for all
 * @param components how many principal components are kept; by default 16 more than there are terms
 */
public record GlobalFit(
        @Nullable List<PeakTerm> peaks,
        @Nullable List<EdgeTerm> edges,
        @Nullable Boolean offset,
        @Nullable Boolean nonNegative,
        @Nullable Boolean separateWidths,
        @Nullable Integer components,
        @Nullable List<Double> range)
        implements CubeStep {
    private static final int MAX_TERMS = 40;
    private static final int SPARE = 16;

    public GlobalFit {
        peaks = copy(peaks);
        edges = copy(edges);
        offset = Boolean.TRUE.equals(offset);
        nonNegative = Boolean.TRUE.equals(nonNegative);
        separateWidths = Boolean.TRUE.equals(separateWidths);
        range = DataMatrix.checked(range);
        int shaped = peaks.size() + edges.size();
        if (shaped < 1 || shaped > MAX_TERMS) {
            throw new BadRequestException(
                    "A global fit needs from 1 to " + MAX_TERMS + " peaks and steps, not " + shaped + ".");
        }
        components = Objects.requireNonNullElse(components, shaped + (offset ? 1 : 0) + SPARE);
        if (components < 1 || components > Components.MAX_DIRECT) {
            throw new BadRequestException("The number of components must be from 1 to " + Components.MAX_DIRECT
                    + ", not " + components + ".");
        }
    }

    @Override
    public StepOutput apply(Curve curve) {
        Curve data = DataMatrix.cut(curve, range);
        Model model = model(data);
        double norm = Algebra.norm(data.y());
        if (norm == 0 || !Double.isFinite(norm)) {
            throw new UnusableSpectrumException(
                    norm == 0 ? "The spectrum holds no signal." : "The spectrum holds values too large to square.");
        }
        double[][] loadings = {Algebra.scaled(data.y(), 1 / norm)};
        var projection = new VariableProjection(model, loadings, new double[][] {{norm}}, bounded());
        Result<Point> minimum = projection.minimise();
        double[][] shapes = model.shapes(minimum.values());
        double[] heights =
                new AbundanceSolver(Algebra.dots(shapes, shapes), bounded()).solve(Algebra.dots(shapes, data.y()));
        return new FitSummary(
                        projection,
                        minimum,
                        data,
                        heights,
                        new Noise(minimum.point().cost(), 1, 1))
                .outcome(curve);
    }

    @Override
    public StepOutput apply(Spectra cube) {
        var data = new DataMatrix(cube, range, Scaling.NONE, false);
        Model model = model(data.axis());
        int terms = model.terms().size();

        Components principal = Components.of(data, Objects.requireNonNull(components), terms, 0, 0.5);
        double[][] scores = bounded() ? Scores.sample(data, principal, 0.5, 0.7) : condensed(principal);
        var projection = new VariableProjection(model, principal.loadings(), scores, bounded());
        Result<Point> minimum = projection.minimise();
        var heights = new Abundances(data, model.shapes(minimum.values()), bounded(), 0.7);
        var summary = new FitSummary(
                projection,
                minimum,
                data.axis().withY(heights.meanSpectrum()),
                heights.meanAbundances(),
                new Noise(
                        heights.residualSquares(), principal.pixels(), bounded() ? scores.length : principal.pixels()));
        List<ResultMap> maps = new ArrayList<>();

        for (int t = 0; t < terms; t++) {
            String name = model.terms().get(t).name();
            double factor = summary.uncertaintyFactor(t);
            maps.add(heights.map(name, t).withUncertainty(() -> heights.scaledResiduals(factor)));
        }
        maps.add(heights.residualMap());
        StepOutput outcome = summary.outcome(cube.mean()).withMaps(maps);
        outcome.report()
                .put("pixels", principal.pixels())
                .put("components", principal.count())
                .put("retained", 1 - principal.remainder() / principal.total());
        return outcome;
    }

    /**
     * Without constraints only D'D matters, so one row a component stands for all pixels. The components that were
     * dropped are taken to be equally strong: that level, in all directions alike, costs every set of shapes the same.
     */
    private static double[][] condensed(Components principal) {
        int count = principal.count();
        double level = principal.remainder() / Math.max(1, principal.loadings()[0].length - count);
        double[][] scores = new double[count][count];
        for (int k = 0; k < count; k++) {
            scores[k][k] = Math.sqrt(Math.max(0, principal.squares()[k] - level));
        }
        return scores;
    }

    private Model model(Curve axis) {
        return new Model(
                axis, copy(peaks), copy(edges), Boolean.TRUE.equals(offset), Boolean.TRUE.equals(separateWidths));
    }

    private boolean bounded() {
        return Boolean.TRUE.equals(nonNegative);
    }

    private static <T> List<T> copy(@Nullable List<T> terms) {
        return terms == null ? List.of() : List.copyOf(terms);
    }
}
