package org.csid.core.internal.method.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Erf;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.math.PeakShape;
import org.csid.core.internal.method.Curve;
import org.jspecify.annotations.Nullable;

/** The terms of a fit on one axis, as functions of a vector of non-linear parameters. Each has height 1. */
final class Model {
    /** With this factor the derivative of a step is a Gaussian whose FWHM is the step's width. */
    private static final double STEP_FACTOR = 2 * Math.sqrt(Math.log(2));

    private static final double DIFFERENCE = 1e-5;

    private final double[] x;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Term> terms = new ArrayList<>();

    /** The index of the width that the asymmetric peaks share, or -1. Their asymmetry comes next. */
    private final int sharedWidth;

    /** Where on the axis the shared width is given. */
    private final double pivot;

    /** One element of the vector. It is fixed if its limits are equal. Its scale is a move that changes a term much. */
    record Variable(String owner, ShapeParameter kind, double start, double least, double most, double scale) {
        boolean isFree() {
            return least < most;
        }
    }

    /** A peak if it has a shape, the offset if it has no parameters, else a step. */
    record Term(String name, @Nullable PeakShape shape, Map<ShapeParameter, Integer> indexes) {}

    /** The derivative of one term by one variable. */
    @SuppressWarnings("ArrayRecordComponent")
    record Slope(int term, int variable, double[] curve) {}

    Model(Curve axis, List<PeakTerm> peaks, List<EdgeTerm> edges, boolean offset, boolean separateWidths) {
        x = axis.x();
        axis.requirePoints(2, "the fit");
        List<PeakTerm> sharing =
                peaks.stream().filter(peak -> peak.asymmetry() != null).toList();
        boolean shared = sharing.size() > 1 && !separateWidths;
        sharedWidth = shared ? 0 : -1;
        pivot = mean(sharing, peak -> Objects.requireNonNull(peak.center()));
        if (shared) {
            double width = mean(sharing, peak -> Objects.requireNonNull(peak.fwhm()));
            double slope = mean(sharing, peak -> Objects.requireNonNull(peak.asymmetry()));
            List<ShapeParameter> fixed = sharing.stream()
                    .flatMap(peak -> Objects.requireNonNull(peak.fixed()).stream())
                    .toList();
            add("the asymmetric peaks", ShapeParameter.FWHM, width, width, fixed);
            add("the asymmetric peaks", ShapeParameter.ASYMMETRY, slope, width, fixed);
        }
        for (PeakTerm peak : peaks) {
            addTerm(
                    "peak" + (terms.size() + 1),
                    peak.shape(),
                    peak.fixed(),
                    peak.center(),
                    peak.fwhm(),
                    peak.eta(),
                    peak.asymmetry());
        }
        for (EdgeTerm edge : edges) {
            addTerm(
                    "step" + (terms.size() + 1 - peaks.size()),
                    null,
                    edge.fixed(),
                    edge.center(),
                    edge.fwhm(),
                    null,
                    null,
                    edge.decay());
        }
        if (offset) {
            terms.add(new Term("offset", null, Map.of()));
        }
        axis.requirePoints(terms.size() + freeCount() + 1, "this fit");
    }

    List<Variable> variables() {
        return variables;
    }

    List<Term> terms() {
        return terms;
    }

    int freeCount() {
        return (int) variables.stream().filter(Variable::isFree).count();
    }

    double[] start() {
        return variables.stream().mapToDouble(Variable::start).toArray();
    }

    /** A term's parameter, or 0 if it has none of that kind. The FWHM is the width at the term's own centre. */
    double value(Term term, ShapeParameter kind, double[] values) {
        Integer index = term.indexes().get(kind);
        if (index == null) {
            return 0;
        }
        return index == sharedWidth
                ? values[index] + values[index + 1] * (value(term, ShapeParameter.CENTER, values) - pivot)
                : values[index];
    }

    /** The derivatives of a term's parameter by the variables. */
    double[] gradient(Term term, ShapeParameter kind, double[] values) {
        double[] gradient = new double[values.length];
        Arrays.setAll(gradient, i -> {
            double step = variables.get(i).scale();
            return (value(term, kind, moved(values, i, step)) - value(term, kind, values)) / step;
        });
        return gradient;
    }

    /** A shared width may fall to zero at one of its peaks. */
    boolean allows(double[] values) {
        return terms.stream()
                .allMatch(term -> term.indexes().isEmpty() || value(term, ShapeParameter.FWHM, values) > 0);
    }

    double[][] shapes(double[] values) {
        return terms.stream().map(term -> curve(term, values)).toArray(double[][]::new);
    }

    List<Slope> slopes(double[] values) {
        List<Slope> slopes = new ArrayList<>();
        for (int t = 0; t < terms.size(); t++) {
            Term term = terms.get(t);
            for (int index : term.indexes().values()) {
                if (variables.get(index).isFree()) {
                    double step = DIFFERENCE * variables.get(index).scale();
                    double[] change = curve(term, moved(values, index, step));
                    Algebra.addScaled(change, curve(term, moved(values, index, -step)), -1);
                    slopes.add(new Slope(t, index, Algebra.scaled(change, 0.5 / step)));
                }
            }
        }
        return slopes;
    }

    private double[] curve(Term term, double[] values) {
        double center = value(term, ShapeParameter.CENTER, values);
        double fwhm = value(term, ShapeParameter.FWHM, values);
        double eta = value(term, ShapeParameter.ETA, values);
        double asymmetry = value(term, ShapeParameter.ASYMMETRY, values);
        double decay = value(term, ShapeParameter.DECAY, values);
        PeakShape shape = term.shape();
        return Arrays.stream(x)
                .map(at -> {
                    if (shape == null) {
                        return term.indexes().isEmpty() ? 1 : step(at - center, fwhm, decay);
                    }
                    // Every shape falls to zero with its width, and a negative width would mirror the peak.
                    double width = fwhm + asymmetry * (at - center);
                    return width > 0 ? shape.at(at, center, width, eta) : 0;
                })
                .toArray();
    }

    private static double step(double distance, double fwhm, double decay) {
        return (1 + Erf.erf(STEP_FACTOR * distance / fwhm)) / 2 * Math.exp(-decay * Math.max(0, distance - fwhm));
    }

    /** The starts are in the order of the kinds of parameter, and null where the term has none. */
    private void addTerm(
            String name, @Nullable PeakShape shape, @Nullable List<ShapeParameter> fixed, @Nullable Double... starts) {
        double width = Objects.requireNonNull(starts[ShapeParameter.FWHM.ordinal()]);
        Map<ShapeParameter, Integer> indexes = new EnumMap<>(ShapeParameter.class);
        if (sharedWidth >= 0 && starts[ShapeParameter.ASYMMETRY.ordinal()] != null) {
            indexes.put(ShapeParameter.FWHM, sharedWidth);
            indexes.put(ShapeParameter.ASYMMETRY, sharedWidth + 1);
        }
        for (int i = 0; i < starts.length; i++) {
            Double start = starts[i];
            if (start != null) {
                indexes.computeIfAbsent(
                        ShapeParameter.values()[i],
                        kind -> add(name, kind, start, width, Objects.requireNonNull(fixed)));
            }
        }
        terms.add(new Term(name, shape, indexes));
    }

    private int add(String owner, ShapeParameter kind, double start, double width, List<ShapeParameter> fixed) {
        double low = x[0];
        double high = x[x.length - 1];
        boolean held = fixed.contains(kind);
        if (kind == ShapeParameter.CENTER && !held && (start < low || start > high)) {
            throw new UnusableSpectrumException("The center of " + owner + ", " + start
                    + ", lies outside the fitted range of " + low + " to " + high + ".");
        }
        Variable free = switch (kind) {
            case CENTER -> new Variable(owner, kind, start, low, high, width);
            case FWHM ->
                new Variable(
                        owner,
                        kind,
                        start,
                        Math.min(start, finestSpacing()) / 2,
                        2 * Math.max(start, high - low),
                        width);
            case ETA, ASYMMETRY -> new Variable(owner, kind, start, kind.least, kind.most, 0.5);
            case DECAY -> new Variable(owner, kind, start, kind.least, kind.most, start + 2 / (high - low));
        };
        variables.add(held ? new Variable(owner, kind, start, start, start, free.scale()) : free);
        return variables.size() - 1;
    }

    private double finestSpacing() {
        double finest = Double.POSITIVE_INFINITY;
        for (int i = 1; i < x.length; i++) {
            finest = Math.min(finest, x[i] - x[i - 1]);
        }
        return finest;
    }

    private static double mean(List<PeakTerm> peaks, ToDoubleFunction<PeakTerm> property) {
        return peaks.stream().mapToDouble(property).average().orElse(0);
    }

    private static double[] moved(double[] values, int index, double step) {
        double[] moved = values.clone();
        moved[index] += step;
        return moved;
    }
}
