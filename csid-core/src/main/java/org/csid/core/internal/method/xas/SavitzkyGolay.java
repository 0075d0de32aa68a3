package org.csid.core.internal.method.xas;

import java.util.Arrays;
import java.util.List;

/**
 * Smooths by a polynomial through each point's window, fitted against the axis itself, so that uneven steps cause no
 * artefacts. The points at either end use the first or last whole window.
 */
final class SavitzkyGolay {
    private final int window;
    private final double[][] rows;

    SavitzkyGolay(double[] x, int window, int degree) {
        this.window = window;
        rows = new double[x.length][];
        double[] even = new double[window];
        Arrays.fill(even, 1);
        for (int i = 0; i < x.length; i++) {
            double[] near = Arrays.copyOfRange(x, start(i), start(i) + window);
            double[] readout = new double[window];
            readout[i - start(i)] = 1;
            List<double[]> terms = WeightedFit.powers(near, x[i], near[window - 1] - near[0], 0, degree);
            rows[i] = new WeightedFit(terms, even).fitRow(readout);
        }
    }

    double[] smooth(double[] y) {
        double[] smooth = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            int start = start(i);
            double[] row = rows[i];
            double sum = 0;
            for (int j = 0; j < row.length; j++) {
                sum += row[j] * y[start + j];
            }
            smooth[i] = sum;
        }
        return smooth;
    }

    private int start(int point) {
        return Math.max(0, Math.min(point - window / 2, rows.length - window));
    }
}
