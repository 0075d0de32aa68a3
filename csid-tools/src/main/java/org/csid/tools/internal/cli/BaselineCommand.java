package org.csid.tools.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "baseline",
        description = {
            "Estimate a spectrum's baseline, and subtract it.",
            "For one spectrum, OUT gets x and the baseline (.npy), or the corrected spectrum too (.csv, .h5).",
            "For a whole scan, it gets the corrected spectra (.csid) or maps of the areas."
        },
        footer = {
            "%nExamples:",
            "  csid baseline raman.txt --method als --lambda 1e7 -o baseline.csv --plot baseline.png",
            "  csid baseline scan.csid --method snip --width 40 -o corrected.csid"
        })
final class BaselineCommand extends MethodCommand {
    @Mixin
    private final Options options = new Options();

    @Override
    StepOptions options() {
        return options;
    }

    static final class Options implements StepOptions {
        @Option(
                names = "--method",
                completionCandidates = BaselineParameters.Algorithms.class,
                paramLabel = "METHOD",
                description = "snip (the default), als, shirley or polynomial.")
        private @Nullable String algorithm;

        @Option(
                names = "--width",
                paramLabel = "POINTS",
                description = "The reach of snip; three peak widths if not given.")
        private @Nullable Integer width;

        @Option(
                names = "--smoothing",
                paramLabel = "POINTS",
                description = "The reach of the smoothing before snip; 0 for none.")
        private @Nullable Integer smoothing;

        @Mixin
        private BaselineParameters parameters;

        @Override
        public StepSettings settings() {
            return parameters.settings(algorithm, width).with("smoothing", smoothing);
        }
    }
}
