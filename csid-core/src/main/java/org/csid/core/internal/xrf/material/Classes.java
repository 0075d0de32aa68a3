package org.csid.core.internal.xrf.material;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.csid.core.internal.kernel.Kernels;
import org.csid.core.internal.kernel.PackedMatrix;
import org.csid.core.internal.math.Algebra;

/**
 * Classes of pixels whose spectra have a like shape, whatever their brightness. A pixel's score for a class is the
 * logarithm of the multinomial likelihood of its counts. That is right at any number of counts, and linear in them, so
 * a tile's scores are one matrix product. Immutable.
 */
public final class Classes {
    /** Rounds of k-means after the cuts. Later ones move few pixels. */
    private static final int ROUNDS = 3;

    private final List<double[]> shares;
    private final double[][] logs;
    private final PackedMatrix logShares;

    private Classes(List<Cluster> clusters) {
        shares = clusters.stream()
                .sorted(Comparator.comparingInt(Cluster::size).reversed())
                .map(Cluster::shares)
                .toList();
        // Scores count from those of the first class, which keeps them small enough for floats.
        double[] first = shares(0);
        logs = shares.stream()
                .map(own -> IntStream.range(0, first.length)
                        .mapToDouble(bin -> Math.log(own[bin] / first[bin]))
                        .toArray())
                .toArray(double[][]::new);
        logShares = new PackedMatrix(logs, first.length);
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
            classes = new Classes(classes.sort(sample, Function.identity()).stream()
                    .filter(members -> !members.isEmpty())
                    .map(members -> new Cluster(members, bins))
                    .toList());
        }
        return classes;
    }

    public int count() {
        return shares.size();
    }

    /** Each bin's share of a class's counts. The caller must not change them. */
    public double[] shares(int index) {
        return shares.get(index);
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
        for (int index = 1; index < shares.size(); index++) {
            best = scores[index * LANES + lane] > scores[best * LANES + lane] ? index : best;
        }
        return best;
    }

    /** How far the classes lie apart: the median of the score for each count by which one leads its nearest rival. */
    public double spacing() {
        double[] nearest = new double[count()];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        for (int index = 0; index < nearest.length; index++) {
            for (int rival = 0; rival < nearest.length; rival++) {
                double lead = Algebra.dot(shares(index), logs[index]) - Algebra.dot(shares(index), logs[rival]);
                nearest[index] = rival == index ? nearest[index] : Math.min(nearest[index], lead);
            }
        }
        Arrays.sort(nearest);
        return nearest[nearest.length / 2];
    }

    /** The members of each class among some pixels, by their bins. */
    public <T> List<List<T>> sort(List<T> pixels, Function<T, float[]> bins) {
        List<List<T>> members = new ArrayList<>();
        shares.forEach(unused -> members.add(new ArrayList<>()));
        Kernels kernels = Kernels.best();
        float[] block = new float[logShares.columns() * LANES];
        float[] scores = newScores();
        for (int first = 0; first < pixels.size(); first += LANES) {
            List<T> some = pixels.subList(first, Math.min(pixels.size(), first + LANES));
            PixelSample.toBlock(some.stream().map(bins).toList(), block);
            score(kernels, block, scores);
            for (int lane = 0; lane < some.size(); lane++) {
                members.get(best(scores, lane)).add(some.get(lane));
            }
        }
        return members;
    }
}
