package org.csid.core.internal.xrf.scan;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.Arrays;
import org.csid.core.internal.scan.DeadTime;
import org.csid.core.internal.scan.ScanView;
import org.csid.format.Plane;
import org.csid.format.internal.tile.TileGrid;

/**
 * Ties a pixel's sum peaks to its count rate. Photons pair up in proportion to their number squared over the time in
 * which they came, so the same counts in half the live time give twice the sum peaks. Immutable.
 */
final class CountRates {
    /** A pixel whose live time is below the usual one by more than this factor has a faulty clock. */
    private static final double MAX_FACTOR = 100;

    private final ScanView view;
    private final int[] planes;
    private final double usualTime;

    CountRates(ScanView view) {
        this.view = view;
        planes = view.detectors().stream()
                .flatMapToInt(detector -> DeadTime.planeOf(view.scan(), Plane.LIVE_TIME, detector).stream())
                .distinct()
                .toArray();
        double[] medians = new double[planes.length == 0 ? 0 : view.grid().down()];
        Arrays.setAll(medians, each -> median(liveTimes(each)));
        usualTime = median(medians);
    }

    /** For one thread, as it keeps the strip that it last read. */
    final class Reader {
        private final float[] factors = new float[LANES];
        private int strip = -1;
        private double[] stripTimes = {};

        /** The usual live time over that of each of a tile's pixels, or 1. They hold until the next call. */
        float[] of(int tile) {
            Arrays.fill(factors, 1);
            if (usualTime > 0) {
                TileGrid grid = view.grid();
                if (strip != tile / grid.across()) {
                    strip = tile / grid.across();
                    stripTimes = liveTimes(strip);
                }
                double[] times = new double[LANES];
                TileGrid.copy(stripTimes, grid.strip(strip), times, grid.bounds(tile));
                for (int pixel = 0; pixel < LANES; pixel++) {
                    factors[pixel] = times[pixel] * MAX_FACTOR > usualTime ? (float) (usualTime / times[pixel]) : 1;
                }
            }
            return factors;
        }
    }

    Reader newReader() {
        return new Reader();
    }

    private double[] liveTimes(int index) {
        double[] times = new double[view.grid().strip(index).pixels()];
        for (int plane : planes) {
            long[] words = view.store().readPlane(plane, index);
            Arrays.setAll(times, i -> times[i] + Double.longBitsToDouble(words[i]));
        }
        return times;
    }

    /** Of the times that are known; 0 if none is. */
    private static double median(double[] times) {
        double[] known = Arrays.stream(times)
                .filter(time -> time > 0 && Double.isFinite(time))
                .sorted()
                .toArray();
        return known.length == 0 ? 0 : known[known.length / 2];
    }
}
