package org.csid.core.internal.method.decompose;

import java.util.List;
import org.csid.core.internal.kernel.DoubleMatrix;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.method.Spectra;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.internal.result.MapStore;
import org.csid.core.result.ResultMap;
import org.csid.format.Values;

/** The last pass of a decomposition or a global fit, which finds the abundance of each fixed shape in every pixel. */
public final class Abundances {
    private final Spectra cube;
    private final int count;

    /** One for each shape, and then the residuals. */
    private final MapStore maps;

    private final Sums all;

    /** The shapes are scaled as the data are. */
    public Abundances(DataMatrix data, double[][] shapes, boolean nonNegative, double from) {
        cube = data.cube();
        count = shapes.length;
        maps = MapStore.ofNans(cube.rows(), cube.columns(), count + 1);
        double[][] gram = Algebra.dots(shapes, shapes);
        DoubleMatrix columns = DoubleMatrix.of(shapes).transposed();
        all = new Sums(gram, nonNegative, data.channels());
        List<Sums> parts = data.pass(
                from,
                1,
                false,
                () -> new Sums(gram, nonNegative, data.channels()),
                (sums, rows) -> fit(rows, columns, sums));
        for (Sums part : parts) {
            Algebra.addScaled(all.spectrum, part.spectrum, 1);
            Algebra.addScaled(all.abundances, part.abundances, 1);
            all.residual += part.residual;
            all.squares += part.squares;
            all.pixels += part.pixels;
        }
    }

    public ResultMap map(String name, int shape) {
        return StepOutput.map(name, "", () -> maps.values(shape));
    }

    /** Each pixel's root-mean-square residual. */
    public ResultMap residualMap() {
        return map("residual_rms", count);
    }

    /** The same, times a factor. */
    public Values scaledResiduals(double factor) {
        Values residuals = maps.values(count);
        float[] scaled = new float[residuals.size()];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = (float) (factor * residuals.get(i));
        }
        return Values.of(scaled, cube.rows(), cube.columns());
    }

    public double[] meanSpectrum() {
        return Algebra.scaled(all.spectrum, 1.0 / all.pixels);
    }

    public double[] meanAbundances() {
        return Algebra.scaled(all.abundances, 1.0 / all.pixels);
    }

    /** Summed over all pixels and channels. */
    public double residualSquares() {
        return all.residual;
    }

    /** The share of the sum of squares that the shapes account for. */
    public double explained() {
        return 1 - all.residual / all.squares;
    }

    private void fit(DataMatrix.Rows rows, DoubleMatrix columns, Sums sums) {
        sums.dots.setProduct(rows.values(), columns);
        double[] dots = new double[count];
        double[] spectrum = new double[sums.spectrum.length];
        for (int i = 0; i < rows.values().rows(); i++) {
            double[] abundances = sums.solver.solve(sums.dots.row(i, dots));
            double residual = Math.max(0, rows.squares()[i] - Algebra.dot(abundances, dots));
            for (int k = 0; k < abundances.length; k++) {
                maps.set(k, rows.pixels()[i], (float) abundances[k]);
            }
            maps.set(count, rows.pixels()[i], (float) Math.sqrt(residual / spectrum.length));
            Algebra.addScaled(sums.spectrum, rows.values().row(i, spectrum), 1);
            Algebra.addScaled(sums.abundances, abundances, 1);
            sums.residual += residual;
            sums.squares += rows.squares()[i];
            sums.pixels++;
        }
    }

    private static final class Sums {
        private final AbundanceSolver solver;
        private final DoubleMatrix dots;
        private final double[] spectrum;
        private final double[] abundances;
        private double residual;
        private double squares;
        private int pixels;

        Sums(double[][] gram, boolean nonNegative, int channels) {
            solver = new AbundanceSolver(gram, nonNegative);
            dots = new DoubleMatrix(DataMatrix.BLOCK, gram.length);
            spectrum = new double[channels];
            abundances = new double[gram.length];
        }
    }
}
