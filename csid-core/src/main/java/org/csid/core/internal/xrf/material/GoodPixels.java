package org.csid.core.internal.xrf.material;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.csid.core.Region;
import org.csid.core.internal.base.TileScheduler;
import org.csid.core.internal.scan.FloatRows;
import org.csid.core.internal.scan.RegionSpectra;
import org.csid.core.internal.scan.ScanView;
import org.csid.core.internal.scan.Selection;
import org.csid.core.internal.scan.ViewCursor;
import org.csid.format.internal.tile.Sums;

/**
 * The measured pixels of a region that are not saturated, stuck or non-finite in any of a view's detectors. Immutable
 * once found.
 */
public final class GoodPixels {
    private final ScanView view;
    private final Region region;
    private final Selection selection;
    private final Map<Integer, BitSet> badByTile = new HashMap<>();
    private final Map<Fault, Integer> faults = new EnumMap<>(Fault.class);
    private int firstBad = Integer.MAX_VALUE;

    private GoodPixels(ScanView view, Region region) {
        this.view = view.withCorrection(false);
        this.region = region;
        this.selection = Selection.of(view.store(), region);
    }

    /** Decodes next to nothing of a scan that has no bad pixel. */
    public static GoodPixels of(ScanView view, Region region) {
        var good = new GoodPixels(view, region);
        for (int detector : view.detectors()) {
            FaultSearch.run(good.view.withDetectors(List.of(detector)), good.selection, good::exclude);
        }
        return good;
    }

    /** The sum of their raw counts, and their number. */
    public ClassSum sum() {
        return new ClassSum(sum(view), count());
    }

    /** The sum of their raw counts in a view of some of the detectors. */
    public double[] sum(ScanView raw) {
        if (badByTile.isEmpty()) {
            return RegionSpectra.sum(raw, region).toDoubles();
        }
        Sums total = raw.newSums();
        TileScheduler.runInShares(
                        tiles(),
                        raw.progress(),
                        raw::newSums,
                        (sums, i) -> raw.newCursor().addSum(tile(i), pixels(tile(i)), sums))
                .forEach(total::addAll);
        return total.toDoubles();
    }

    public int count() {
        return selection.count() - badCount();
    }

    /** How many tiles the region may touch. */
    public int tiles() {
        return selection.tiles();
    }

    /** The number in the scan of the {@code i}-th of those tiles. */
    public int tile(int i) {
        return selection.tile(i);
    }

    /** The good pixels of a tile, by its number in the scan. */
    public BitSet pixels(int tile) {
        BitSet pixels = selection.pixels(tile);
        pixels.andNot(badByTile.getOrDefault(tile, new BitSet()));
        return pixels;
    }

    /** A tile's {@linkplain ViewCursor#rawCounts raw counts}, in which bad pixels read as empty ones. */
    public FloatRows counts(ViewCursor cursor, int tile) {
        FloatRows all = cursor.rawCounts(tile);
        BitSet bad = badByTile.get(tile);
        return bad == null ? all : new Blanked(all, bad);
    }

    /** One sentence that counts the bad pixels, if there are any. */
    public List<String> warnings() {
        if (badByTile.isEmpty()) {
            return List.of();
        }
        int columns = view.scan().columns();
        boolean one = badCount() == 1;
        return List.of(String.format(
                Locale.ROOT,
                "%d bad %s left out of the fit (%s), and any map gives NaN there. %s at x %d, y %d.",
                badCount(),
                one ? "pixel was" : "pixels were",
                faults.entrySet().stream()
                        .map(fault -> fault.getValue() + " " + fault.getKey())
                        .collect(Collectors.joining(", ")),
                one ? "It lies" : "The first lies",
                firstBad % columns,
                firstBad / columns));
    }

    private int badCount() {
        return faults.values().stream().mapToInt(Integer::intValue).sum();
    }

    private synchronized void exclude(int tile, int pixel, Fault fault) {
        BitSet bad = badByTile.computeIfAbsent(tile, unused -> new BitSet());
        if (!bad.get(pixel)) {
            bad.set(pixel);
            faults.merge(fault, 1, Integer::sum);
            firstBad = Math.min(firstBad, view.grid().scanPixel(view.grid().bounds(tile), pixel));
        }
    }

    private record Blanked(FloatRows all, BitSet bad) implements FloatRows {
        @Override
        public void read(int from, int to, float[] out) {
            all.read(from, to, out);
            bad.stream().forEach(pixel -> IntStream.range(0, to - from).forEach(row -> out[row * LANES + pixel] = 0));
        }

        @Override
        public void prefetch(int from, int to) {
            all.prefetch(from, to);
        }
    }
}
