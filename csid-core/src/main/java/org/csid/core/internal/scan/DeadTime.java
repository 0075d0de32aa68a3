package org.csid.core.internal.scan;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.csid.format.BadRequestException;
import org.csid.format.Plane;
import org.csid.format.Scan;
import org.csid.format.internal.tile.TileGrid;
import org.csid.format.internal.tile.TileStore;

/** The factors that correct counts for dead time, computed from a scan's planes. Thread-safe. */
public final class DeadTime {
    public static final String REAL_TIME = "real_time";

    /** A factor's numerator and any denominator, in order of preference. */
    private static final List<List<String>> RECIPES = List.of(
            List.of("dead_time_factor"), List.of("input_rate", "output_rate"), List.of(REAL_TIME, Plane.LIVE_TIME));

    /** Tiles are worked on nearly in order, so a few strips serve all threads. */
    private static final int STRIPS_KEPT = 4;

    private record Key(int detector, int strip) {}

    private final TileStore store;
    private final Map<Key, double[]> recent = new LinkedHashMap<>();

    DeadTime(TileStore store) {
        this.store = store;
    }

    /** The number of a detector's own plane of some quantity, or else of the one that all detectors share. */
    public static OptionalInt planeOf(Scan scan, String quantity, int detector) {
        List<String> names = scan.planes().stream().map(Plane::name).toList();
        return Stream.of(Plane.nameFor(quantity, detector), quantity)
                .mapToInt(names::indexOf)
                .filter(plane -> plane >= 0)
                .findFirst();
    }

    /** Whether a plane, of any detector, holds one of the quantities from which factors are made. */
    public static boolean describes(String plane) {
        String quantity = plane.replaceFirst("\\.\\d+$", "");
        return RECIPES.stream().anyMatch(recipe -> recipe.contains(quantity));
    }

    /** Refuses a detector for which the scan has no factors. */
    void require(int detector) {
        planes(detector);
    }

    /** The factor of each of a tile's pixels; 1 for a pixel that has no valid factor. */
    double[] ofTile(int detector, int tile) {
        return orOne(factorsOrNan(detector, tile));
    }

    /** Likewise for a strip, row by row. */
    double[] ofStrip(int detector, int strip) {
        return orOne(strip(new Key(detector, strip)).clone());
    }

    private static double[] orOne(double[] factors) {
        Arrays.setAll(factors, i -> Double.isNaN(factors[i]) ? 1 : factors[i]);
        return factors;
    }

    /** Like {@link #ofTile}, with NaN where a rate, a time or the factor is not a positive number. */
    double[] factorsOrNan(int detector, int tile) {
        TileGrid grid = store.grid();
        int strip = tile / grid.across();
        double[] factors = new double[grid.bounds(tile).pixels()];
        TileGrid.copy(strip(new Key(detector, strip)), grid.strip(strip), factors, grid.bounds(tile));
        return factors;
    }

    private synchronized double[] strip(Key key) {
        double[] factors = recent.computeIfAbsent(key, this::read);
        if (recent.size() > STRIPS_KEPT * store.scan().detectors().size()) {
            recent.remove(recent.keySet().iterator().next());
        }
        return factors;
    }

    private double[] read(Key key) {
        int[] planes = planes(key.detector());
        long[] above = store.readPlane(planes[0], key.strip());
        long[] below = planes.length == 1 ? above : store.readPlane(planes[1], key.strip());
        double[] factors = new double[above.length];
        for (int i = 0; i < factors.length; i++) {
            double divisor = planes.length == 1 ? 1 : Double.longBitsToDouble(below[i]);
            double factor = Double.longBitsToDouble(above[i]) / divisor;
            factors[i] = divisor > 0 && factor > 0 && Double.isFinite(factor) ? factor : Double.NaN;
        }
        return factors;
    }

    private int[] planes(int detector) {
        for (List<String> recipe : RECIPES) {
            int[] planes = recipe.stream()
                    .flatMapToInt(quantity -> planeOf(store.scan(), quantity, detector).stream())
                    .toArray();
            if (planes.length == recipe.size()) {
                return planes;
            }
        }
        throw new BadRequestException(store.name() + " does not record the dead time of detector " + detector
                + ". That needs the plane dead_time_factor, or input_rate and output_rate,"
                + " or real_time and live_time.");
    }
}
