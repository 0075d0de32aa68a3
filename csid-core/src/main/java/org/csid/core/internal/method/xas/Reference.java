package org.csid.core.internal.method.xas;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.method.signal.PointRange;

/**
 * The tabulated photo-absorption of one edge on a measured axis: what the element absorbs beyond the trend from below
 * the edge, in units of the jump. The table is moved so that its step lies at the measured edge.
 *
 * @param jump in cm2/g
 * @param otherEdges where on the measured axis the element's other edges lie, in eV
 */
@SuppressWarnings("ArrayRecordComponent")
record Reference(double[] values, double jump, double[] otherEdges) {
    /**
     * The table's steps are up to 15 eV from xraylib's edge energies, so they are searched for, this many eV at a time.
     */
    private static final double GRID = 0.25;

    private static final double SEARCH = 20;
    private static final double MIN_STEP = 1.02;

    static Reference of(Edge edge, EdgeRegions regions) {
        double[] steps = Edge.all(edge.element(), null).stream()
                .flatMapToDouble(one -> Arrays.stream(stepsNear(one)))
                .distinct()
                .sorted()
                .toArray();
        double own = Arrays.stream(stepsNear(edge))
                .boxed()
                .min(Comparator.comparingDouble(step -> Math.abs(step - edge.energy())))
                .orElseThrow(() -> new UnusableSpectrumException("The tabulated absorption has no step at the "
                        + edge.name() + " edge. Use the conventional method."));
        double[] x = regions.x();
        double shift = own - regions.e0();
        // Edges between the two regions, such as iron's L3 and L2, make one jump.
        double[] merged = PointRange.between(
                        steps,
                        x[regions.pre().end() - 1] + shift,
                        x[regions.post().start()] + shift)
                .cut(steps);
        double foot = merged[0] - 2 * GRID;
        double top = merged[merged.length - 1] + GRID;
        double base = edge.absorption(foot);
        // The clamp is for a lower edge close by, which would spoil the trend.
        double exponent = Math.max(-3, Math.min(-2, Math.log(edge.absorption(0.99 * foot) / base) / Math.log(0.99)));
        DoubleUnaryOperator excess = at -> edge.absorption(at) - base * Math.pow(at / foot, exponent);
        double jump = excess.applyAsDouble(top);
        double floor =
                Arrays.stream(steps).filter(step -> step < merged[0]).max().orElse(0);
        double[] values = Arrays.stream(x)
                .map(e -> e + shift)
                .map(at -> at >= floor && at <= foot ? 0 : excess.applyAsDouble(at) / jump)
                .toArray();
        double[] others = Arrays.stream(steps)
                .filter(step -> step < foot || step > top)
                .map(step -> step - shift)
                .toArray();
        return new Reference(values, jump, others);
    }

    /** The first points of the grid above each step. */
    private static double[] stepsNear(Edge edge) {
        int first = (int) (Math.max(Edge.MIN_ENERGY, edge.energy() - SEARCH) / GRID);
        return IntStream.rangeClosed(first, (int) ((edge.energy() + SEARCH) / GRID))
                .filter(i -> edge.absorption(i * GRID) > MIN_STEP * edge.absorption((i - 1) * GRID))
                .mapToDouble(i -> i * GRID)
                .toArray();
    }
}
