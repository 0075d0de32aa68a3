package org.csid.format.internal.tile;

import java.io.Serializable;
import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.csid.format.internal.kernel.RowKernels;

/** How a scan is cut into tiles. A strip is one row of tiles; tiles are numbered strip by strip. */
public record TileGrid(int rows, int columns, int tileHeight, int tileWidth) implements Serializable {
    /** The most pixels in a tile. */
    public static final int LANES = RowKernels.LANES;

    private static final int SIDE = 16;

    /** Square tiles, unless the scan is too low or too narrow to fill them. */
    public static TileGrid of(Scan scan) {
        int height = Math.min(scan.rows(), SIDE);
        int width = Math.min(scan.columns(), LANES / height);
        return new TileGrid(scan.rows(), scan.columns(), height, width);
    }

    public int across() {
        return (columns + tileWidth - 1) / tileWidth;
    }

    public int down() {
        return (rows + tileHeight - 1) / tileHeight;
    }

    public int tiles() {
        return across() * down();
    }

    public Rectangle bounds(int tile) {
        int x = tile % across() * tileWidth;
        int y = tile / across() * tileHeight;
        return new Rectangle(x, y, Math.min(tileWidth, columns - x), Math.min(tileHeight, rows - y));
    }

    public int tileAt(int x, int y) {
        return y / tileHeight * across() + x / tileWidth;
    }

    /** A tile as error messages name it. */
    public String describe(int tile) {
        Rectangle bounds = bounds(tile);
        return "tile " + tile + " (x " + bounds.x() + ":" + (bounds.x() + bounds.width()) + ", y " + bounds.y() + ":"
                + (bounds.y() + bounds.height()) + ")";
    }

    /** Copies the pixels that two rectangles of a scan share. The arrays are of one primitive type. */
    public static void copy(Object from, Rectangle fromArea, Object to, Rectangle toArea) {
        int left = Math.max(fromArea.x(), toArea.x());
        int width = Math.min(fromArea.x() + fromArea.width(), toArea.x() + toArea.width()) - left;
        int bottom = Math.min(fromArea.y() + fromArea.height(), toArea.y() + toArea.height());
        for (int y = Math.max(fromArea.y(), toArea.y()); y < bottom; y++) {
            System.arraycopy(from, fromArea.pixelAt(left, y), to, toArea.pixelAt(left, y), width);
        }
    }

    /** The pixels of one row of tiles. */
    public Rectangle strip(int strip) {
        int y = strip * tileHeight;
        return new Rectangle(0, y, columns, Math.min(tileHeight, rows - y));
    }

    /** The number in the scan, row by row, of one of a tile's pixels. */
    public int scanPixel(Rectangle tile, int pixel) {
        return tile.rowOf(pixel) * columns + tile.columnOf(pixel);
    }
}
