package org.csid.core.internal.math;

/**
 * The factor of a Gram matrix. Where the library's would refuse a matrix, this leaves out each term that the earlier
 * ones already explain, and says how nearly that holds for every term.
 */
public final class Cholesky {
    private static final double DEPENDENT = 1e-12;

    private final double[][] lower;
    private final double[] independence;

    public Cholesky(double[][] gram) {
        int size = gram.length;
        lower = new double[size][size];
        independence = new double[size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                lower[i][j] = (gram[i][j] - Algebra.dot(lower[i], lower[j], j)) / lower[j][j];
            }
            double rest = gram[i][i] - Algebra.dot(lower[i], lower[i], i);
            independence[i] = gram[i][i] > 0 ? rest / gram[i][i] : 0;
            lower[i][i] = independence[i] > DEPENDENT ? Math.sqrt(rest) : Double.POSITIVE_INFINITY;
        }
    }

    /** The share of a term's squared norm that the terms before it cannot explain. */
    public double independence(int term) {
        return independence[term];
    }

    public double[] solve(double[] right) {
        double[] x = right.clone();
        for (int i = 0; i < x.length; i++) {
            x[i] = (x[i] - Algebra.dot(lower[i], x, i)) / lower[i][i];
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= lower[i][i];
            for (int j = 0; j < i; j++) {
                x[j] -= lower[i][j] * x[i];
            }
        }
        return x;
    }

    public double[][] inverse() {
        double[][] inverse = new double[lower.length][];
        for (int i = 0; i < inverse.length; i++) {
            double[] unit = new double[inverse.length];
            unit[i] = 1;
            inverse[i] = solve(unit);
        }
        return inverse;
    }
}
