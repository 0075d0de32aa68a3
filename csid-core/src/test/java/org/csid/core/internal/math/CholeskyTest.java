package org.csid.core.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class CholeskyTest {
    /** L L' for the rows (2), (6, 1) and (-8, 5, 3). */
    private static final double[][] GRAM = {{4, 12, -16}, {12, 37, -43}, {-16, -43, 98}};

    @Test
    void solvesFromTheLowerTriangleAlone() {
        double[] right = {-68, -191, 364};
        double[][] triangle = {{4, 0, 0}, {12, 37, 0}, {-16, -43, 98}};
        assertThat(new Cholesky(GRAM).solve(right)).containsExactly(new double[] {1, -2, 3}, within(1e-12));
        assertThat(new Cholesky(triangle).solve(right)).containsExactly(new double[] {1, -2, 3}, within(1e-12));
    }

    @Test
    void invertsTheHilbertMatrix() {
        double[][] hilbert = {{1, 1 / 2.0, 1 / 3.0}, {1 / 2.0, 1 / 3.0, 1 / 4.0}, {1 / 3.0, 1 / 4.0, 1 / 5.0}};
        double[][] exact = {{9, -36, 30}, {-36, 192, -180}, {30, -180, 180}};
        double[][] inverse = new Cholesky(hilbert).inverse();
        for (int i = 0; i < 3; i++) {
            assertThat(inverse[i]).containsExactly(exact[i], within(1e-10));
        }
    }

    @Test
    void independenceIsTheSquaredPivotOverTheDiagonal() {
        var factor = new Cholesky(GRAM);
        assertThat(new double[] {factor.independence(0), factor.independence(1), factor.independence(2)})
                .containsExactly(new double[] {1, 1 / 37.0, 9 / 98.0}, within(1e-15));
    }

    @Test
    void leavesOutDependentAndEmptyTerms() {
        // The third is a tenth of the first plus three tenths of the second.
        double[][] terms = {{1, 1, 0}, {0, 1, 1}, {0.1, 0.4, 0.3}, {0, 0, 0}, {0, 0, 2}};
        var factor = new Cholesky(Algebra.dots(terms, terms));
        assertThat(factor.solve(Algebra.dots(terms, new double[] {2, 5, 11})))
                .containsExactly(new double[] {2, 3, 0, 0, 4}, within(1e-12));
        assertThat(factor.independence(2)).isCloseTo(0, within(1e-14));
        assertThat(factor.independence(3)).isZero();
        assertThat(factor.independence(4)).isCloseTo(1 / 3.0, within(1e-14));
        assertThat(factor.inverse()[2]).containsExactly(new double[5], within(0.0));
    }

    @Test
    void aSmallTermIsNotTakenForADependentOne() {
        assertThat(new Cholesky(new double[][] {{1e20, 0}, {0, 1e-20}}).solve(new double[] {1e20, 2e-20}))
                .containsExactly(new double[] {1, 2}, within(1e-14));
    }
}
