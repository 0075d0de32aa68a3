package org.csid.core.internal.scan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.csid.core.Exposure;
import org.csid.core.Region;
import org.csid.core.internal.base.TileScheduler;
import org.csid.format.Plane;
import org.csid.format.Rectangle;

/** Adds up the pixels and the times of a region. It reads planes, and no spectra. */
public final class Exposures {
    private final ScanView view;
    private final Selection selection;

    private Exposures(ScanView view, Selection selection) {
        this.view = view;
        this.selection = selection;
    }

    public static Exposure of(ScanView view, Region region) {
        var sums = new Exposures(view, Selection.of(view.store(), region));
        return new Exposure(
                sums.selection.count(),
                sums.time(Plane.LIVE_TIME, view),
                sums.time(DeadTime.REAL_TIME, view.withCorrection(false)),
                view.deadTime().map(sums::uncorrected).orElse(0));
    }

    /** What the user must be told of the pixels that a view cannot correct for dead time, if there are any. */
    public static List<String> warnings(ScanView view) {
        int count = view.deadTime()
                .map(new Exposures(view, Selection.of(view.store(), Region.all()))::uncorrected)
                .orElse(0);
        return count == 0
                ? List.of()
                : List.of("In " + count + " of the scan's pixels a rate or time is zero or missing, so that"
                        + " detector's counts there are not corrected for dead time.");
    }

    private OptionalDouble time(String quantity, ScanView weights) {
        double total = 0;
        for (int detector : view.detectors()) {
            OptionalInt plane = DeadTime.planeOf(view.scan(), quantity, detector);
            if (plane.isEmpty()) {
                return OptionalDouble.empty();
            }
            double[] strips = new double[selection.strips()];
            TileScheduler.run(
                    strips.length, view.silent(), i -> strips[i] = sum(plane.getAsInt(), i, detector, weights));
            total += Arrays.stream(strips).sum();
        }
        return Double.isFinite(total)
                ? OptionalDouble.of(total / view.detectors().size())
                : OptionalDouble.empty();
    }

    /** The sum of a plane over the region's part of the {@code index}-th strip that it touches. */
    private double sum(int plane, int index, int detector, ScanView weights) {
        int across = selection.tiles() / selection.strips();
        long[] strip = view.store()
                .readPlane(plane, selection.tile(index * across) / view.grid().across());
        double sum = 0;
        for (int i = index * across; i < (index + 1) * across; i++) {
            int tile = selection.tile(i);
            Rectangle bounds = view.grid().bounds(tile);
            double[] factors = weights.deadTime()
                    .map(deadTime -> deadTime.ofTile(detector, tile))
                    .orElse(null);
            BitSet pixels = selection.pixels(tile);
            for (int pixel = pixels.nextSetBit(0); pixel >= 0; pixel = pixels.nextSetBit(pixel + 1)) {
                int at = (bounds.rowOf(pixel) - bounds.y()) * view.scan().columns() + bounds.columnOf(pixel);
                sum += Double.longBitsToDouble(strip[at]) * (factors == null ? 1 : factors[pixel]);
            }
        }
        return sum;
    }

    private int uncorrected(DeadTime deadTime) {
        int count = 0;
        for (int i = 0; i < selection.tiles(); i++) {
            BitSet pixels = selection.pixels(selection.tile(i));
            var lacking = new BitSet();
            for (int detector : view.detectors()) {
                double[] factors = deadTime.factorsOrNan(detector, selection.tile(i));
                pixels.stream().filter(pixel -> Double.isNaN(factors[pixel])).forEach(lacking::set);
            }
            count += lacking.cardinality();
        }
        return count;
    }
}
