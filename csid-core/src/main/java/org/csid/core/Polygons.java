package org.csid.core;

import java.util.Arrays;
import java.util.BitSet;
import org.csid.format.BadRequestException;
import org.csid.format.Scan;

/** Polygons, given as their corners' pairs of x and y. */
final class Polygons {
    /** Far outside any scan, and small enough that no crossing overflows. */
    private static final double MAX_COORDINATE = 1e12;

    private Polygons() {}

    static void check(double[][] corners) {
        for (int i = 0; i < corners.length; i++) {
            double[] corner = corners[i];
            if (corner == null || corner.length != 2) {
                throw new BadRequestException("polygon[" + i + "] must be a pair of finite numbers, [x, y].");
            }
            if (!(Math.abs(corner[0]) <= MAX_COORDINATE && Math.abs(corner[1]) <= MAX_COORDINATE)) {
                throw new BadRequestException(
                        "The corner polygon[" + i + "] is out of range, at " + corner[0] + "," + corner[1] + ".");
            }
        }
        if (corners.length < 3) {
            throw tooFewCorners();
        }
    }

    static BadRequestException tooFewCorners() {
        return new BadRequestException("A polygon needs at least three corners, each with an x and a y.");
    }

    /** Fills between the places where the edges cross the middle of each row. */
    static BitSet fill(double[][] corners, Scan scan) {
        var covered = new BitSet();
        double[] crossings = new double[corners.length];
        var range = Arrays.stream(corners).mapToDouble(corner -> corner[1]).summaryStatistics();
        int bottom = firstCentreFrom(range.getMax(), scan.rows());
        for (int y = firstCentreFrom(range.getMin(), scan.rows()); y < bottom; y++) {
            double middle = y + 0.5;
            int count = 0;
            double[] before = corners[corners.length - 1];
            for (double[] corner : corners) {
                if (corner[1] <= middle != before[1] <= middle) {
                    crossings[count++] =
                            corner[0] + (middle - corner[1]) * (before[0] - corner[0]) / (before[1] - corner[1]);
                }
                before = corner;
            }
            Arrays.sort(crossings, 0, count);
            int row = y * scan.columns();
            for (int i = 0; i < count; i += 2) {
                covered.set(
                        row + firstCentreFrom(crossings[i], scan.columns()),
                        row + firstCentreFrom(crossings[i + 1], scan.columns()));
            }
        }
        return covered;
    }

    private static int firstCentreFrom(double place, int size) {
        return (int) Math.max(0, Math.min(size, Math.ceil(place - 0.5)));
    }
}
