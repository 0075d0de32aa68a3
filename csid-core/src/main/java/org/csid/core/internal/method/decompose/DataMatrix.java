package org.csid.core.internal.method.decompose;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.kernel.DoubleMatrix;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.Spectra;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;

/** A cube as a matrix that is streamed in blocks of rows: one row a pixel, cut to a range, centred and scaled. */
public final class DataMatrix {
    static final int BLOCK = 256;

    private final Spectra cube;
    private final Curve mean;
    private final int first;
    private final boolean poisson;
    private final boolean centered;
    private final double[] center;
    private final double[] weights;

    /** The rows of one block. The i-th is that of {@code pixels[i]}, and has the sum of squares {@code squares[i]}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Rows(DoubleMatrix values, int[] pixels, double[] squares) {}

    private record Worker<S>(S state, Rows rows) {}

    /**
     * Centring costs an extra pass, since the mean of the processed spectra differs from the processed mean spectrum.
     */
    public DataMatrix(Spectra cube, @Nullable List<Double> range, Scaling scaling, boolean centered) {
        this.cube = cube;
        this.centered = centered;
        mean = cut(cube.mean(), range);
        first = Arrays.binarySearch(cube.mean().x(), mean.x()[0]);
        boolean negative = Arrays.stream(mean.y()).anyMatch(value -> value < 0);
        if (scaling == Scaling.POISSON && negative) {
            throw new UnusableSpectrumException(
                    "Poisson scaling is for counts, but the mean spectrum goes below zero.");
        }
        poisson = scaling == Scaling.POISSON || (scaling == Scaling.AUTO && cube.areCounts() && !negative);
        weights = Arrays.stream(mean.y()).map(y -> poisson ? inverseRoot(y) : 1).toArray();
        center = centered ? exactMean() : new double[mean.size()];
    }

    /** Refuses a range that is not two ascending numbers. */
    public static @Nullable List<Double> checked(@Nullable List<Double> range) {
        if (range != null
                && (range.size() != 2
                        || range.stream().anyMatch(end -> end == null || !Double.isFinite(end))
                        || range.get(0) >= range.get(1))) {
            throw new BadRequestException("A range is two numbers, the lower one first, not " + range + ".");
        }
        return range == null ? null : List.copyOf(range);
    }

    /** The points within a range, ends included. */
    public static Curve cut(Curve curve, @Nullable List<Double> range) {
        if (range == null) {
            return curve;
        }
        int from = (int) Arrays.stream(curve.x()).filter(x -> x < range.get(0)).count();
        int to = (int) Arrays.stream(curve.x()).filter(x -> x <= range.get(1)).count();
        if (from == to) {
            throw new UnusableSpectrumException("No point lies in the range " + range.get(0) + " to " + range.get(1)
                    + ". The axis runs from " + curve.x()[0] + " to " + curve.x()[curve.size() - 1] + ".");
        }
        return new Curve(
                Arrays.copyOfRange(curve.x(), from, to),
                Arrays.copyOfRange(curve.y(), from, to),
                curve.unit(),
                curve.metadata());
    }

    /** The axis within the range. */
    public Curve axis() {
        return mean;
    }

    Spectra cube() {
        return cube;
    }

    int channels() {
        return mean.size();
    }

    boolean isPoisson() {
        return poisson;
    }

    /** What is subtracted from each spectrum. */
    double[] center() {
        return center;
    }

    /** Takes the channels' weights off a spectrum. */
    double[] unscaled(double[] spectrum) {
        double[] plain = new double[spectrum.length];
        Arrays.setAll(plain, j -> weights[j] > 0 ? spectrum[j] / weights[j] : 0);
        return plain;
    }

    /**
     * Visits every block once. Weighting the pixels is optional, since a pixel's own abundances do not depend on it.
     */
    <S> List<S> pass(double from, double to, boolean weighPixels, Supplier<S> newState, BiConsumer<S, Rows> work) {
        double meanTotal = Arrays.stream(mean.y()).sum();
        Supplier<Worker<S>> newWorker = () -> new Worker<>(
                newState.get(), new Rows(new DoubleMatrix(BLOCK, channels()), new int[BLOCK], new double[BLOCK]));
        List<Worker<S>> workers = cube.pass(from, to, newWorker, (worker, block) -> {
            Rows rows = worker.rows();
            rows.values().useRows(block.count());
            double[] row = new double[channels()];
            for (int i = 0; i < block.count(); i++) {
                System.arraycopy(block.spectra()[i], first, row, 0, row.length);
                if (poisson || centered) {
                    // A centred spectrum is no longer in proportion to its total.
                    scale(row, weighPixels && !centered ? inverseRoot(total(row) / meanTotal) : 1);
                }
                rows.values().setRow(i, row);
                rows.pixels()[i] = block.pixels()[i];
                rows.squares()[i] = Algebra.dot(row, row);
            }
            work.accept(worker.state(), rows);
        });
        return workers.stream().map(Worker::state).toList();
    }

    private void scale(double[] row, double factor) {
        for (int j = 0; j < row.length; j++) {
            row[j] = (row[j] - center[j]) * weights[j] * factor;
        }
    }

    private double[] exactMean() {
        int size = mean.size();
        double[] sum = new double[size + 1];
        cube.pass(0, 0.1, () -> new double[size + 1], (sums, block) -> {
                    for (int i = 0; i < block.count(); i++) {
                        for (int j = 0; j < size; j++) {
                            sums[j] += block.spectra()[i][first + j];
                        }
                    }
                    sums[size] += block.count();
                })
                .forEach(sums -> Algebra.addScaled(sum, sums, 1));
        return Algebra.scaled(Arrays.copyOf(sum, size), 1 / Math.max(1, sum[size]));
    }

    private static double total(double[] row) {
        double total = 0;
        for (double value : row) {
            total += value;
        }
        return total;
    }

    /** A channel or pixel with no counts gets a weight of zero. */
    private static double inverseRoot(double value) {
        return value > 0 ? 1 / Math.sqrt(value) : 0;
    }
}
