package org.csid.tools.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The part of the axis that a global fit or a decomposition uses, as a picocli mixin. */
final class AxisRangeOptions {
    @Option(names = "--range", paramLabel = "LOW:HIGH", description = "The part of the axis to use. Default: all.")
    private @Nullable String range;

    @Nullable
    String text() {
        return range;
    }
}
