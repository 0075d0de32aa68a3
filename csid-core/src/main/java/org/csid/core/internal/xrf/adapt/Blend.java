package org.csid.core.internal.xrf.adapt;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.csid.core.internal.kernel.Kernels;
import org.csid.core.internal.kernel.PackedMatrix;
import org.csid.core.internal.xrf.material.Bins;
import org.csid.core.internal.xrf.material.Classes;

/**
 * Fits each pixel by the models of the classes nearest to it, and takes a weighted mean. A class's weight falls
 * smoothly to zero as its score drops behind the best, so the areas are continuous in the counts and no border shows.
 */
public final class Blend {
    /** A class has no weight once it trails by this share of the usual lead of a class over its nearest rival. */
    private static final double REACH = 0.5;

    /** Nor before it trails by this much, since a smaller lead may be noise. */
    private static final double NOISE_REACH = 4;

    private final Classes classes;
    private final List<ClassModel> models;
    private final double reachPerCount;
    private final int bins;
    private final int groups;
    private final Bins coarse;

    Blend(Classes classes, List<ClassModel> models) {
        this.classes = classes;
        this.models = models;
        reachPerCount = models.size() > 1 ? REACH * classes.spacing() : 0;
        bins = models.get(0).estimators().columns();
        groups = models.get(0).variances().rows();
        coarse = Bins.even(0, bins, Materials.BINS_CLASSED_TOGETHER);
    }

    public int groups() {
        return groups;
    }

    /** For one thread. */
    public Fitter newFitter() {
        return new Fitter();
    }

    /** Holds the scratch space. A class's pixels are gathered into the first lanes, so it costs only what it serves. */
    public final class Fitter {
        private final Kernels kernels = Kernels.best();
        private final float[] coarseBins = new float[coarse.count() * LANES];
        private final float[] shares = classes.newScores();
        private final int[] lanes = new int[LANES];
        private final float[] weights = new float[LANES];
        private final float[] gathered = new float[bins * LANES];
        private final float[] amplitudes = new float
                [LANES
                        * models.stream()
                                .mapToInt(model -> model.estimators().paddedRows())
                                .max()
                                .orElseThrow()];
        private final float[] squares = new float[(groups + 1) * LANES];
        private final float[] product = new float[(Math.max(bins, groups) + Kernels.DEPTH) * LANES];
        private final float[] curves = new float[models.get(0).curves() == null ? 0 : bins * LANES];
        private final List<Constraint> constraints = models.stream()
                .map(ClassModel::covariance)
                .filter(Objects::nonNull)
                .map(Constraint::new)
                .toList();
        private int count;

        private Fitter() {}

        /**
         * Stores the areas, their variances and the nearest class of a tile's pixels.
         *
         * @param counts the bins as they were counted
         * @param photons the bins less their sum peaks; the same array if there are none
         */
        public void fit(float[] counts, float[] photons, float[] areas, float[] variances, float[] nearest) {
            findShares(photons, nearest);
            Arrays.fill(areas, 0);
            Arrays.fill(variances, 0);
            Arrays.fill(curves, 0);
            for (int index = 0; index < models.size(); index++) {
                if (choose(index)) {
                    ClassModel model = models.get(index);
                    gather(photons);
                    kernels.multiply(model.estimators(), gathered, amplitudes, count);
                    if (counts != photons) {
                        gather(counts);
                    }
                    addProduct(model.variances(), gathered, variances);
                    addProduct(model.doubts(), squared(), variances);
                    if (model.curves() != null) {
                        addProduct(model.curves(), amplitudes, curves);
                    }
                    if (!constraints.isEmpty()) {
                        constraints.get(index).apply(amplitudes, count);
                    }
                    scatter(amplitudes, groups, areas);
                }
            }
        }

        /** The fitted bins of the last tile, less sum peaks, if the models have curves. */
        public float[] curves() {
            return curves;
        }

        private void findShares(float[] photons, float[] nearest) {
            coarse.read(photons, kernels, coarseBins);
            classes.score(kernels, coarseBins, shares);
            float[] totals = weights;
            Arrays.fill(totals, 0);
            for (int row = 0; row < coarse.count(); row++) {
                kernels.addRow(1, coarseBins, row, totals, 0);
            }
            int end = models.size() * LANES;
            for (int lane = 0; lane < LANES; lane++) {
                int best = classes.best(shares, lane);
                float top = shares[best * LANES + lane];
                float steepness = (float) (1 / (NOISE_REACH + reachPerCount * Math.abs(totals[lane])));
                float sum = 0;
                for (int at = lane; at < end; at += LANES) {
                    float closeness = 1 - (top - shares[at]) * steepness;
                    // Every class ties for an empty pixel, and any one of them gives it zeros.
                    shares[at] = closeness > 0 && (totals[lane] != 0 || sum == 0) ? closeness * closeness : 0;
                    sum += shares[at];
                }
                for (int at = lane; at < end; at += LANES) {
                    shares[at] /= sum;
                }
                nearest[lane] = best;
            }
        }

        /** Lists the pixels that a class has a share in, and says whether there are any. */
        private boolean choose(int index) {
            count = 0;
            for (int lane = 0; lane < LANES; lane++) {
                if (shares[index * LANES + lane] > 0) {
                    lanes[count] = lane;
                    weights[count++] = shares[index * LANES + lane];
                }
            }
            return count > 0;
        }

        private void gather(float[] block) {
            for (int row = 0; row < bins * LANES; row += LANES) {
                for (int i = 0; i < count; i++) {
                    gathered[row + i] = block[row + lanes[i]];
                }
            }
        }

        private float[] squared() {
            for (int row = 0; row <= groups; row++) {
                kernels.multiplyRows(amplitudes, row, amplitudes, row, squares, row);
            }
            return squares;
        }

        private void addProduct(PackedMatrix matrix, float[] in, float[] sums) {
            kernels.multiply(matrix, in, product, count);
            scatter(product, matrix.rows(), sums);
        }

        private void scatter(float[] block, int rows, float[] sums) {
            for (int row = 0; row < rows * LANES; row += LANES) {
                for (int i = 0; i < count; i++) {
                    sums[row + lanes[i]] += weights[i] * block[row + i];
                }
            }
        }
    }
}
