package org.csid.core.internal.scan;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.csid.format.internal.tile.TileCursor;
import org.csid.format.internal.tile.TileStore;

/** Keeps a few cursors between queries, since their buffers cost more to make than a spectrum does to decode. */
final class CursorPool {
    private static final int MAX_IDLE = 2 * Runtime.getRuntime().availableProcessors();

    private final TileStore store;
    private final Deque<TileCursor> idle = new ArrayDeque<>();

    CursorPool(TileStore store) {
        this.store = store;
    }

    /** Runs some work with a pooled cursor, which the work must not keep. */
    void use(Consumer<TileCursor> work) {
        TileCursor cursor;
        synchronized (idle) {
            cursor = idle.pollLast();
        }
        if (cursor == null) {
            cursor = store.newCursor();
        }
        work.accept(cursor);
        cursor.forget();
        synchronized (idle) {
            if (idle.size() < MAX_IDLE) {
                idle.addLast(cursor);
            }
        }
    }
}
