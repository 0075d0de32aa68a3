package org.csid.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.csid.format.internal.kernel.VectorSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KernelsTest {
    private final Random random = new Random(1);

    static Stream<Kernels> twins() {
        return Stream.of(new ScalarKernels(), VectorKernels.create());
    }

    @Test
    void theFitRunsOnTheVectorKernels() {
        assertThat(Kernels.best()).as(VectorSupport.reason()).isInstanceOf(VectorKernels.class);
    }

    @ParameterizedTest
    @MethodSource("twins")
    void multipliesLikeTheLibraryAtEveryPanelAndBlockEdge(Kernels kernels) {
        for (int[] shape : new int[][] {{1, 1}, {3, 31}, {4, 32}, {5, 33}, {9, 70}}) {
            int rows = shape[0];
            int columns = shape[1];
            double[][] matrix = new double[rows][];
            Arrays.setAll(matrix, row -> random.doubles(columns, -1, 1).toArray());
            float[] in = counts(columns * LANES);
            double[][] block = new double[columns][LANES];
            for (int i = 0; i < in.length; i++) {
                block[i / LANES][i % LANES] = in[i];
            }
            var packed = new PackedMatrix(matrix, columns);
            float[] out = new float[packed.paddedRows() * LANES + 1];
            Arrays.fill(out, 7);

            kernels.multiply(packed, in, out);

            double[][] expected = MatrixUtils.createRealMatrix(matrix)
                    .multiply(MatrixUtils.createRealMatrix(block))
                    .getData();
            float[] flat = new float[out.length];
            for (int i = 0; i < rows * LANES; i++) {
                flat[i] = (float) expected[i / LANES][i % LANES];
            }
            flat[flat.length - 1] = 7;
            assertThat(out).containsExactly(flat, within(1e-3f));
        }
    }

    @ParameterizedTest
    @MethodSource("twins")
    void addsOneRowToAnotherAndLeavesTheRest(Kernels kernels) {
        float[] in = counts(3 * LANES);
        float[] out = counts(3 * LANES);
        float[] expected = out.clone();
        for (int lane = 0; lane < LANES; lane++) {
            expected[LANES + lane] -= 0.5f * in[2 * LANES + lane];
        }

        kernels.addRow(-0.5f, in, 2, out, 1);

        assertThat(out).containsExactly(expected);
    }

    @ParameterizedTest
    @MethodSource("twins")
    void multipliesTwoRowsLaneByLane(Kernels kernels) {
        float[] in = counts(3 * LANES);
        float[] out = new float[3 * LANES];
        float[] expected = out.clone();
        for (int lane = 0; lane < LANES; lane++) {
            expected[LANES + lane] = in[lane] * in[2 * LANES + lane];
        }

        kernels.multiplyRows(in, 0, in, 2, out, 1);

        assertThat(out).containsExactly(expected);
    }

    @ParameterizedTest
    @MethodSource("twins")
    void theFirstLanesOfAProductDoNotDependOnHowManyAreAskedFor(Kernels kernels) {
        var matrix = new PackedMatrix(new double[][] {random.doubles(70).toArray()}, 70);
        float[] in = counts(70 * LANES);
        float[] whole = new float[matrix.paddedRows() * LANES];
        kernels.multiply(matrix, in, whole);
        for (int lanes : new int[] {1, 15, 16, 17, 32, 33, 255}) {
            float[] part = new float[whole.length];
            kernels.multiply(matrix, in, part, lanes);
            assertThat(Arrays.copyOf(part, lanes)).containsExactly(Arrays.copyOf(whole, lanes));
        }
    }

    @ParameterizedTest
    @MethodSource("twins")
    void clipsOnlyWhatStandsAboveItsNeighbours(Kernels kernels) {
        for (int length : new int[] {0, 1, 7, 16, 17, 64, 80, 100, 112, 400}) {
            for (int move : new int[] {1, -1, 3, -3, 16, -16, 32, -32}) {
                float[] values = counts(length + 70);
                float[] expected = values.clone();
                for (int i = 35; i < length + 35; i++) {
                    float mean = (values[i - move] + values[i + move]) / 2;
                    expected[i + move] = values[i] > 1.25 * mean ? mean : values[i];
                }
                kernels.clip(values, 35, length + 35, move, 1.25f);
                assertThat(values).containsExactly(expected);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("twins")
    void subtractsFromSomeLanes(Kernels kernels) {
        float[] block = counts(3 * Kernels.LANES);
        float[] narrow = counts(2 * Kernels.STRIP_LANES);
        float[] out = new float[block.length];
        float[] expected = new float[block.length];
        for (int i = 0; i < narrow.length; i++) {
            int at = i / Kernels.STRIP_LANES * Kernels.LANES + 32 + i % Kernels.STRIP_LANES;
            expected[at] = block[at] - narrow[i];
        }
        kernels.subtract(block, narrow, 0, 32, 2, out);
        assertThat(out).containsExactly(expected);
    }

    @ParameterizedTest
    @MethodSource("twins")
    void filtersAlongAStride(Kernels kernels) {
        for (int length : new int[] {0, 1, 15, 16, 17, 100}) {
            float[] in = counts(length + 10);
            float[] out = new float[length + 1];
            float[] expected = new float[length + 1];
            for (int i = 0; i < length; i++) {
                expected[i] = in[i] / 4 + in[i + 5] / 2 - in[i + 10];
            }
            kernels.filter(in, out, length, new float[] {0.25f, 0.5f, -1}, 5);
            assertThat(out).containsExactly(expected);
        }
    }

    private float[] counts(int length) {
        float[] counts = new float[length];
        for (int i = 0; i < length; i++) {
            counts[i] = random.nextInt(100);
        }
        return counts;
    }
}
