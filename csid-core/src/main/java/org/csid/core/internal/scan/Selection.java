package org.csid.core.internal.scan;

import java.util.BitSet;
import java.util.Optional;
import org.csid.core.Region;
import org.csid.format.Rectangle;
import org.csid.format.internal.tile.TileGrid;
import org.csid.format.internal.tile.TileStore;
import org.jspecify.annotations.Nullable;

/** The measured pixels that a region covers, tile by tile. */
public final class Selection {
    private final TileStore store;
    private final Rectangle box;
    private final @Nullable BitSet mask;
    private final int firstTile;
    private final int across;
    private final int down;

    /** The box lies within the scan and holds every covered pixel. Without a mask, all of it is covered. */
    private Selection(TileStore store, Rectangle box, @Nullable BitSet mask) {
        this.store = store;
        this.box = box;
        this.mask = mask;
        TileGrid grid = store.grid();
        firstTile = grid.tileAt(box.x(), box.y());
        int lastTile = grid.tileAt(box.x() + box.width() - 1, box.y() + box.height() - 1);
        across = lastTile % grid.across() - firstTile % grid.across() + 1;
        down = lastTile / grid.across() - firstTile / grid.across() + 1;
    }

    /** Refuses a region that does not fit the scan. */
    public static Selection of(TileStore store, Region region) {
        Optional<Rectangle> rectangle = region.asRectangle(store.scan());
        if (rectangle.isPresent()) {
            return new Selection(store, rectangle.get(), null);
        }
        BitSet mask = region.toMask(store.scan());
        int columns = store.scan().columns();
        int top = Math.max(0, mask.nextSetBit(0)) / columns;
        int bottom = Math.max(0, mask.length() - 1) / columns;
        return new Selection(store, new Rectangle(0, top, columns, bottom - top + 1), mask);
    }

    static Selection of(TileStore store, Rectangle area) {
        return new Selection(
                store, area.requireWithin(store.scan().rows(), store.scan().columns()), null);
    }

    public boolean isWholeScan() {
        return mask == null && box.pixels() == store.scan().pixels();
    }

    /** How many tiles the region may touch. */
    public int tiles() {
        return across * down;
    }

    /** How many strips those tiles lie in. */
    int strips() {
        return down;
    }

    /** The number in the scan of the {@code i}-th of those tiles. */
    public int tile(int i) {
        return firstTile + i / across * store.grid().across() + i % across;
    }

    /** The selected pixels of a tile, by its number in the scan. */
    public BitSet pixels(int tile) {
        Rectangle bounds = store.grid().bounds(tile);
        int left = Math.max(bounds.x(), box.x());
        int width = Math.min(bounds.x() + bounds.width(), box.x() + box.width()) - left;
        int bottom = Math.min(bounds.y() + bounds.height(), box.y() + box.height());
        var pixels = new BitSet(TileGrid.LANES);
        for (int y = Math.max(bounds.y(), box.y()); y < bottom; y++) {
            int first = bounds.pixelAt(left, y);
            if (mask == null) {
                pixels.set(first, first + width);
            } else {
                for (int i = 0; i < width; i++) {
                    pixels.set(first + i, mask.get(y * store.scan().columns() + left + i));
                }
            }
        }
        pixels.andNot(store.missing(tile));
        return pixels;
    }

    /** How many pixels are selected. */
    public int count() {
        int count = 0;
        for (int i = 0; i < tiles(); i++) {
            count += pixels(tile(i)).cardinality();
        }
        return count;
    }
}
