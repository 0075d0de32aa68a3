package org.csid.tools.internal.cli;

import java.util.Objects;
import java.util.stream.Stream;
import org.csid.core.ChannelRange;
import org.csid.core.Dataset;
import org.csid.core.xrf.EmissionLines;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that pick a window of channels, as a picocli mixin. */
final class WindowOptions {
    @Option(names = "--channels", paramLabel = "A:B", description = "Channels A up to but without B.")
    private @Nullable String channels;

    @Option(
            names = "--energy",
            paramLabel = "LOW:HIGH",
            description = "The channels in this window, in the axis's unit (keV for XRF).")
    private @Nullable String energy;

    @Option(names = "--line", paramLabel = "NAME", description = "The channels of an X-ray line, such as Fe_Ka.")
    private @Nullable String line;

    boolean isGiven() {
        return channels != null || energy != null || line != null;
    }

    /** The window, or else all channels. */
    ChannelRange in(Dataset dataset) {
        if (Stream.of(channels, energy, line).filter(Objects::nonNull).count() > 1) {
            throw new BadRequestException("Give only one of --channels, --energy and --line.");
        } else if (line != null) {
            return EmissionLines.channels(dataset, line);
        } else if (energy != null) {
            double[] window = NumberLists.interval("--energy", energy);
            return dataset.channelsBetween(window[0], window[1]);
        }
        return channels == null ? new ChannelRange(0, dataset.scan().channels()) : ChannelRange.parse(channels);
    }
}
