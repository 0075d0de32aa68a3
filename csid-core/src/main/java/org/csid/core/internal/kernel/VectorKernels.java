package org.csid.core.internal.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. Each loop is a small method of its own, so that C2 compiles it early and whole. */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.length() > STRIP_LANES
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    private VectorKernels() {}

    /** Typed as the interface, so that verifying a caller does not load this class without its module. */
    static Kernels create() {
        return new VectorKernels();
    }

    @Override
    public void addProduct(PackedMatrix matrix, int from, int to, float[] in, int firstRow, float[] out, int lanes) {
        for (int row = 0; row < matrix.rows(); row += PackedMatrix.PANEL) {
            int panel = matrix.index(row, from);
            for (int lane = 0; lane < lanes; lane += 2 * WIDTH) {
                int source = firstRow * LANES + lane;
                int at = row * LANES + lane;
                if (WIDTH == 16) {
                    addEight(matrix.packed(), panel, to - from, in, source, out, at);
                } else {
                    addFour(matrix.packed(), panel, to - from, in, source, out, at);
                    addFour(matrix.packed(), panel + 4, to - from, in, source, out, at + 4 * LANES);
                }
            }
        }
    }

    /** Eight rows by two vectors, for the 32 registers of AVX-512, whose loads nearly all straddle two cache lines. */
    private static void addEight(float[] matrix, int panel, int depth, float[] in, int source, float[] out, int at) {
        FloatVector left0 = FloatVector.fromArray(SPECIES, out, at);
        FloatVector right0 = FloatVector.fromArray(SPECIES, out, at + WIDTH);
        FloatVector left1 = FloatVector.fromArray(SPECIES, out, at + LANES);
        FloatVector right1 = FloatVector.fromArray(SPECIES, out, at + LANES + WIDTH);
        FloatVector left2 = FloatVector.fromArray(SPECIES, out, at + 2 * LANES);
        FloatVector right2 = FloatVector.fromArray(SPECIES, out, at + 2 * LANES + WIDTH);
        FloatVector left3 = FloatVector.fromArray(SPECIES, out, at + 3 * LANES);
        FloatVector right3 = FloatVector.fromArray(SPECIES, out, at + 3 * LANES + WIDTH);
        FloatVector left4 = FloatVector.fromArray(SPECIES, out, at + 4 * LANES);
        FloatVector right4 = FloatVector.fromArray(SPECIES, out, at + 4 * LANES + WIDTH);
        FloatVector left5 = FloatVector.fromArray(SPECIES, out, at + 5 * LANES);
        FloatVector right5 = FloatVector.fromArray(SPECIES, out, at + 5 * LANES + WIDTH);
        FloatVector left6 = FloatVector.fromArray(SPECIES, out, at + 6 * LANES);
        FloatVector right6 = FloatVector.fromArray(SPECIES, out, at + 6 * LANES + WIDTH);
        FloatVector left7 = FloatVector.fromArray(SPECIES, out, at + 7 * LANES);
        FloatVector right7 = FloatVector.fromArray(SPECIES, out, at + 7 * LANES + WIDTH);
        for (int k = 0; k < depth; k++) {
            FloatVector left = FloatVector.fromArray(SPECIES, in, source + k * LANES);
            FloatVector right = FloatVector.fromArray(SPECIES, in, source + k * LANES + WIDTH);
            FloatVector factor = FloatVector.broadcast(SPECIES, matrix[panel + PackedMatrix.PANEL * k]);
            left0 = left.fma(factor, left0);
            right0 = right.fma(factor, right0);
            factor = FloatVector.broadcast(SPECIES, matrix[panel + PackedMatrix.PANEL * k + 1]);
            left1 = left.fma(factor, left1);
            right1 = right.fma(factor, right1);
            factor = FloatVector.broadcast(SPECIES, matrix[panel + PackedMatrix.PANEL * k + 2]);
            left2 = left.fma(factor, left2);
            right2 = right.fma(factor, right2);
            factor = FloatVector.broadcast(SPECIES, matrix[panel + PackedMatrix.PANEL * k + 3]);
            left3 = left.fma(factor, left3);
            right3 = right.fma(factor, right3);
            factor = FloatVector.broadcast(SPECIES, matrix[panel + PackedMatrix.PANEL * k + 4]);
            left4 = left.fma(factor, left4);
            right4 = right.fma(factor, right4);
            factor = FloatVector.broadcast(SPECIES, matrix[panel + PackedMatrix.PANEL * k + 5]);
            left5 = left.fma(factor, left5);
            right5 = right.fma(factor, right5);
            factor = FloatVector.broadcast(SPECIES, matrix[panel + PackedMatrix.PANEL * k + 6]);
            left6 = left.fma(factor, left6);
            right6 = right.fma(factor, right6);
            factor = FloatVector.broadcast(SPECIES, matrix[panel + PackedMatrix.PANEL * k + 7]);
            left7 = left.fma(factor, left7);
            right7 = right.fma(factor, right7);
        }
        left0.intoArray(out, at);
        right0.intoArray(out, at + WIDTH);
        left1.intoArray(out, at + LANES);
        right1.intoArray(out, at + LANES + WIDTH);
        left2.intoArray(out, at + 2 * LANES);
        right2.intoArray(out, at + 2 * LANES + WIDTH);
        left3.intoArray(out, at + 3 * LANES);
        right3.intoArray(out, at + 3 * LANES + WIDTH);
        left4.intoArray(out, at + 4 * LANES);
        right4.intoArray(out, at + 4 * LANES + WIDTH);
        left5.intoArray(out, at + 5 * LANES);
        right5.intoArray(out, at + 5 * LANES + WIDTH);
        left6.intoArray(out, at + 6 * LANES);
        right6.intoArray(out, at + 6 * LANES + WIDTH);
        left7.intoArray(out, at + 7 * LANES);
        right7.intoArray(out, at + 7 * LANES + WIDTH);
    }

    /** Four rows by two vectors: eight sums, which with their operands fit the sixteen registers of AVX2. */
    private static void addFour(float[] matrix, int panel, int depth, float[] in, int source, float[] out, int at) {
        FloatVector left0 = FloatVector.fromArray(SPECIES, out, at);
        FloatVector right0 = FloatVector.fromArray(SPECIES, out, at + WIDTH);
        FloatVector left1 = FloatVector.fromArray(SPECIES, out, at + LANES);
        FloatVector right1 = FloatVector.fromArray(SPECIES, out, at + LANES + WIDTH);
        FloatVector left2 = FloatVector.fromArray(SPECIES, out, at + 2 * LANES);
        FloatVector right2 = FloatVector.fromArray(SPECIES, out, at + 2 * LANES + WIDTH);
        FloatVector left3 = FloatVector.fromArray(SPECIES, out, at + 3 * LANES);
        FloatVector right3 = FloatVector.fromArray(SPECIES, out, at + 3 * LANES + WIDTH);
        for (int k = 0; k < depth; k++) {
            FloatVector left = FloatVector.fromArray(SPECIES, in, source + k * LANES);
            FloatVector right = FloatVector.fromArray(SPECIES, in, source + k * LANES + WIDTH);
            FloatVector factor = FloatVector.broadcast(SPECIES, matrix[panel + PackedMatrix.PANEL * k]);
            left0 = left.fma(factor, left0);
            right0 = right.fma(factor, right0);
            factor = FloatVector.broadcast(SPECIES, matrix[panel + PackedMatrix.PANEL * k + 1]);
            left1 = left.fma(factor, left1);
            right1 = right.fma(factor, right1);
            factor = FloatVector.broadcast(SPECIES, matrix[panel + PackedMatrix.PANEL * k + 2]);
            left2 = left.fma(factor, left2);
            right2 = right.fma(factor, right2);
            factor = FloatVector.broadcast(SPECIES, matrix[panel + PackedMatrix.PANEL * k + 3]);
            left3 = left.fma(factor, left3);
            right3 = right.fma(factor, right3);
        }
        left0.intoArray(out, at);
        right0.intoArray(out, at + WIDTH);
        left1.intoArray(out, at + LANES);
        right1.intoArray(out, at + LANES + WIDTH);
        left2.intoArray(out, at + 2 * LANES);
        right2.intoArray(out, at + 2 * LANES + WIDTH);
        left3.intoArray(out, at + 3 * LANES);
        right3.intoArray(out, at + 3 * LANES + WIDTH);
    }

    @Override
    public void addRow(float factor, float[] in, int inRow, float[] out, int outRow) {
        FloatVector factors = FloatVector.broadcast(SPECIES, factor);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            int at = outRow * LANES + lane;
            FloatVector.fromArray(SPECIES, in, inRow * LANES + lane)
                    .fma(factors, FloatVector.fromArray(SPECIES, out, at))
                    .intoArray(out, at);
        }
    }

    @Override
    public void multiplyRows(float[] first, int firstRow, float[] second, int secondRow, float[] out, int outRow) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            FloatVector.fromArray(SPECIES, first, firstRow * LANES + lane)
                    .mul(FloatVector.fromArray(SPECIES, second, secondRow * LANES + lane))
                    .intoArray(out, outRow * LANES + lane);
        }
    }

    @Override
    public void clip(float[] values, int from, int to, int move, float threshold) {
        if (move % WIDTH != 0 || (to - from) % WIDTH != 0) {
            ScalarKernels.clipRange(values, from, to, move, threshold);
        } else if (move < 0) {
            clipUpwards(values, from, to, move, threshold);
        } else {
            clipDownwards(values, from, to, move, threshold);
        }
    }

    private static void clipUpwards(float[] values, int from, int to, int move, float threshold) {
        for (int i = from; i < to; i += WIDTH) {
            clipAt(values, i, move, threshold);
        }
    }

    private static void clipDownwards(float[] values, int from, int to, int move, float threshold) {
        for (int i = to - WIDTH; i >= from; i -= WIDTH) {
            clipAt(values, i, move, threshold);
        }
    }

    /** Stores its own result, since a vector that is returned is boxed unless the call is inlined. */
    private static void clipAt(float[] values, int i, int move, float threshold) {
        FloatVector value = FloatVector.fromArray(SPECIES, values, i);
        FloatVector mean = FloatVector.fromArray(SPECIES, values, i - move)
                .add(FloatVector.fromArray(SPECIES, values, i + move))
                .mul(0.5f);
        // A blend, since min() spends several instructions on NaN and signed zeros.
        value.blend(mean, mean.mul(threshold).lt(value)).intoArray(values, i + move);
    }

    @Override
    public void gather(float[] block, int firstLane, int rows, float[] narrow, int at) {
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < STRIP_LANES; lane += WIDTH) {
                FloatVector.fromArray(SPECIES, block, row * LANES + firstLane + lane)
                        .intoArray(narrow, at + row * STRIP_LANES + lane);
            }
        }
    }

    @Override
    public void filter(float[] in, float[] out, int length, float[] taps, int stride) {
        int i = 0;
        for (; i <= length - 4 * WIDTH; i += 4 * WIDTH) {
            filterFour(in, out, i, taps, stride);
        }
        ScalarKernels.filterRange(in, out, i, length, taps, stride);
    }

    /** Four sums at once hide the latency of each. */
    private static void filterFour(float[] in, float[] out, int i, float[] taps, int stride) {
        FloatVector a = FloatVector.zero(SPECIES);
        FloatVector b = a;
        FloatVector c = a;
        FloatVector d = a;
        for (int k = 0; k < taps.length; k++) {
            FloatVector tap = FloatVector.broadcast(SPECIES, taps[k]);
            int at = i + k * stride;
            a = FloatVector.fromArray(SPECIES, in, at).fma(tap, a);
            b = FloatVector.fromArray(SPECIES, in, at + WIDTH).fma(tap, b);
            c = FloatVector.fromArray(SPECIES, in, at + 2 * WIDTH).fma(tap, c);
            d = FloatVector.fromArray(SPECIES, in, at + 3 * WIDTH).fma(tap, d);
        }
        a.intoArray(out, i);
        b.intoArray(out, i + WIDTH);
        c.intoArray(out, i + 2 * WIDTH);
        d.intoArray(out, i + 3 * WIDTH);
    }

    @Override
    public void subtract(float[] block, float[] narrow, int start, int firstLane, int rows, float[] out) {
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < STRIP_LANES; lane += WIDTH) {
                int at = row * LANES + firstLane + lane;
                FloatVector.fromArray(SPECIES, block, at)
                        .sub(FloatVector.fromArray(SPECIES, narrow, start + row * STRIP_LANES + lane))
                        .intoArray(out, at);
            }
        }
    }
}
