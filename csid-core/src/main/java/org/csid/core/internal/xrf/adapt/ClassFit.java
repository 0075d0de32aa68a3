package org.csid.core.internal.xrf.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.LinearFit;
import org.csid.core.internal.xrf.model.LinearFit.Penalty;

/**
 * The fit of one class's sum, by Gauss-Newton steps. The peaks have the shapes and places that all classes
 * share; the areas, the absorption of the lines and the continuum are the class's own.
 */
final class ClassFit {
    /** The relative error of the peaks' shapes in a bin. With it, strong peaks cannot bend their weak neighbours. */
    private static final double MODEL_ERROR = 0.005;

    /** The same in the first step, which has the line ratios of the whole scan. */
    private static final double FIRST_MODEL_ERROR = 0.1;

    /** A residual beyond this many variances belongs to something that the model lacks. */
    private static final double OUTLIER = 9;

    /** The expected second difference of the spline's coefficients, relative to their level. */
    private static final double ROUGHNESS = 0.25;

    /** The continuum stays above this share of what the class's counts would give it in the scan's mean material. */
    private static final double LOWEST_LEVEL = 0.02;

    /** An edge shows in the continuum from this expected change of the optical depth. */
    private static final double LEAST_EDGE = 0.1;

    /** Scatter comes from deeper than fluorescence does, so its edges are this many times as high. */
    private static final double CONTINUUM_EDGE = 2;

    /** No step takes a change of the ratios beyond this many times its expected size. */
    private static final double MAX_CHANGE = 6;

    final SumModel model;
    final double[] counts;
    final double[] areas;
    final double[][] rates;

    /** For each group, the changes of its ratios that are allowed, and how much of each the class has. */
    final double[][][] changes;

    private final double[][] amounts;
    private final double total;
    private final double[] levels;
    private double[] edgeSpreads;
    private double[] continuum;
    private double[] fitted;
    private LinearFit fit;
    private List<GroupShape> shapes;
    private int steps;

    /** Takes the first step, with the line ratios of the whole scan. */
    ClassFit(SumModel model, List<GroupShape> shapes, double[] counts) {
        this.shapes = shapes;
        this.model = model;
        this.counts = counts;
        int groups = shapes.size();
        total = Math.max(1, Arrays.stream(counts).sum());
        areas = new double[groups];
        rates = shapes.stream().map(GroupShape::rates).toArray(double[][]::new);
        changes = new double[groups][0][];
        amounts = new double[groups][0];
        levels = new double[model.classSplines.length];
        Arrays.fill(levels, total);
        edgeSpreads = new double[model.absorbers.size()];
        continuum = Algebra.scaled(model.continuum, total);
        fitted = counts;
        fit = solve(FIRST_MODEL_ERROR, false);
        edgeSpreads = model.edgeSpreads(areas, total);
        for (int group = 0; model.ratiosVary && group < groups; group++) {
            changes[group] = shapes.get(group).changes(model.absorbers, edgeSpreads);
            amounts[group] = new double[changes[group].length];
        }
    }

    /** One more step, from the profiles that all classes share. */
    void improve(List<GroupShape> shared) {
        shapes = shared;
        applyAmounts();
        fit = solve(MODEL_ERROR, steps++ > 0);
        applyAmounts();
    }

    List<GroupShape> shapes() {
        return shapes;
    }

    LinearFit fit() {
        return fit;
    }

    double[] continuum() {
        return continuum;
    }

    /** The counts to expect in each bin, sum peaks included. They come from the fit, unless that falls far short. */
    double[] expected() {
        double[] expected = new double[counts.length];
        Arrays.setAll(expected, bin -> {
            double surely = counts[bin] - 3 * Math.sqrt(Math.abs(counts[bin]));
            return Math.max(Math.max(1, surely), fitted[bin]) + total * model.pileUp[bin];
        });
        return expected;
    }

    /** What the edges of the class's main elements may do to a continuum, each at its expected size. */
    List<Column> edges(double[] shape) {
        var edges = new ArrayList<Column>();
        for (int i = 0; i < edgeSpreads.length; i++) {
            if (edgeSpreads[i] > LEAST_EDGE) {
                edges.add(Column.of(model.edgeShape(i)).times(shape).scaled(CONTINUUM_EDGE * edgeSpreads[i]));
            }
        }
        return edges;
    }

    private void applyAmounts() {
        for (int group = 0; group < rates.length; group++) {
            GroupShape shape = shapes.get(group);
            rates[group] = changes[group].length == 0
                    ? shape.rates()
                    : shape.rates(Algebra.combine(amounts[group], changes[group]));
        }
    }

    /** The columns are the profiles, the continuum's splines, ripples and edges, and the changes of the ratios. */
    private LinearFit solve(double modelError, boolean robust) {
        var columns = new ArrayList<Column>();
        for (int group = 0; group < rates.length; group++) {
            columns.add(shapes.get(group).render(rates[group]));
        }
        List<Penalty> penalties = splinePenalties(columns.size());
        Arrays.stream(model.classSplines).forEach(spline -> columns.add(spline.times(model.continuum)));
        double[] scales = new double[counts.length];
        for (int i = 0; i < levels.length; i++) {
            model.classSplines[i].addTo(scales, levels[i]);
        }
        int firstEdge = columns.size();
        model.ripples.forEach(ripple -> columns.add(ripple.times(scales)));
        columns.addAll(edges(Column.of(model.continuum).times(scales).values()));
        int firstChange = columns.size();
        // The penalties hold the whole amounts, so what earlier steps took is put back into the counts.
        double[] target = counts.clone();
        for (int group = 0; group < rates.length; group++) {
            for (int i = 0; i < changes[group].length; i++) {
                Column change = shapes.get(group)
                        .derivative(rates[group], changes[group][i])
                        .scaled(Math.max(0, areas[group]));
                change.addTo(target, amounts[group][i]);
                columns.add(change);
            }
        }
        for (int column = firstEdge; column < columns.size(); column++) {
            penalties.add(new Penalty(column, new double[] {1}));
        }
        var solved = new LinearFit(columns, penalties, weights(modelError, robust), target);
        keep(solved, columns.subList(rates.length, firstChange));
        return solved;
    }

    private void keep(LinearFit solved, List<Column> continuumColumns) {
        Arrays.setAll(areas, solved::amplitude);
        Arrays.setAll(levels, i -> Math.max(LOWEST_LEVEL * total, solved.amplitude(areas.length + i)));
        double[] sum = new double[counts.length];
        int column = areas.length;
        for (Column part : continuumColumns) {
            part.addTo(sum, solved.amplitude(column++));
        }
        Arrays.setAll(sum, bin -> Math.max(sum[bin], LOWEST_LEVEL * total * model.continuum[bin]));
        continuum = sum;
        for (double[] own : amounts) {
            for (int i = 0; i < own.length; i++) {
                own[i] = Math.max(-MAX_CHANGE, Math.min(MAX_CHANGE, solved.amplitude(column++)));
            }
        }
        fitted = counts.clone();
        Algebra.addScaled(fitted, solved.residuals(), -1);
    }

    private List<Penalty> splinePenalties(int first) {
        var penalties = new ArrayList<Penalty>();
        for (int i = 0; i + 2 < levels.length; i++) {
            double scale = 3 / (ROUGHNESS * (levels[i] + levels[i + 1] + levels[i + 2]));
            penalties.add(new Penalty(first + i, new double[] {scale, -2 * scale, scale}));
        }
        return penalties;
    }

    private double[] weights(double modelError, boolean robust) {
        double[] weights = expected();
        for (int bin = 0; bin < weights.length; bin++) {
            double variance = weights[bin] + Math.pow(modelError * weights[bin], 2);
            double residual = robust ? counts[bin] - fitted[bin] : 0;
            weights[bin] = 1 / Math.max(variance, residual * residual / OUTLIER);
        }
        return weights;
    }
}
