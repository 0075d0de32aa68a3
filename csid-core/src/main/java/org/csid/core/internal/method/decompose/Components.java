package org.csid.core.internal.method.decompose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.kernel.DoubleMatrix;
import org.csid.core.internal.math.Algebra;

/**
 * The leading principal components of a streamed matrix D, as eigenvectors of D'D.
 *
 * @param squares the squared singular values, descending; those at the level of rounding error are left out
 * @param loadings orthonormal, with the largest element of each positive
 * @param total the sum of squares of all of D
 * @param settled how many of the first components converged
 */
@SuppressWarnings("ArrayRecordComponent")
public record Components(double[] squares, double[][] loadings, double total, int pixels, int settled) {
    /**
     * Up to this many channels D'D is formed directly, in one pass. With more, iterating over several passes is
     * cheaper.
     */
    public static final int MAX_DIRECT = 512;

    /** The most components that the iterative method finds. */
    static final int MAX_ITERATED = 64;

    private static final int MAX_PASSES = 12;
    private static final double TOLERANCE = 1e-6;
    private static final double ROUNDING = 1e-14;

    /** Finds up to {@code count} components, of which the first {@code needed} must converge if they can. */
    public static Components of(DataMatrix data, int count, int needed, double from, double to) {
        if (data.channels() > MAX_DIRECT) {
            return iterate(data, Math.min(count, MAX_ITERATED), needed, from, to);
        }
        Sums sums = Sums.of(data, data.channels(), from, to, (sum, rows) -> sum.product.addUpperGram(rows));
        Eigen eigen = Eigen.ofUpper(sums.product.toArray(), count);
        return of(eigen.values, eigen.vectors, sums, count, count);
    }

    public int count() {
        return squares.length;
    }

    /** The sum of squares that the components leave out. */
    public double remainder() {
        return Math.max(0, total - Arrays.stream(squares).sum());
    }

    /** Block Lanczos with thick restarts: each pass extends the basis by the residuals of its best vectors. */
    private static Components iterate(DataMatrix data, int count, int needed, double from, double to) {
        int width = (count + 8 + 15) / 16 * 16;
        var random = new Random(1);
        double[][] basis = {};
        double[][] images = {};
        double[][] block = orthonormal(
                Stream.generate(() -> random.doubles(data.channels(), -1, 1).toArray())
                        .limit(width)
                        .toList(),
                basis);
        double share = (to - from) / MAX_PASSES;
        for (int pass = 1; ; pass++) {
            Sums sums = multiply(data, block, from + (pass - 1) * share, from + pass * share);
            basis = joined(basis, block);
            images = joined(images, sums.product.toArray());
            Eigen eigen = Eigen.ofUpper(Algebra.dots(basis, images), 3 * width);
            basis = Algebra.combine(eigen.vectors, basis);
            images = Algebra.combine(eigen.vectors, images);
            List<double[]> residuals = new ArrayList<>();
            int settled = width;
            for (int i = 0; i < width; i++) {
                double[] residual = images[i].clone();
                Algebra.addScaled(residual, basis[i], -eigen.values[i]);
                if (Algebra.norm(residual) > TOLERANCE * eigen.values[i] + 10 * ROUNDING * eigen.values[0]) {
                    residuals.add(residual);
                    settled = Math.min(settled, i);
                }
            }
            block = orthonormal(residuals, basis);
            if (settled >= Math.min(count, needed) || pass == MAX_PASSES || block.length == 0) {
                return of(eigen.values, basis, sums, count, settled);
            }
        }
    }

    /** Each vector times D'D. */
    private static Sums multiply(DataMatrix data, double[][] vectors, double from, double to) {
        DoubleMatrix columns = DoubleMatrix.of(vectors).transposed();
        return Sums.of(
                data,
                vectors.length,
                from,
                to,
                (sum, rows) -> sum.product.addTransposedProduct(sum.scores.setProduct(rows, columns), rows));
    }

    /** Orthonormalises the vectors against a basis and each other, by Gram-Schmidt done twice. */
    private static double[][] orthonormal(List<double[]> vectors, double[][] basis) {
        List<double[]> all = new ArrayList<>(Arrays.asList(basis));
        for (double[] vector : vectors) {
            double before = Algebra.norm(vector);
            for (int round = 0; round < 2; round++) {
                all.forEach(other -> Algebra.addScaled(vector, other, -Algebra.dot(vector, other)));
            }
            if (Algebra.norm(vector) > 1e-6 * before) {
                all.add(Algebra.scaled(vector, 1 / Algebra.norm(vector)));
            }
        }
        return all.subList(basis.length, all.size()).toArray(double[][]::new);
    }

    private static double[][] joined(double[][] first, double[][] second) {
        return Stream.of(first, second).flatMap(Arrays::stream).toArray(double[][]::new);
    }

    private static Components of(double[] values, double[][] vectors, Sums sums, int count, int settled) {
        double[] squares = Arrays.stream(values)
                .limit(Math.min(count, sums.pixels))
                .filter(value -> value > ROUNDING * values[0])
                .toArray();
        double[][] loadings = new double[squares.length][];
        Arrays.setAll(loadings, i -> {
            var extremes = Arrays.stream(vectors[i]).summaryStatistics();
            return Algebra.scaled(vectors[i], extremes.getMax() >= -extremes.getMin() ? 1 : -1);
        });
        return new Components(squares, loadings, sums.squares, sums.pixels, Math.min(settled, squares.length));
    }

    private record Eigen(double[] values, double[][] vectors) {
        /**
         * The largest eigenvalues, with their vectors, of a symmetric matrix given by its upper half. Fills in the
         * lower half.
         */
        static Eigen ofUpper(double[][] matrix, int most) {
            for (int i = 0; i < matrix.length; i++) {
                for (int j = 0; j < i; j++) {
                    matrix[i][j] = matrix[j][i];
                }
            }
            var all = new EigenDecomposition(new Array2DRowRealMatrix(matrix, false));
            double[][] vectors = new double[Math.min(most, matrix.length)][];
            Arrays.setAll(vectors, i -> all.getEigenvector(i).toArray());
            return new Eigen(Arrays.copyOf(all.getRealEigenvalues(), vectors.length), vectors);
        }
    }

    /** What one thread adds up in a pass. */
    private static final class Sums {
        private final DoubleMatrix product;
        private final DoubleMatrix scores;
        private double squares;
        private int pixels;

        Sums(int rows, int channels) {
            product = new DoubleMatrix(rows, channels);
            scores = new DoubleMatrix(DataMatrix.BLOCK, rows);
        }

        static Sums of(DataMatrix data, int rows, double from, double to, BiConsumer<Sums, DoubleMatrix> add) {
            List<Sums> parts = data.pass(from, to, true, () -> new Sums(rows, data.channels()), (sums, block) -> {
                add.accept(sums, block.values());
                sums.squares +=
                        Arrays.stream(block.squares(), 0, block.values().rows()).sum();
                sums.pixels += block.values().rows();
            });
            Sums all = parts.get(0);
            for (Sums part : parts.subList(1, parts.size())) {
                all.product.add(part.product);
                all.squares += part.squares;
                all.pixels += part.pixels;
            }
            if (all.pixels == 0 || all.squares == 0) {
                throw new UnusableSpectrumException(
                        all.pixels == 0 ? "No pixel has a usable spectrum." : "The spectra hold no signal.");
            }
            if (!Double.isFinite(all.squares)) {
                throw new UnusableSpectrumException("The spectra hold values too large to square.");
            }
            return all;
        }
    }
}
