package org.csid.core.internal.scan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import org.csid.core.ChannelRange;
import org.csid.core.Setting;
import org.csid.core.internal.base.TileScheduler;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;
import org.csid.format.Rectangle;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.csid.format.internal.tile.Sums;
import org.csid.format.internal.tile.TileGrid;

/**
 * Images with one number a pixel: windows of channels, the total counts and the planes. Each covers an area within the
 * scan, and reads no tile or strip outside it.
 */
public final class Images {
    private Images() {}

    public static Values window(ScanView view, ChannelRange channels, Rectangle area) {
        Selection tiles = Selection.of(view.store(), area);
        channels.requireWithin(view.scan());
        long[] image = new long[area.pixels()];
        record State(ViewCursor cursor, long[] words) {}
        TileScheduler.run(
                tiles.tiles(),
                view.progress(),
                () -> new State(view.newCursor(), new long[TileGrid.LANES]),
                (state, i) -> {
                    state.cursor.readWindow(tiles.tile(i), channels, state.words);
                    TileGrid.copy(state.words, view.grid().bounds(tiles.tile(i)), image, area);
                });
        return Values.wrap(Sums.typeFor(view.termType()), image, area.height(), area.width());
    }

    public static Values totalCounts(ScanView view, Rectangle area) {
        var inexact = new AtomicBoolean();
        long[] image = fromStrips(
                view,
                area,
                strip -> view.newCursor().readTotals(strip).orElseGet(() -> {
                    inexact.set(true);
                    return new long[view.grid().strip(strip).pixels()];
                }));
        return inexact.get()
                ? window(view, new ChannelRange(0, view.scan().channels()), area)
                : Values.wrap(Sums.typeFor(view.termType()), image, area.height(), area.width());
    }

    public static Values plane(ScanView view, String name, Rectangle area) {
        int plane = view.scan().planes().indexOf(view.scan().plane(name));
        long[] image = fromStrips(view, area, strip -> view.store().readPlane(plane, strip));
        return Values.wrap(ValueType.FLOAT64, image, area.height(), area.width());
    }

    /** 1 where a pixel was measured, and 0 where not. */
    public static Values measured(ScanView view, Rectangle area) {
        Selection tiles = Selection.of(view.store(), area);
        long[] image = new long[area.pixels()];
        long[] words = new long[TileGrid.LANES];
        for (int i = 0; i < tiles.tiles(); i++) {
            BitSet pixels = tiles.pixels(tiles.tile(i));
            Arrays.setAll(words, pixel -> pixels.get(pixel) ? 1 : 0);
            TileGrid.copy(words, view.grid().bounds(tiles.tile(i)), image, area);
        }
        return Values.wrap(ValueType.UINT8, image, area.height(), area.width());
    }

    public static ChannelRange channelsBetween(ScanView view, double low, double high) {
        Axis axis = view.axis();
        if (!axis.isCalibrated()) {
            throw new BadRequestException(view.store().name()
                    + " has no calibration. Ask for channels, or convert it with " + Setting.CALIBRATION + ".");
        }
        int channels = view.scan().channels();
        // Some slack, so that rounding cannot exclude a channel whose centre lies exactly on a bound.
        double slack = 1e-9 * Math.abs(axis.at(channels - 1) - axis.at(0)) / channels;
        int first = -1;
        int last = -1;
        for (int channel = 0; channel < channels; channel++) {
            if (axis.at(channel) >= low - slack && axis.at(channel) <= high + slack) {
                if (first >= 0 && last != channel - 1) {
                    throw new BadRequestException("The axis passes through " + low + ":" + high
                            + " more than once. Ask for channels instead.");
                }
                first = first < 0 ? channel : first;
                last = channel;
            }
        }
        if (first < 0) {
            throw new BadRequestException("No channel lies from " + low + " to " + high + ": the axis runs from "
                    + (float) axis.at(0) + " to " + ((float) axis.at(channels - 1) + " " + axis.unit()).strip() + ".");
        }
        return new ChannelRange(first, last + 1);
    }

    private static long[] fromStrips(ScanView view, Rectangle area, IntFunction<long[]> strips) {
        int count = Selection.of(view.store(), area).strips();
        long[] image = new long[area.pixels()];
        int first = area.y() / view.grid().tileHeight();
        TileScheduler.run(
                count,
                view.silent(),
                i -> TileGrid.copy(strips.apply(first + i), view.grid().strip(first + i), image, area));
        return image;
    }
}
