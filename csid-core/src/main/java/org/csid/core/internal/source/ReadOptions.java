package org.csid.core.internal.source;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * What a reader is told beyond the file itself.
 *
 * @param datasets the paths of the datasets that the user chose, one for each detector
 * @param channelsFirst whether the channels are the slowest axis, if the user said
 * @param pixels the number of pixels in the shape that the user gave
 * @param inSeries whether the file is one of a numbered series
 * @param warnings takes whole sentences, on any thread; repeats are dropped
 */
public record ReadOptions(
        List<String> datasets,
        Optional<Boolean> channelsFirst,
        OptionalInt pixels,
        boolean inSeries,
        Consumer<String> warnings) {
    /** No options. Warnings are discarded. */
    public static final ReadOptions NONE =
            new ReadOptions(List.of(), Optional.empty(), OptionalInt.empty(), false, sentence -> {});

    public ReadOptions withChannelsFirst(boolean first) {
        return new ReadOptions(datasets, Optional.of(first), pixels, inSeries, warnings);
    }

    public ReadOptions forSeries() {
        return new ReadOptions(datasets, channelsFirst, pixels, true, warnings);
    }
}
