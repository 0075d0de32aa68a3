package org.csid.core.internal.method.xas;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.method.signal.PointRange;

/** The pre-edge and post-edge points to which a normalisation is fitted. Energies are in eV. */
@SuppressWarnings("ArrayRecordComponent")
record EdgeRegions(double[] x, double e0, PointRange pre, PointRange post) {
    /** The near-edge structure that MBACK's paper leaves out starts this far below the edge. */
    static final double BELOW = 20;
    /** The near-edge structure ends this far above the edge. */
    static final double ABOVE = 80;

    /** A scan that reaches this far above the edge can separate a curved background from the edge jump. */
    private static final double LONG = 180;
    /** A scan that reaches this far above the edge can separate a sloping background from the edge jump. */
    private static final double MEDIUM = 100;

    /** Where the scan is too short for the usual gap, the region is the outer half of that side. */
    static EdgeRegions of(Energies energies, double e0, Normalize settings) {
        double preFrom = Objects.requireNonNullElse(settings.preFrom(), Double.NEGATIVE_INFINITY);
        double postTo = Objects.requireNonNullElse(settings.postTo(), Double.POSITIVE_INFINITY);
        double preTo = Objects.requireNonNullElse(
                settings.preTo(), -Math.min(BELOW, Math.min(-preFrom, e0 - energies.first()) / 2));
        double postFrom = Objects.requireNonNullElse(
                settings.postFrom(), Math.min(ABOVE, Math.min(postTo, energies.last() - e0) / 2));
        double[] x = energies.ev();
        var regions = new EdgeRegions(
                x,
                e0,
                PointRange.between(x, e0 + preFrom, e0 + preTo),
                PointRange.between(x, e0 + postFrom, e0 + postTo));
        regions.require(regions.pre.size(), 2, "pre-edge region");
        regions.require(regions.post.size(), 2, "post-edge region");
        return regions;
    }

    void require(int points, int least, String where) {
        if (points < least) {
            throw new UnusableSpectrumException("The " + where + " has " + points + (points == 1 ? " point" : " points")
                    + ", but needs at least " + least
                    + ". The edge is at " + Energies.text(e0) + ", and the spectrum runs from " + Energies.text(x[0])
                    + " to "
                    + Energies.text(x[x.length - 1]) + ".");
        }
    }

    /** How far above the edge the post-edge region ends. */
    double reach() {
        return x[post.end() - 1] - e0;
    }

    boolean isShort() {
        return reach() < LONG;
    }

    /** The highest degree, up to 2, that so long a scan supports. */
    int usualDegree() {
        return reach() >= LONG ? 2 : reach() >= MEDIUM ? 1 : 0;
    }

    /** The points from the last of the pre-edge region to the first of the post-edge region. */
    PointRange gap() {
        return new PointRange(pre.end() - 1, post.start() + 1);
    }

    /** 1 at these points, and 0 at the others. */
    double[] mask(PointRange points) {
        double[] mask = new double[x.length];
        Arrays.fill(mask, points.start(), points.end(), 1);
        return mask;
    }

    List<double[]> powers(int first, int last) {
        return WeightedFit.powers(x, e0, x[post.end() - 1] - x[pre.start()], first, last);
    }
}
