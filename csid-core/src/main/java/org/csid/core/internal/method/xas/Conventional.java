package org.csid.core.internal.method.xas;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.method.signal.PointRange;

/** Subtracts a polynomial fitted below the edge, and divides by the height at the edge of a curve fitted above it. */
final class Conventional implements EdgeModel {
    /** A pre-edge region narrower than this many eV gives no slope that can be extrapolated across the edge. */
    private static final double NARROW = 20;

    private final EdgeRegions regions;
    private final int preDegree;
    private final int degree;
    private final int knots;
    private final WeightedFit below;
    private final WeightedFit above;
    private final double[] jumpRow;

    Conventional(EdgeRegions regions, Normalize settings) {
        this.regions = regions;
        double[] x = regions.x();
        PointRange pre = regions.pre();
        PointRange post = regions.post();
        Integer pieces = settings.splineRegions();
        preDegree =
                Objects.requireNonNullElse(settings.preDegree(), x[pre.end() - 1] - x[pre.start()] < NARROW ? 0 : 1);
        // The curve is extrapolated to the edge from one side only, so each degree needs a longer scan than in MBACK.
        degree = Objects.requireNonNullElse(
                settings.degree(),
                pieces != null ? 3 : regions.reach() >= 350 ? 2 : Math.min(1, regions.usualDegree()));
        knots = pieces == null ? 0 : pieces - 1;
        regions.require(pre.size(), preDegree + 1, "pre-edge region");
        regions.require(post.size(), degree + 2 + knots, "post-edge region");

        // Every term is 0 at the edge, so the constant that is fitted with them is the jump.
        List<double[]> terms = new ArrayList<>(regions.powers(1, degree));
        double width = x[post.end() - 1] - x[post.start()];
        for (int i = 1; i <= knots; i++) {
            double knot = x[post.start()] + width * i / (knots + 1);
            terms.add(Arrays.stream(x)
                    .map(e -> Math.pow(Math.max(0, e - knot) / width, degree))
                    .toArray());
        }
        double[] weights = regions.mask(post);
        if (pieces != null) {
            // The wavenumber k goes as the root of the energy above the edge.
            Arrays.setAll(weights, i -> weights[i] * Math.pow(Math.max(0, x[i] - regions.e0()), 1.5));
        }
        below = new WeightedFit(regions.powers(0, preDegree), regions.mask(pre));
        above = new WeightedFit(terms, weights);
        jumpRow = above.coefficientRow(regions.powers(0, 0).get(0));
        Algebra.addScaled(jumpRow, below.fitRow(jumpRow), -1);
    }

    @Override
    public Fit fit(double[] y) {
        double jump = Algebra.dot(jumpRow, y);
        double[] normalized = Algebra.scaled(below.rest(y), 1 / jump);
        double[] smooth = new double[y.length];
        Arrays.setAll(smooth, i -> normalized[i] - 1);
        double[] structure = above.rest(smooth);
        Arrays.setAll(smooth, i -> regions.x()[i] < regions.e0() ? 0 : normalized[i] - structure[i]);
        return new Fit(jump, normalized, smooth);
    }

    @Override
    public double[] jumpRow() {
        return jumpRow;
    }

    @Override
    public double[] weights() {
        double[] weights = regions.mask(regions.pre());
        Algebra.addScaled(weights, regions.mask(regions.post()), 1);
        return weights;
    }

    @Override
    public int parameters() {
        return preDegree + degree + knots + 2;
    }

    @Override
    public void describe(ObjectNode report) {
        report.put("preDegree", preDegree).put("degree", degree);
    }
}
