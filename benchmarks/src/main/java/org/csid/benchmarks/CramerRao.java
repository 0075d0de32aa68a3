package org.csid.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.csid.tools.internal.simulate.SimulationSettings;
import org.csid.tools.internal.simulate.Simulator;

/** The least error of an unbiased fit that is told each pixel's true profiles, and has only their areas to find. */
final class CramerRao {
    /** The bound is averaged over every so many rows and columns. */
    private static final int STRIDE = 3;

    private CramerRao() {}

    /** For each of the simulator's line groups in turn, the root mean square of its bound over the scan, in counts. */
    static double[] of(Simulator simulator) {
        SimulationSettings scan = simulator.settings();
        List<double[]> variances = IntStream.range(0, scan.rows() * scan.columns())
                .filter(pixel -> pixel % scan.columns() % STRIDE == 1 && pixel / scan.columns() % STRIDE == 1)
                .parallel()
                .mapToObj(pixel -> variances(simulator, pixel % scan.columns(), pixel / scan.columns()))
                .toList();
        return IntStream.range(0, Simulator.ALL_GROUPS.size())
                .mapToDouble(group -> Math.sqrt(variances.stream()
                        .mapToDouble(pixel -> pixel[group])
                        .average()
                        .orElseThrow()))
                .toArray();
    }

    /** The diagonal of the inverse of Fisher's matrix, which for Poisson counts is the sum of p q / mean. */
    private static double[] variances(Simulator simulator, int x, int y) {
        List<double[]> profiles = simulator.profiles(x, y);
        double[] mean = simulator.meanSpectrum(x, y);
        double[][] fisher = new double[profiles.size()][profiles.size()];
        double[] weighted = new double[mean.length];
        for (int i = 0; i < fisher.length; i++) {
            for (int channel = 0; channel < mean.length; channel++) {
                weighted[channel] = mean[channel] > 0 ? profiles.get(i)[channel] / mean[channel] : 0;
            }
            for (int j = 0; j <= i; j++) {
                fisher[i][j] = dot(weighted, profiles.get(j));
                fisher[j][i] = fisher[i][j];
            }
        }
        RealMatrix inverse = new LUDecomposition(MatrixUtils.createRealMatrix(fisher))
                .getSolver()
                .getInverse();
        return IntStream.range(0, fisher.length)
                .mapToDouble(i -> inverse.getEntry(i, i))
                .toArray();
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
