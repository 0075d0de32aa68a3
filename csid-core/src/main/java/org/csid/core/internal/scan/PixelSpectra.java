package org.csid.core.internal.scan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.csid.core.Pixel;
import org.csid.core.internal.base.TileScheduler;
import org.csid.format.BadRequestException;
import org.csid.format.Rectangle;
import org.csid.format.Values;

/** The spectra of single pixels. */
public final class PixelSpectra {
    private static final int MAX_VALUES = 1 << 30;
    private static final int BLOCK_BUFFER_BYTES = 16 << 20;

    private PixelSpectra() {}

    public static Values one(ScanView view, int x, int y) {
        int tile = view.tileAt(x, y);
        long[] words = new long[view.scan().channels()];
        view.newCursor().readSpectra(tile, new int[] {view.grid().bounds(tile).pixelAt(x, y)}, new long[][] {words});
        return Values.wrap(view.valueType(), words);
    }

    public static Values many(ScanView view, List<Pixel> pixels) {
        int channels = view.scan().channels();
        SpectraBuffer answer = allocate(view, pixels.size());
        Pixel[] wanted = pixels.toArray(new Pixel[0]);
        var byTile = new TreeMap<Integer, List<Integer>>();
        for (int i = 0; i < wanted.length; i++) {
            byTile.computeIfAbsent(view.tileAt(wanted[i].x(), wanted[i].y()), tile -> new ArrayList<>())
                    .add(i);
        }
        var groups = new ArrayList<>(byTile.entrySet());
        TileScheduler.run(groups.size(), view.progress(), view::newCursor, (cursor, g) -> {
            int tile = groups.get(g).getKey();
            List<Integer> places = groups.get(g).getValue();
            Rectangle bounds = view.grid().bounds(tile);
            int[] inTile = new int[places.size()];
            Arrays.setAll(inTile, i -> bounds.pixelAt(wanted[places.get(i)].x(), wanted[places.get(i)].y()));
            if (ViewCursor.areFew(inTile.length)) {
                long[][] spectra = new long[inTile.length][channels];
                cursor.readSpectra(tile, inTile, spectra);
                for (int i = 0; i < inTile.length; i++) {
                    answer.put(places.get(i) * channels, spectra[i]);
                }
            } else {
                ByteBuffer all = cursor.readSpectra(tile, 0, bounds.pixels());
                for (int i = 0; i < inTile.length; i++) {
                    answer.put(places.get(i) * channels, all, inTile[i] * channels, channels);
                }
            }
        });
        return answer.toValues(wanted.length, channels);
    }

    public static Values block(ScanView view, Rectangle area) {
        area.requireWithin(view.scan().rows(), view.scan().columns());
        int channels = view.scan().channels();
        SpectraBuffer answer = allocate(view, area.pixels());
        int bytes = view.valueType().bytes();
        try {
            CubeStream.write(
                    view,
                    area,
                    BLOCK_BUFFER_BYTES,
                    (x, y, spectra) ->
                            answer.put(area.pixelAt(x, y) * channels, spectra, 0, spectra.remaining() / bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return answer.toValues(area.height(), area.width(), channels);
    }

    private static SpectraBuffer allocate(ScanView view, int pixels) {
        int channels = view.scan().channels();
        if ((long) pixels * channels > MAX_VALUES) {
            throw new BadRequestException(pixels + " spectra are too many for one array; ask for at most "
                    + MAX_VALUES / channels + " at a time.");
        }
        return new SpectraBuffer(view.valueType(), pixels * channels, SpectraBuffer.MAX_BYTES);
    }
}
