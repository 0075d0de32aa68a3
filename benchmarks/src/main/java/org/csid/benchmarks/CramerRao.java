package org.csid.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.csid.format.Values;
import org.csid.tools.internal.simulate.Simulator;

/** The least error of an unbiased fit that is told each pixel's true profiles, and has only their areas to find. */
final class CramerRao {
    /** The bound is worked out in every so many rows and columns. */
    private static final int STRIDE = 3;

    private final int[] pixels;
    private final List<double[]> variances;

    CramerRao(Simulator simulator) {
        int columns = simulator.settings().columns();
        pixels = IntStream.range(0, simulator.settings().rows() * columns)
                .filter(pixel -> pixel % columns % STRIDE == 1 && pixel / columns % STRIDE == 1)
                .toArray();
        variances = Arrays.stream(pixels)
                .parallel()
                .mapToObj(pixel -> variances(simulator, pixel % columns, pixel / columns))
                .toList();
    }

    /**
     * The root mean square of a group's bound over the scan, in counts. The sample holds more or less than its share of
     * thin lines, so its variances are carried to the whole scan's mean area along a straight line.
     */
    double of(String group, Values trueAreas) {
        int index = Simulator.ALL_GROUPS.indexOf(group);
        var line = new SimpleRegression();
        for (int i = 0; i < pixels.length; i++) {
            line.addData(trueAreas.get(pixels[i]), variances.get(i)[index]);
        }
        return Math.sqrt(line.predict(StatUtils.mean(trueAreas.toDoubles())));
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
