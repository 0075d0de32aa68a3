package org.csid.tools.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "nmf",
        description = "Split a scan into non-negative component spectra and their maps.",
        footer = {"%nExample:", "  csid nmf scan.csid --components 4 -o phases.h5"})
final class NmfCommand extends MethodCommand {
    @Mixin
    private final Options options = new Options();

    @Override
    StepOptions options() {
        return options;
    }

    static final class Options implements StepOptions {
        @Option(names = "--components", paramLabel = "N", description = "How many to find. Default: 3.")
        private @Nullable Integer components;

        @Option(
                names = "--scaling",
                completionCandidates = Scalings.class,
                paramLabel = "KIND",
                description = PcaCommand.Options.SCALING)
        private @Nullable String scaling;

        @Option(names = "--iterations", paramLabel = "N", description = "The most iterations. Default: 500.")
        private @Nullable Integer iterations;

        @Mixin
        private AxisRangeOptions range;

        @Override
        public StepSettings settings() {
            return new StepSettings()
                    .with("components", components)
                    .with("scaling", scaling)
                    .with("iterations", iterations)
                    .withRange(range.text());
        }

        static final class Scalings extends StepOptions.Choices {
            Scalings() {
                super("nmf", "scaling");
            }
        }
    }
}
