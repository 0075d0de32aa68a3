package org.csid.core.internal.xrf.material;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.csid.core.Progress;
import org.csid.core.internal.base.TileScheduler;

/** Draws pixels from all over a region, the same ones in every run. */
public final class PixelSample {
    private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

    private PixelSample() {}

    /**
     * Up to about {@code pixels} good pixels from up to {@code tiles} tiles.
     *
     * @param readers gives each thread a function from a tile's number to a block of this many {@code rows}
     * @return each pixel's values
     */
    public static List<float[]> draw(
            GoodPixels good,
            int tiles,
            int pixels,
            int rows,
            Supplier<IntFunction<float[]>> readers,
            Progress progress) {
        int[] chosen = tiles(good, tiles);
        double offered = Arrays.stream(chosen)
                .map(tile -> good.pixels(tile).cardinality())
                .sum();
        float[][][] drawn = new float[chosen.length][][];
        TileScheduler.run(chosen.length, progress, readers, (reader, i) -> {
            float[] block = reader.apply(chosen[i]);
            int[] lanes = good.pixels(chosen[i]).stream().toArray();
            drawn[i] = Arrays.stream(spread(lanes, (int) Math.ceil(lanes.length * pixels / offered)))
                    .mapToObj(lane -> column(block, lane, rows))
                    .toArray(float[][]::new);
        });
        var sample = new ArrayList<float[]>();
        Arrays.stream(drawn).map(Arrays::asList).forEach(sample::addAll);
        return sample;
    }

    /** Up to so many of the tiles that have good pixels, in their order. */
    public static int[] tiles(GoodPixels good, int most) {
        return spread(
                IntStream.range(0, good.tiles())
                        .map(good::tile)
                        .filter(tile -> !good.pixels(tile).isEmpty())
                        .toArray(),
                most);
    }

    /** Puts up to a tile's worth of pixels into a block, and zero in spare lanes. */
    public static void toBlock(List<float[]> pixels, float[] block) {
        Arrays.fill(block, 0);
        for (int lane = 0; lane < pixels.size(); lane++) {
            float[] pixel = pixels.get(lane);
            for (int row = 0; row < pixel.length; row++) {
                block[row * LANES + lane] = pixel[row];
            }
        }
    }

    /** The {@code i}-th of a sequence that fills 0 to 1 evenly, and keeps in step with no pattern. */
    static double scattered(int i) {
        return (0.5 + i * GOLDEN_RATIO) % 1;
    }

    /** One from each of {@code count} equal stretches, at a random place, lest they line up across a scan. */
    static int[] spread(int[] all, int count) {
        if (count >= all.length) {
            return all;
        }
        int[] chosen = new int[count];
        var random = new SplittableRandom(count);
        for (int i = 0; i < count; i++) {
            int first = (int) ((long) i * all.length / count);
            int end = (int) ((i + 1L) * all.length / count);
            chosen[i] = all[first + random.nextInt(end - first)];
        }
        return chosen;
    }

    private static float[] column(float[] block, int lane, int rows) {
        float[] column = new float[rows];
        for (int row = 0; row < rows; row++) {
            column[row] = block[row * LANES + lane];
        }
        return column;
    }
}
