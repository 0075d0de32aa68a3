package org.csid.core.internal.xrf.material;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.csid.core.internal.base.TileScheduler;
import org.csid.core.internal.scan.ScanView;
import org.csid.core.internal.scan.Selection;
import org.csid.core.internal.scan.ViewCursor;
import org.csid.format.Rectangle;
import org.csid.format.internal.tile.TileGrid;

/**
 * Finds one detector's bad pixels. The stored totals and maximum spectrum clear a clean scan, but for a few spectra
 * that are read singly. Only if the maximum spectrum shows a fault is every tile decoded.
 */
final class FaultSearch {
    /** This many pixels say what is usual. Their median holds as long as most of them are good. */
    private static final int SAMPLES = 15;

    private final ScanView view;
    private final Selection selection;
    private final FaultRules rules;
    private final boolean thorough;
    private final Finding found;

    /** Told of each bad pixel, from any thread. */
    interface Finding {
        void add(int tile, int pixel, Fault fault);
    }

    private FaultSearch(ScanView view, Selection selection, Finding found) {
        this.view = view;
        this.selection = selection;
        this.found = found;
        Optional<double[]> maxima = view.store()
                .readSummary()
                .map(summary -> summary.max(view.detectors().get(0)).toDoubles());
        double highest =
                maxima.map(all -> Arrays.stream(all).max().orElseThrow()).orElse(Double.NaN);
        rules = new FaultRules(
                samples(view), view.scan().channels(), view.scan().valueType(), highest);
        thorough = maxima.map(rules::isSuspect).orElse(true);
    }

    /** For a view of one detector's raw counts. */
    static void run(ScanView view, Selection selection, Finding found) {
        var search = new FaultSearch(view, selection, found);
        TileScheduler.run(selection.tiles(), view.silent(), () -> search.new Reader(), Reader::search);
    }

    /** One pixel's spectrum. */
    static double[] spectrum(ScanView view, ViewCursor cursor, int tile, int pixel) {
        long[][] words = new long[1][view.scan().channels()];
        cursor.readSpectra(tile, new int[] {pixel}, words);
        return Arrays.stream(words[0]).mapToDouble(view.valueType()::toDouble).toArray();
    }

    private static List<double[]> samples(ScanView view) {
        var samples = new ArrayList<double[]>();
        ViewCursor cursor = view.newCursor();
        for (int i = 0; i < SAMPLES; i++) {
            int y = (int) ((i + 0.5) / SAMPLES * view.scan().rows());
            int x = (int) (PixelSample.scattered(i) * view.scan().columns());
            int tile = view.grid().tileAt(x, y);
            int pixel = view.grid().bounds(tile).pixelAt(x, y);
            if (view.store().isMeasured(tile, pixel)) {
                samples.add(spectrum(view, cursor, tile, pixel));
            }
        }
        samples.removeIf(spectrum -> !Double.isFinite(FaultRules.size(spectrum)));
        return samples;
    }

    /** One thread's part of the search. */
    private final class Reader {
        private final int channels = view.scan().channels();
        private final ViewCursor cursor = view.newCursor();
        private final float[] block = new float[thorough ? channels * LANES : 0];
        private final float[] peaks = new float[LANES];
        private final int[] ties = new int[LANES];
        private int strip = -1;
        private long[] stripTotals = {};

        void search(int index) {
            int tile = selection.tile(index);
            BitSet pixels = selection.pixels(tile);
            if (pixels.isEmpty()) {
                return;
            }
            long[] totals = totals(tile);
            if (thorough) {
                cursor.rawCounts(tile).read(0, channels, block);
                findPeaks();
            }
            pixels.stream().forEach(pixel -> {
                double total = Double.longBitsToDouble(totals[pixel]);
                if (thorough ? rules.isSuspect(total, peaks[pixel], ties[pixel]) : rules.isSuspect(total)) {
                    rules.judge(thorough ? column(pixel) : spectrum(view, cursor, tile, pixel))
                            .ifPresent(fault -> found.add(tile, pixel, fault));
                }
            });
        }

        private long[] totals(int tile) {
            TileGrid grid = view.grid();
            if (strip != tile / grid.across()) {
                strip = tile / grid.across();
                stripTotals = view.store().readTotals(view.detectors().get(0), strip);
            }
            Rectangle bounds = grid.bounds(tile);
            long[] totals = new long[bounds.pixels()];
            TileGrid.copy(stripTotals, grid.strip(strip), totals, bounds);
            return totals;
        }

        private void findPeaks() {
            Arrays.fill(peaks, Float.NEGATIVE_INFINITY);
            for (int i = 0; i < block.length; i++) {
                int lane = i % LANES;
                if (block[i] >= peaks[lane]) {
                    ties[lane] = block[i] > peaks[lane] ? 1 : ties[lane] + 1;
                    peaks[lane] = block[i];
                }
            }
        }

        private double[] column(int pixel) {
            double[] spectrum = new double[channels];
            Arrays.setAll(spectrum, channel -> block[channel * LANES + pixel]);
            return spectrum;
        }
    }
}
