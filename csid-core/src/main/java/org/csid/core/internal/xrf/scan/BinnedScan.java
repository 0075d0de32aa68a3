package org.csid.core.internal.xrf.scan;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.csid.core.internal.kernel.Kernels;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.scan.FloatRows;
import org.csid.core.internal.scan.ViewCursor;
import org.csid.core.internal.xrf.adapt.BinGrid;
import org.csid.core.internal.xrf.material.Bins;
import org.jspecify.annotations.Nullable;

/** A scan's counts in bins of fixed energies, with and without each pixel's sum peaks. Immutable. */
final class BinnedScan {
    private final ScanModel model;
    private final PixelModel[] segments;
    private final List<Bins> bins;
    private final @Nullable SumPeakBins sumPeaks;

    /** @param terms those of the sum spectrum's own calibration */
    BinnedScan(ScanModel model, PixelModel[] segments, PixelTerms terms, BinGrid grid) {
        this.model = model;
        this.segments = segments;
        bins = model.responses().stream().map(grid::binsOf).toList();
        double[] sum = grid.add(model.solution().counts());
        sumPeaks = model.pileUpFactor() > 0
                ? new SumPeakBins(
                        terms.pairs().stream()
                                .map(pair -> Algebra.scaled(grid.add(pair.values()), model.pileUpFactor()))
                                .toList(),
                        Arrays.stream(sum)
                                .map(count -> Math.sqrt(
                                        Math.max(1, count) / model.good().count()))
                                .toArray())
                : null;
    }

    /** For one thread. */
    final class Reader {
        final Kernels kernels = Kernels.best();
        final float[] counts = new float[bins.get(0).count() * LANES];

        /** The counts less the sum peaks. */
        final float[] photons = sumPeaks == null ? counts : new float[counts.length];

        private final float[] scratch = new float[Kernels.DEPTH * LANES];
        private final @Nullable TileFitter plain = sumPeaks == null ? null : new TileFitter(segments[0]);
        private final CountRates.Reader rates = model.rates().newReader();

        /** The sum peaks need only rough areas, so they come from the plain fit. */
        float[] read(int tile, FloatRows source) {
            int segment = model.segmentOf(tile);
            bins.get(segment).read(source, kernels, scratch, counts);
            if (sumPeaks != null && plain != null) {
                System.arraycopy(counts, 0, photons, 0, counts.length);
                sumPeaks.subtract(kernels, plain.pairs(segments[segment], source, rates.of(tile)), photons);
            }
            return photons;
        }
    }

    /** A function from a tile's number to its bins less their sum peaks, for one thread. */
    IntFunction<float[]> photons() {
        var reader = new Reader();
        ViewCursor cursor = model.set().view().newCursor();
        return tile -> reader.read(tile, model.good().counts(cursor, tile));
    }
}
