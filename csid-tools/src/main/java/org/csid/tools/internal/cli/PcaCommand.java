package org.csid.tools.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "pca",
        description = "Find a scan's principal components: their spectra and maps.",
        footer = {"%nExample:", "  csid pca scan.csid --components 6 -o components.h5"})
final class PcaCommand extends MethodCommand {
    @Mixin
    private final Options options = new Options();

    @Override
    StepOptions options() {
        return options;
    }

    static final class Options implements StepOptions {
        static final String SCALING = "none, poisson, or auto (the default): poisson for stored counts.";

        @Option(names = "--components", paramLabel = "N", description = "How many to find. Default: 8.")
        private @Nullable Integer components;

        @Option(names = "--center", description = "Subtract the mean spectrum first.")
        private boolean center;

        @Option(names = "--scaling", completionCandidates = Scalings.class, paramLabel = "KIND", description = SCALING)
        private @Nullable String scaling;

        @Mixin
        private AxisRangeOptions range;

        @Override
        public StepSettings settings() {
            return new StepSettings()
                    .with("components", components)
                    .with("scaling", scaling)
                    .with("center", center)
                    .withRange(range.text());
        }

        static final class Scalings extends StepOptions.Choices {
            Scalings() {
                super("pca", "scaling");
            }
        }
    }
}
