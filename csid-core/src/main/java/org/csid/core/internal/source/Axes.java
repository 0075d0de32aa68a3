package org.csid.core.internal.source;

import java.io.IOException;
import java.util.Arrays;
import org.csid.core.Setting;

/** Which axis of an array has which meaning; {@link #NONE} for one that it lacks. Any other axis has length 1. */
public record Axes(int row, int column, int detector, int channel) {
    public static final int NONE = -1;

    /** If the middle axis is longer than this, the array is a whole map and not a line with several detectors. */
    private static final int MAX_DETECTORS_IN_A_LINE = 16;

    /** The meaning of the axes of an array that says nothing about them. */
    public static Axes guess(int[] shape, ReadOptions options) throws IOException {
        boolean channelsFirst = options.channelsFirst().orElse(false);
        if (shape.length == 1) {
            return new Axes(NONE, NONE, NONE, 0);
        }
        if (shape.length == 2) {
            return channelsFirst ? new Axes(NONE, 1, NONE, 0) : new Axes(NONE, 0, NONE, 1);
        }
        if (shape.length == 3) {
            return channelsFirst ? new Axes(1, 2, NONE, 0) : channelsLast(shape, options);
        }
        if (shape.length == 4 && !channelsFirst) {
            return new Axes(0, 1, 2, 3);
        }
        throw new IOException("an array of shape " + Arrays.toString(shape)
                + " is not a map; with four axes they must be rows, columns, detectors and channels");
    }

    private static Axes channelsLast(int[] shape, ReadOptions options) throws IOException {
        boolean usualChannelCount = shape[2] >= 256 && Integer.bitCount(shape[2]) == 1;
        if (options.channelsFirst().isEmpty() && shape[0] > shape[2] && !usualChannelCount) {
            throw new IOException("in an array of shape " + Arrays.toString(shape)
                    + " the channels could be either end. Say which with " + Setting.CHANNEL_AXIS + " first or last");
        }
        boolean listOfPoints = options.inSeries()
                ? shape[0] > 1 && shape[1] <= MAX_DETECTORS_IN_A_LINE
                : options.pixels().orElse(0) == shape[0];
        return listOfPoints ? new Axes(NONE, 0, 1, 2) : new Axes(0, 1, NONE, 2);
    }

    /** The length of an axis, which is 1 if the array lacks it. */
    public static int length(int[] shape, int axis) {
        return axis == NONE ? 1 : shape[axis];
    }
}
