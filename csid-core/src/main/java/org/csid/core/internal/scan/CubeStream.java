package org.csid.core.internal.scan;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.csid.core.internal.base.Heap;
import org.csid.core.internal.base.TileScheduler;
import org.csid.format.Rectangle;
import org.csid.format.internal.tile.TileGrid;

/**
 * Gives the spectra of a rectangle in row order, in bounded memory. Where a whole strip does not fit, it is decoded
 * several times, a few rows each time.
 */
public final class CubeStream {
    /** Receives whole spectra from one row, little-endian. The buffer is valid only during the call. */
    public interface Sink {
        void accept(int x, int y, ByteBuffer spectra) throws IOException;
    }

    /** The most that one stream holds decoded. */
    public static final long BUFFER_BYTES = Math.min(128 << 20, Heap.share(8));

    private final ScanView view;
    private final TileGrid grid;
    private final int spectrumBytes;

    private CubeStream(ScanView view) {
        this.view = view;
        grid = view.grid();
        spectrumBytes = view.scan().channels() * view.valueType().bytes();
    }

    public static void write(ScanView view, Rectangle area, long bufferBytes, Sink sink) throws IOException {
        area.requireWithin(view.scan().rows(), view.scan().columns());
        new CubeStream(view).write(area, bufferBytes, sink);
    }

    private void write(Rectangle area, long bufferBytes, Sink sink) throws IOException {
        int fits = (int) Math.max(1, bufferBytes / spectrumBytes);
        int width = Math.min(area.width(), fits);
        int height = Math.min(Math.min(area.height(), grid.tileHeight()), fits / width);
        byte[] buffer = new byte[width * height * spectrumBytes];
        int right = area.x() + area.width();
        int bottom = area.y() + area.height();
        for (int y = area.y(); y < bottom; ) {
            int rows = Math.min(Math.min(height, bottom - y), grid.tileHeight() - y % grid.tileHeight());
            for (int x = area.x(); x < right; x += width) {
                var piece = new Rectangle(x, y, Math.min(width, right - x), rows);
                fill(piece, buffer);
                int rowBytes = piece.width() * spectrumBytes;
                for (int row = 0; row < rows; row++) {
                    var spectra =
                            ByteBuffer.wrap(buffer, row * rowBytes, rowBytes).slice();
                    sink.accept(x, y + row, spectra.order(ByteOrder.LITTLE_ENDIAN));
                }
            }
            y += rows;
            view.progress().report((double) (y - area.y()) / area.height());
        }
    }

    /** Decodes a piece of one strip into a buffer, row by row. */
    private void fill(Rectangle piece, byte[] buffer) {
        int firstTile = grid.tileAt(piece.x(), piece.y());
        int tiles = grid.tileAt(piece.x() + piece.width() - 1, piece.y()) - firstTile + 1;
        TileScheduler.run(tiles, view.silent(), view::newCursor, (cursor, i) -> {
            Rectangle tile = grid.bounds(firstTile + i);
            int left = Math.max(tile.x(), piece.x());
            int width = Math.min(tile.x() + tile.width(), piece.x() + piece.width()) - left;
            int first = tile.pixelAt(left, piece.y());
            ByteBuffer decoded =
                    cursor.readSpectra(firstTile + i, first, first + (piece.height() - 1) * tile.width() + width);
            for (int row = 0; row < piece.height(); row++) {
                int to = piece.pixelAt(left, piece.y() + row) * spectrumBytes;
                decoded.get(row * tile.width() * spectrumBytes, buffer, to, width * spectrumBytes);
            }
        });
    }
}
