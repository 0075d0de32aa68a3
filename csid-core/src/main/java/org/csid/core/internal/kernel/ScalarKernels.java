package org.csid.core.internal.kernel;

/** The kernels in plain loops. */
final class ScalarKernels implements Kernels {
    // The JIT vectorises a loop only when its arrays share one index, hence these copies of the rows.
    private final float[][] rows = new float[DEPTH][LANES];
    private final float[] sums = new float[LANES];

    @Override
    public void addProduct(PackedMatrix matrix, int from, int to, float[] in, int firstRow, float[] out, int lanes) {
        for (int k = 0; k < to - from; k++) {
            System.arraycopy(in, (firstRow + k) * LANES, rows[k], 0, LANES);
        }
        for (int row = 0; row < matrix.rows(); row++) {
            System.arraycopy(out, row * LANES, sums, 0, LANES);
            for (int k = 0; k < to - from; k++) {
                addScaled(sums, rows[k], matrix.packed()[matrix.index(row, from + k)], lanes);
            }
            System.arraycopy(sums, 0, out, row * LANES, LANES);
        }
    }

    @Override
    public void addRow(float factor, float[] in, int inRow, float[] out, int outRow) {
        System.arraycopy(in, inRow * LANES, rows[0], 0, LANES);
        System.arraycopy(out, outRow * LANES, sums, 0, LANES);
        addScaled(sums, rows[0], factor, LANES);
        System.arraycopy(sums, 0, out, outRow * LANES, LANES);
    }

    @Override
    public void multiplyRows(float[] first, int firstRow, float[] second, int secondRow, float[] out, int outRow) {
        for (int lane = 0; lane < LANES; lane++) {
            out[outRow * LANES + lane] = first[firstRow * LANES + lane] * second[secondRow * LANES + lane];
        }
    }

    private static void addScaled(float[] sums, float[] row, float factor, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            sums[lane] += factor * row[lane];
        }
    }

    @Override
    public void clip(float[] values, int from, int to, int move, float threshold) {
        clipRange(values, from, to, move, threshold);
    }

    @Override
    public void gather(float[] block, int firstLane, int rows, float[] narrow, int at) {
        for (int row = 0; row < rows; row++) {
            System.arraycopy(block, row * LANES + firstLane, narrow, at + row * STRIP_LANES, STRIP_LANES);
        }
    }

    @Override
    public void filter(float[] in, float[] out, int length, float[] taps, int stride) {
        filterRange(in, out, 0, length, taps, stride);
    }

    @Override
    public void subtract(float[] block, float[] narrow, int start, int firstLane, int rows, float[] out) {
        for (int row = 0; row < rows; row++) {
            int at = row * LANES + firstLane;
            for (int lane = 0; lane < STRIP_LANES; lane++) {
                out[at + lane] = block[at + lane] - narrow[start + row * STRIP_LANES + lane];
            }
        }
    }

    static void clipRange(float[] values, int from, int to, int move, float threshold) {
        for (int step = 0; step < to - from; step++) {
            int i = move < 0 ? from + step : to - 1 - step;
            float mean = (values[i - move] + values[i + move]) * 0.5f;
            values[i + move] = values[i] > mean * threshold ? mean : values[i];
        }
    }

    static void filterRange(float[] in, float[] out, int from, int to, float[] taps, int stride) {
        for (int i = from; i < to; i++) {
            float sum = 0;
            for (int k = 0; k < taps.length; k++) {
                sum += taps[k] * in[i + k * stride];
            }
            out[i] = sum;
        }
    }
}
