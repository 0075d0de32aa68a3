package org.csid.tools.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "deglitch",
        description = {
            "Remove glitches from absorption spectra.",
            "A single spectrum loses its glitch points. In a scan they are interpolated, and counted in a map."
        },
        footer = {
            "%nExamples:",
            "  csid deglitch exafs.dat --columns 0,16 -o clean.csv --plot clean.png",
            "  csid deglitch xanes.csid --range 7140:7300 -o clean.csid"
        })
final class DeglitchCommand extends AbsorptionCommand {
    @Mixin
    private final Options options = new Options();

    @Override
    StepOptions options() {
        return options;
    }

    static final class Options implements StepOptions {
        @Option(names = "--range", paramLabel = "LOW:HIGH", description = "Look only here, in the axis's unit.")
        private @Nullable String range;

        @Option(
                names = "--window",
                paramLabel = "POINTS",
                description = "Of the Savitzky-Golay filter; odd. Default: 9.")
        private @Nullable Integer window;

        @Option(names = "--degree", paramLabel = "N", description = "Of the filter's polynomial. Default: 3.")
        private @Nullable Integer degree;

        @Option(
                names = "--significance",
                paramLabel = "ALPHA",
                description = "Of the outlier test; more removes more. Default: 0.025.")
        private @Nullable Double significance;

        @Option(
                names = "--longest-glitch",
                paramLabel = "POINTS",
                description = "Longer features are kept. Default: 4.")
        private @Nullable Integer longestGlitch;

        @Option(
                names = "--max-fraction",
                paramLabel = "F",
                description = "The largest share of outliers. Default: 0.1.")
        private @Nullable Double maxFraction;

        @Override
        public StepSettings settings() {
            return new StepSettings()
                    .with("window", window)
                    .with("degree", degree)
                    .with("significance", significance)
                    .with("longestGlitch", longestGlitch)
                    .with("maxFraction", maxFraction)
                    .withRange(range);
        }
    }
}
