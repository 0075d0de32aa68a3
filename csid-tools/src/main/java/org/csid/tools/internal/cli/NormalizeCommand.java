package org.csid.tools.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "normalize",
        description = {
            "Scale absorption spectra to an edge jump of 1.",
            "A whole scan gives maps of the edge jump and the edge energy, or a .csid of normalised spectra."
        },
        footer = {
            "%nExamples:",
            "  csid normalize foil.xdi --i0 i0 --transmission itrans -o foil.csv --plot foil.png",
            "  csid normalize xanes.csid --element Fe --min-jump 0.05 -o maps.h5"
        })
final class NormalizeCommand extends AbsorptionCommand {
    @Mixin
    private final Options options = new Options();

    @Override
    StepOptions options() {
        return options;
    }

    static final class Options implements StepOptions {
        @Option(
                names = "--method",
                completionCandidates = Algorithms.class,
                paramLabel = "NAME",
                description = "mback (the default) or conventional.")
        private @Nullable String algorithm;

        @Option(
                names = "--element",
                paramLabel = "SYMBOL",
                description = "Default: from the header, or the edge's energy.")
        private @Nullable String element;

        @Option(
                names = "--edge",
                completionCandidates = Edges.class,
                paramLabel = "SHELL",
                description = "K, L1 to L3, or M1 to M5. Default: as for the element.")
        private @Nullable String edge;

        @Option(names = "--e0", paramLabel = "EV", description = "The edge's energy. Default: its steepest point.")
        private @Nullable Double e0;

        @Option(
                names = "--pre-edge",
                paramLabel = "LOW:HIGH",
                description = "In eV from E0. Default: the start to -20.")
        private @Nullable String pre;

        @Option(names = "--post-edge", paramLabel = "LOW:HIGH", description = "In eV from E0. Default: 80 to the end.")
        private @Nullable String post;

        @Option(
                names = "--degree",
                paramLabel = "N",
                description = "Of MBACK's background, or the post-edge curve. Default: 2; less for a short scan.")
        private @Nullable Integer degree;

        @Option(
                names = "--erfc",
                negatable = true,
                description = "MBACK: fit a tail of scatter. Default: unless the scan is short.")
        private @Nullable Boolean erfc;

        @Option(
                names = "--residuals",
                completionCandidates = Residuals.class,
                paramLabel = "UNITS",
                description = "MBACK: measured (the default), or tabulated as in the paper.")
        private @Nullable String residuals;

        @Option(
                names = "--pre-degree",
                paramLabel = "N",
                description = "Conventional: of the pre-edge polynomial. Default: 1.")
        private @Nullable Integer preDegree;

        @Option(
                names = "--spline-regions",
                paramLabel = "N",
                description = "Conventional: a k^3-weighted post-edge spline of N pieces.")
        private @Nullable Integer splineRegions;

        @Option(names = "--flatten", description = "Conventional: level the result above the edge.")
        private @Nullable Boolean flatten;

        @Option(names = "--min-jump", paramLabel = "JUMP", description = "Pixels with a smaller edge jump become NaN.")
        private @Nullable Double minJump;

        @Override
        public StepSettings settings() {
            return new StepSettings()
                    .with("algorithm", algorithm)
                    .with("element", element)
                    .with("edge", edge)
                    .with("e0", e0)
                    .with("degree", degree)
                    .with("erfc", erfc)
                    .with("residuals", residuals)
                    .with("preDegree", preDegree)
                    .with("splineRegions", splineRegions)
                    .with("flatten", flatten)
                    .with("minJump", minJump)
                    .withEnds("preFrom", "preTo", "--pre-edge", pre)
                    .withEnds("postFrom", "postTo", "--post-edge", post);
        }

        static final class Algorithms extends StepOptions.Choices {
            Algorithms() {
                super("normalize", "algorithm");
            }
        }

        static final class Edges extends StepOptions.Choices {
            Edges() {
                super("normalize", "edge");
            }
        }

        static final class Residuals extends StepOptions.Choices {
            Residuals() {
                super("normalize", "residuals");
            }
        }
    }
}
