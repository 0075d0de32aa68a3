package org.csid.core.internal.kernel;

import java.util.Arrays;
import org.csid.format.internal.kernel.VectorSupport;

/** Arithmetic on blocks that hold one row of {@link #LANES} pixels for each channel or term. One per thread. */
public interface Kernels {
    int LANES = 256;

    /** Rows of a block that stay in the cache while a whole matrix passes over them. */
    int DEPTH = 64;

    /** Spectra stripped at a time: few enough to stay in the cache through all the passes. */
    int STRIP_LANES = 16;

    /** The vector kernels where this JVM can run them, else their scalar twins. */
    static Kernels best() {
        return VectorSupport.enabled() ? VectorKernels.create() : new ScalarKernels();
    }

    /** Sets {@code out} to {@code matrix * in}. It must have room for {@link PackedMatrix#paddedRows()} rows. */
    default void multiply(PackedMatrix matrix, float[] in, float[] out) {
        multiply(matrix, in, out, LANES);
    }

    /** The same for the first {@code lanes} pixels. The other lanes of the result mean nothing. */
    default void multiply(PackedMatrix matrix, float[] in, float[] out, int lanes) {
        Arrays.fill(out, 0, matrix.paddedRows() * LANES, 0);
        for (int from = 0; from < matrix.columns(); from += DEPTH) {
            addProduct(matrix, from, Math.min(matrix.columns(), from + DEPTH), in, from, out, lanes);
        }
    }

    /**
     * Adds the product of up to {@link #DEPTH} columns {@code from <= c < to} with the rows of {@code in} from one on,
     * in at least the first {@code lanes} pixels.
     */
    void addProduct(PackedMatrix matrix, int from, int to, float[] in, int firstRow, float[] out, int lanes);

    /** Adds a multiple of one row of a block to a row of another. */
    void addRow(float factor, float[] in, int inRow, float[] out, int outRow);

    /** Sets a row of a block to the product of two rows, lane by lane. */
    void multiplyRows(float[] first, int firstRow, float[] second, int secondRow, float[] out, int outRow);

    /**
     * One pass of peak stripping over {@code from <= i < to}: a value above {@code threshold} times the mean of its
     * neighbours at {@code i - |move|} and {@code i + |move|} is replaced by that mean. The results are stored at
     * {@code i + move}, which lets the pass work in place. It runs upwards if they move down, and downwards if they
     * move up.
     */
    void clip(float[] values, int from, int to, int move, float threshold);

    /** Copies rows of {@link #STRIP_LANES} values out of a block, from {@code firstLane} on, to {@code narrow[at]}. */
    void gather(float[] block, int firstLane, int rows, float[] narrow, int at);

    /** Sets {@code out[i]} to the sum of {@code taps[k] * in[i + k * stride]}, for {@code 0 <= i < length}. */
    void filter(float[] in, float[] out, int length, float[] taps, int stride);

    /**
     * Takes rows of {@link #STRIP_LANES} values, from {@code narrow[start]} on, from those lanes of a block that start
     * at {@code firstLane}.
     */
    void subtract(float[] block, float[] narrow, int start, int firstLane, int rows, float[] out);
}
