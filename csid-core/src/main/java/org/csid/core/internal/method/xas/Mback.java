package org.csid.core.internal.method.xas;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.special.Erf;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.method.signal.PointRange;

/**
 * Fits one background across the edge, a polynomial and an erfc tail, and a scale, so that the spectrum matches the
 * tabulated absorption on both sides. Only the tail's width is non-linear. It is found once, from the spectrum that
 * the model is made for.
 */
final class Mback implements EdgeModel {
    /** The widths tried for the tail, in units of the distance from the emission line to the edge. */
    private static final double MIN_TAIL_WIDTH = 0.1;

    private static final double MAX_TAIL_WIDTH = 3;
    private static final int WIDTHS = 24;
    /** The shape of the tabulated absorption affects the jump up to this many eV above the edge. */
    private static final double NEAR = 400;

    private final EdgeRegions regions;
    private final Reference reference;
    private final Normalize.Residuals residuals;
    private final double emission;
    private final int degree;
    private final double[] weights;
    /** In eV; 0 without a tail. */
    private final double width;

    private final WeightedFit background;
    private final double[] referenceRest;
    private final double[] jumpRow;

    Mback(EdgeRegions regions, Edge edge, double[] y, Normalize settings) {
        this.regions = regions;
        reference = Reference.of(edge, regions);
        residuals = Objects.requireNonNull(settings.residuals());
        emission = edge.emission();
        degree = Objects.requireNonNullElse(settings.degree(), regions.usualDegree());
        weights = weightsOf(regions.pre(), "pre-edge region");
        Algebra.addScaled(weights, weightsOf(regions.post(), "post-edge region"), 1);

        // A line inside the scan would give the tail a step of its own, too like the edge.
        boolean lineBelow = emission > 0 && emission < regions.x()[regions.pre().start()];
        boolean tail = Objects.requireNonNullElse(settings.erfc(), lineBelow && !regions.isShort());
        if (tail && !(emission > 0 && emission < regions.e0())) {
            throw new UnusableSpectrumException(
                    "The " + edge.name() + " edge has no tabulated line below it on which to centre the erfc.");
        }
        regions.require((int) Arrays.stream(weights).filter(w -> w > 0).count(), degree + (tail ? 5 : 3), "fit");
        var polynomial = new WeightedFit(regions.powers(0, degree), weights);
        width = tail ? bestWidth(polynomial, y) : 0;
        background = width > 0 ? with(tail(width)) : polynomial;
        referenceRest = background.rest(reference.values());
        jumpRow = background.coefficientRow(reference.values());
    }

    @Override
    public Fit fit(double[] y) {
        double[] normalized = background.rest(y);
        double jump = jump(background, normalized, referenceRest);
        for (int i = 0; i < y.length; i++) {
            normalized[i] = normalized[i] / jump - referenceRest[i] + reference.values()[i];
        }
        return new Fit(jump, normalized, reference.values());
    }

    @Override
    public double[] jumpRow() {
        return jumpRow;
    }

    @Override
    public double[] weights() {
        return weights;
    }

    @Override
    public int parameters() {
        return degree + (width > 0 ? 3 : 2);
    }

    @Override
    public void describe(ObjectNode report) {
        report.put("degree", degree).put("tabulatedJump", reference.jump());
        if (width > 0) {
            report.putObject("erfc").put("center", emission).put("width", width);
        }
    }

    /** Soft edges, close L edges and the delayed maxima of M edges are far from a plain step. */
    @Override
    public List<String> warnings() {
        boolean plain = IntStream.range(regions.post().start(), regions.post().end())
                .filter(i -> regions.x()[i] < regions.e0() + NEAR)
                .mapToDouble(i -> reference.values()[i])
                .allMatch(value -> value > 0.5 && value < 1.15);
        return plain
                ? List.of()
                : List.of("The tabulated absorption is far from level above this edge, so the edge jump rests on the"
                        + " table's shape. Check the plot, or compare the conventional method.");
    }

    /** Each region weighs the same, however many points it has. The element's other edges are left out. */
    private double[] weightsOf(PointRange points, String name) {
        double[] mask = regions.mask(points);
        for (double other : reference.otherEdges()) {
            PointRange near = PointRange.between(regions.x(), other - EdgeRegions.BELOW, other + EdgeRegions.ABOVE);
            Arrays.fill(mask, near.start(), near.end(), 0);
        }
        double count = Arrays.stream(mask).sum();
        regions.require((int) count, 2, name + ", away from the element's other edges,");
        return Algebra.scaled(mask, 1 / count);
    }

    /**
     * The edge jump, from the measured and tabulated spectra after the background's terms are projected out of both.
     */
    private double jump(WeightedFit terms, double[] measured, double[] tabulated) {
        double shared = terms.inner(measured, tabulated);
        return residuals == Normalize.Residuals.MEASURED
                ? shared / terms.inner(tabulated, tabulated)
                : terms.inner(measured, measured) / shared;
    }

    /** The best width among those at which the tail is positive, as scatter is; 0 if there is none. */
    private double bestWidth(WeightedFit polynomial, double[] y) {
        double step = Math.log(MAX_TAIL_WIDTH / MIN_TAIL_WIDTH) / WIDTHS;
        double first = Math.log(MIN_TAIL_WIDTH * (regions.e0() - emission));
        double[] misfits = IntStream.rangeClosed(0, WIDTHS)
                .mapToDouble(i -> misfit(polynomial, y, Math.exp(first + i * step)))
                .toArray();
        int best = IntStream.rangeClosed(0, WIDTHS)
                .boxed()
                .min(Comparator.comparingDouble(i -> misfits[i]))
                .orElseThrow();
        if (!(misfits[best] < Double.MAX_VALUE)) {
            return 0;
        }
        var around = new SearchInterval(
                first + Math.max(0, best - 1) * step, first + Math.min(WIDTHS, best + 1) * step, first + best * step);
        var objective = new UnivariateObjectiveFunction(log -> misfit(polynomial, y, Math.exp(log)));
        return Math.exp(new BrentOptimizer(1e-6, 1e-9)
                .optimize(MaxEval.unlimited(), objective, GoalType.MINIMIZE, around)
                .getPoint());
    }

    private double misfit(WeightedFit polynomial, double[] y, double trialWidth) {
        double[] tail = tail(trialWidth);
        WeightedFit terms = with(tail);
        double[] rest = terms.rest(y);
        double[] tabulated = terms.rest(reference.values());
        double jump = jump(terms, rest, tabulated);
        double[] row = polynomial.coefficientRow(tail);
        double amplitude = Algebra.dot(row, y) - jump * Algebra.dot(row, reference.values());
        Algebra.addScaled(rest, tabulated, -jump);
        double misfit = terms.inner(rest, rest) / (residuals == Normalize.Residuals.MEASURED ? 1 : jump * jump);
        return amplitude > 0 && Double.isFinite(misfit) ? misfit : Double.MAX_VALUE;
    }

    private double[] tail(double tailWidth) {
        return Arrays.stream(regions.x())
                .map(e -> Erf.erfc((e - emission) / tailWidth))
                .toArray();
    }

    private WeightedFit with(double[] tail) {
        List<double[]> terms = new ArrayList<>(regions.powers(0, degree));
        terms.add(tail);
        return new WeightedFit(terms, weights);
    }
}
