package org.csid.core.internal.xrf.material;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.csid.core.Region;
import org.csid.core.internal.base.TileScheduler;
import org.csid.core.internal.kernel.Kernels;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.scan.ScanView;
import org.csid.core.internal.scan.ViewCursor;

/**
 * The sum spectra of a scan's materials, found without elements or a calibration.
 *
 * <p>Pixels that are sorted by their own noise give sums with false peaks. So each bin's photons are dealt at random
 * into two halves, which for Poisson counts are independent, and each half is added to the class that the other half
 * points to. Where the two agree, the class gets the whole pixel.
 */
public final class ClassSums {
    private static final int MAX_CLASSES = 16;
    private static final int SAMPLE_TILES = 64;
    private static final int SAMPLE_PIXELS = 4096;

    /** No more pixels than this are added up. By then a sum's errors are those of the model that is fitted to it. */
    private static final int SUMMED_PIXELS = 32_768;

    /** Bins are a peak wide, but no more than this many. */
    private static final int MAX_BINS = 512;

    /** The tiles are added up in this many fixed shares, so that rounding does not depend on the threads. */
    private static final int SHARES = 16;

    /** Above this many photons, a normal deviate stands in for tossing a coin for each. */
    private static final int MAX_TOSSES = 256;

    private final ScanView raw;
    private final GoodPixels good;
    private final int channels;
    private final int from;
    private final int to;
    private final int width;
    private final Bins bins;
    private final Classes classes;
    private final Outliers outliers;
    private final double summedShare;

    private ClassSums(ScanView raw, Region region, int from, int to, double peakWidth) {
        this.raw = raw;
        this.from = from;
        this.to = to;
        good = GoodPixels.of(raw, region);
        channels = raw.scan().channels();
        width = (int) Math.max(Math.round(peakWidth), (to - from + MAX_BINS - 1) / MAX_BINS);
        bins = Bins.even(from, to, width);
        List<float[]> sample = PixelSample.draw(
                good, SAMPLE_TILES, SAMPLE_PIXELS, bins.count(), () -> new Reader()::bins, raw.silent());
        classes = Classes.of(sample, bins.count(), MAX_CLASSES);
        outliers = new Outliers(classes, sample, good.count());
        summedShare = (double) SUMMED_PIXELS / good.count();
    }

    /**
     * Up to 16 classes, the largest first, and then up to 8 groups of at most 20 pixels that stand out from theirs. A
     * uniform scan gives one sum. Bad pixels are left out, and of a large scan the classes hold an even sample.
     *
     * @param raw a view with no correction for dead time
     * @param from the first channel that holds photons; the pixels are told apart from there up to {@code to}
     */
    public static List<ClassSum> of(ScanView raw, Region region, int from, int to, double peakWidthInChannels) {
        return new ClassSums(raw, region, from, to, peakWidthInChannels).sums();
    }

    private List<ClassSum> sums() {
        int count = classes.count();
        // The last row counts the pixels.
        double[][] shares = new double[Math.min(SHARES, good.tiles())][(channels + 1) * count];
        TileScheduler.run(shares.length, raw.progress(), Adder::new, (adder, share) -> {
            for (int i = share; i < good.tiles(); i += shares.length) {
                if (raw.progress().isCancelled()) {
                    throw new CancellationException("The work was cancelled.");
                }
                adder.add(good.tile(i), shares[share]);
            }
        });
        double[] total = new double[shares[0].length];
        Arrays.stream(shares).forEach(share -> Algebra.addScaled(total, share, 1));
        var sums = new ArrayList<ClassSum>();
        for (int index = 0; index < count; index++) {
            double[] counts = new double[channels];
            for (int channel = 0; channel < channels; channel++) {
                counts[channel] = total[channel * count + index];
            }
            sums.add(new ClassSum(counts, Math.round(total[channels * count + index])));
        }
        sums.removeIf(sum -> sum.pixels() == 0);
        outliers.groups().forEach(group -> sums.add(sumOf(group)));
        return sums;
    }

    private ClassSum sumOf(List<Outliers.Outlier> group) {
        double[] counts = new double[channels];
        ViewCursor cursor = raw.newCursor();
        group.forEach(
                each -> Algebra.addScaled(counts, FaultSearch.spectrum(raw, cursor, each.tile(), each.pixel()), 1));
        return new ClassSum(counts, group.size());
    }

    /** The share of some photons that a fair coin gives to the first half. */
    private static float firstShare(float counts, SplittableRandom random) {
        int photons = Math.round(counts);
        if (photons > MAX_TOSSES) {
            return (float) (0.5 + 0.5 * random.nextGaussian() / Math.sqrt(counts));
        }
        int heads = 0;
        for (int left = photons; left > 0; left -= Long.SIZE) {
            heads += Long.bitCount(random.nextLong() >>> Math.max(0, Long.SIZE - left));
        }
        return photons > 0 ? (float) heads / photons : 0.5f;
    }

    /** One thread's way to a tile's bins. */
    private class Reader {
        final Kernels kernels = Kernels.best();
        final ViewCursor cursor = raw.newCursor();
        final float[] block = new float[channels * LANES];
        final float[] binned = new float[bins.count() * LANES];

        float[] bins(int tile) {
            good.counts(cursor, tile).read(0, channels, block);
            bins.read(block, kernels, binned);
            return binned;
        }
    }

    /** One thread's part of the pass over all tiles. */
    private final class Adder extends Reader {
        private final float[] firstShares = new float[binned.length];
        private final float[] half = new float[binned.length];
        private final float[] scores = classes.newScores();
        private final float[] halfScores = classes.newScores();

        /** The classes that each pixel's first and second half go to. */
        private final int[] first = new int[LANES];

        private final int[] second = new int[LANES];

        void add(int tile, double[] sums) {
            int[] pixels = good.pixels(tile).stream().toArray();
            if (pixels.length == 0) {
                return;
            }
            classes.score(kernels, bins(tile), scores);
            for (int pixel : pixels) {
                outliers.consider(tile, pixel, binned, classes.best(scores, pixel));
            }
            int[] summed = PixelSample.spread(pixels, (int) Math.ceil(summedShare * pixels.length));
            deal(summed, new SplittableRandom(tile));
            for (int channel = 0; channel < channels; channel++) {
                addChannel(channel, summed, sums);
            }
            for (int pixel : summed) {
                sums[channels * classes.count() + first[pixel]] += 0.5;
                sums[channels * classes.count() + second[pixel]] += 0.5;
            }
        }

        private void deal(int[] pixels, SplittableRandom random) {
            for (int row = 0; row < binned.length; row += LANES) {
                for (int pixel : pixels) {
                    firstShares[row + pixel] = firstShare(binned[row + pixel], random);
                    half[row + pixel] = firstShares[row + pixel] * binned[row + pixel];
                }
            }
            classes.score(kernels, half, halfScores);
            for (int i = 0; i < scores.length; i++) {
                scores[i] -= halfScores[i];
            }
            for (int pixel : pixels) {
                first[pixel] = classes.best(scores, pixel);
                second[pixel] = classes.best(halfScores, pixel);
            }
        }

        private void addChannel(int channel, int[] pixels, double[] sums) {
            boolean dealt = channel >= from && channel < to;
            int binRow = (channel - from) / width * LANES;
            int at = channel * classes.count();
            for (int pixel : pixels) {
                double count = block[channel * LANES + pixel];
                if (first[pixel] != second[pixel]) {
                    double part = count * (dealt ? firstShares[binRow + pixel] : 0.5);
                    sums[at + first[pixel]] += part;
                    count -= part;
                }
                sums[at + second[pixel]] += count;
            }
        }
    }
}
