package org.csid.tools.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a baseline that {@code baseline} and {@code peaks} name alike, as a picocli mixin. */
final class BaselineParameters {
    @Option(
            names = "--lambda",
            paramLabel = "L",
            description = "The stiffness of als; from the peaks' width if not given.")
    private @Nullable Double lambda;

    @Option(
            names = "--asymmetry",
            paramLabel = "P",
            description = "The weight in als of points above the baseline (0.01).")
    private @Nullable Double asymmetry;

    @Option(names = "--degree", paramLabel = "N", description = "The degree of the polynomial (5).")
    private @Nullable Integer degree;

    @Option(names = "--range", paramLabel = "LOW:HIGH", description = "Treat only this part of the axis.")
    private @Nullable String range;

    StepSettings settings(@Nullable String algorithm, @Nullable Integer width) {
        return new StepSettings()
                .with("algorithm", algorithm)
                .with("width", width)
                .with("lambda", lambda)
                .with("asymmetry", asymmetry)
                .with("degree", degree)
                .withEnds("from", "to", "--range", range);
    }

    static final class Algorithms extends StepOptions.Choices {
        Algorithms() {
            super("baseline", "algorithm");
        }
    }
}
