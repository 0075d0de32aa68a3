package org.csid.core.internal.method.decompose;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.method.CubeStep;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.Spectra;
import org.csid.core.internal.method.StepOutput;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;

/**
 * Non-negative factorisation, D = A S', by alternating least squares. Each component spectrum sums to 1, so its map is
 * in the data's units, summed over the channels.
 *
 * @param iterations the maximum number of iterations
 */
public record Nmf(
        @Nullable Integer components,
        @Nullable Scaling scaling,
        @Nullable Integer iterations,
        @Nullable List<Double> range)
        implements CubeStep {
    /**
     * Extra principal components to keep, since non-negativity moves the factors slightly out of the leading ones'
     * span.
     */
    private static final int SPARE = 8;

    private static final int MAX_ITERATIONS = 10_000;

    public Nmf {
        components = Objects.requireNonNullElse(components, 3);
        scaling = Objects.requireNonNullElse(scaling, Scaling.AUTO);
        iterations = Objects.requireNonNullElse(iterations, 500);
        range = DataMatrix.checked(range);
        Decomposition.requireCount(components);
        if (iterations < 1 || iterations > MAX_ITERATIONS) {
            throw new BadRequestException(
                    "The number of iterations must be from 1 to " + MAX_ITERATIONS + ", not " + iterations + ".");
        }
    }

    @Override
    public StepOutput apply(Curve curve) {
        throw Decomposition.needsCube("NMF");
    }

    @Override
    public StepOutput apply(Spectra cube) {
        int count = Objects.requireNonNull(components);

        var data = new DataMatrix(cube, range, Objects.requireNonNull(scaling), false);
        Components principal = Components.of(data, count + SPARE, count, 0, 0.6);
        if (principal.count() < count) {
            throw new UnusableSpectrumException("The spectra have only " + principal.count()
                    + " independent components, so " + count + " cannot be told apart.");
        }
        double[][] scores = Scores.sample(data, principal, 0.6, 0.8);
        AlternatingLeastSquares factors =
                AlternatingLeastSquares.of(scores, principal, count, Objects.requireNonNull(iterations));
        double[][] shapes = Arrays.stream(factors.shapes())
                .filter(shape -> Algebra.norm(shape) > 0)
                .map(shape -> Algebra.scaled(
                        shape, 1 / Arrays.stream(data.unscaled(shape)).sum()))
                .toArray(double[][]::new);
        var abundances = new Abundances(data, shapes, true, 0.8);
        ObjectNode report = Decomposition.report(data, principal)
                .put("explained", abundances.explained())
                .put("iterations", factors.iterations())
                .put("converged", factors.converged());
        ArrayNode list = report.putArray("components");
        double[] means = abundances.meanAbundances();
        for (int k = 0; k < means.length; k++) {
            list.addObject().put("name", Decomposition.name(k)).put("mean", means[k]);
        }
        List<String> warnings = new ArrayList<>();
        if (!factors.converged()) {
            warnings.add("The components were still changing after " + iterations
                    + " iterations. Allow more, or ask for fewer components.");
        }
        if (shapes.length < count) {
            warnings.add("Only " + shapes.length + " of the " + count + " components found a use.");
        }
        return Decomposition.outcome("Non-negative components", data, shapes, abundances, List.of(), report)
                .withWarnings(warnings);
    }
}
