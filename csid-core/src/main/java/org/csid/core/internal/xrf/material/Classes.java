package org.csid.core.internal.xrf.material;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.csid.core.internal.kernel.Kernels;
import org.csid.core.internal.kernel.PackedMatrix;

/**
 * Classes of pixels whose spectra have a like shape, whatever their brightness. A pixel's score for a class is the
 * logarithm of the multinomial likelihood of its counts. That is right at any number of counts, and linear in them, so
 * a tile's scores are one matrix product. Immutable.
 */
public final class Classes {
    /** Rounds of k-means after the cuts. Later ones move few pixels. */
    private static final int ROUNDS = 3;

    private final List<Cluster> clusters;
    private final PackedMatrix logShares;

    private Classes(List<Cluster> unsorted) {
        clusters = unsorted.stream()
                .sorted(Comparator.comparingInt(Cluster::size).reversed())
                .toList();
        // Scores count from those of the first class, which keeps them small enough for floats.
        double[] first = shares(0);
        logShares = new PackedMatrix(
                clusters.stream()
                        .map(cluster -> IntStream.range(0, first.length)
                                .mapToDouble(bin -> Math.log(cluster.shares()[bin] / first[bin]))
                                .toArray())
                        .toArray(double[][]::new),
                first.length);
    }

    /**
     * Cuts a sample in two again and again, where that gains most, until there are enough classes or only noise is left
     * to cut. A uniform sample stays one class. The largest class comes first.
     */
    public static Classes of(List<float[]> sample, int bins, int most) {
        var clusters = new ArrayList<>(List.of(new Cluster(sample, bins)));
        var splits = new PriorityQueue<>(
                Comparator.comparingDouble(Cluster.Split::gain).reversed());
        clusters.get(0).split().ifPresent(splits::add);
        while (clusters.size() < most && !splits.isEmpty()) {
            Cluster.Split best = splits.remove();
            clusters.remove(best.whole());
            for (Cluster part : List.of(best.first(), best.second())) {
                clusters.add(part);
                part.split().ifPresent(splits::add);
            }
        }
        var classes = new Classes(clusters);
        for (int round = 0; round < ROUNDS && classes.count() > 1; round++) {
            classes = new Classes(classes.sort(sample).stream()
                    .filter(members -> !members.isEmpty())
                    .map(members -> new Cluster(members, bins))
                    .toList());
        }
        return classes;
    }

    public int count() {
        return clusters.size();
    }

    /** Each bin's share of a class's counts. The caller must not change them. */
    public double[] shares(int index) {
        return clusters.get(index).shares();
    }

    /** Room for {@link #score}. */
    public float[] newScores() {
        return new float[logShares.paddedRows() * LANES];
    }

    /** Stores a row of scores for each class, from a block of bins. */
    public void score(Kernels kernels, float[] bins, float[] scores) {
        kernels.multiply(logShares, bins, scores);
    }

    /** The class with a pixel's highest score. */
    public int best(float[] scores, int lane) {
        int best = 0;
        for (int index = 1; index < clusters.size(); index++) {
            best = scores[index * LANES + lane] > scores[best * LANES + lane] ? index : best;
        }
        return best;
    }

    /** The members of each class among some pixels. */
    List<List<float[]>> sort(List<float[]> pixels) {
        List<List<float[]>> members = new ArrayList<>();
        clusters.forEach(cluster -> members.add(new ArrayList<>()));
        Kernels kernels = Kernels.best();
        float[] block = new float[logShares.columns() * LANES];
        float[] scores = newScores();
        for (int first = 0; first < pixels.size(); first += LANES) {
            List<float[]> some = pixels.subList(first, Math.min(pixels.size(), first + LANES));
            PixelSample.toBlock(some, block);
            score(kernels, block, scores);
            for (int lane = 0; lane < some.size(); lane++) {
                members.get(best(scores, lane)).add(some.get(lane));
            }
        }
        return members;
    }
}
