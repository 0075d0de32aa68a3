package org.csid.core.internal.method.decompose;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.csid.core.internal.kernel.DoubleMatrix;
import org.csid.core.internal.math.Algebra;

/** The principal-component scores of a cube's pixels, on which an iteration can run in bounded memory. */
public final class Scores {
    /** The most pixels that are expected in a sample. */
    static final int SAMPLE = 32_768;

    private Scores() {}

    /**
     * The scores of all pixels, or in a larger cube of a sample that is scaled to have the same sums of squares in
     * expectation. Half of a pixel's chance follows its leverage, so that a rare phase is never missed. The draw
     * depends on the pixel alone, and not on the thread that meets it.
     */
    public static double[][] sample(DataMatrix data, Components components, double from, double to) {
        int count = components.count();
        DoubleMatrix loadings = DoubleMatrix.of(components.loadings()).transposed();
        var sample = new TreeMap<Integer, double[]>();
        data.pass(from, to, true, TreeMap<Integer, double[]>::new, (taken, rows) -> {
                    double[][] scores = new DoubleMatrix(DataMatrix.BLOCK, count)
                            .setProduct(rows.values(), loadings)
                            .toArray();
                    for (int i = 0; i < scores.length; i++) {
                        double chance = chance(scores[i], components);
                        if (new SplittableRandom(rows.pixels()[i]).nextDouble() < chance) {
                            taken.put(rows.pixels()[i], Algebra.scaled(scores[i], 1 / Math.sqrt(chance)));
                        }
                    }
                })
                .forEach(sample::putAll);
        return sample.values().toArray(double[][]::new);
    }

    static double squares(double[][] scores) {
        return Arrays.stream(scores).mapToDouble(row -> Algebra.dot(row, row)).sum();
    }

    private static double chance(double[] scores, Components components) {
        if (components.pixels() <= SAMPLE) {
            return 1;
        }
        double leverage = 0;
        for (int k = 0; k < scores.length; k++) {
            leverage += scores[k] * scores[k] / components.squares()[k];
        }
        return Math.min(1, SAMPLE / 2.0 * (leverage / scores.length + 1.0 / components.pixels()));
    }
}
