package org.csid.core.internal.base;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.csid.format.internal.v1.CsidWriter;
import org.csid.format.internal.v1.EncodedTile;

/**
 * Passes on items that arrive from many threads in the order of their numbers, so that a file's bytes do not depend
 * on timing. A thread that is too far ahead waits; the one with the next item never does, so some thread always runs.
 */
public final class InOrder<T> {
    private final long mostWaitingBytes;
    private final ToIntFunction<T> size;
    private final Consumer<T> sink;
    private final Map<Integer, T> waiting = new HashMap<>();
    private long waitingBytes;
    private int next;
    private boolean abandoned;

    public InOrder(long mostWaitingBytes, ToIntFunction<T> size, Consumer<T> sink) {
        this.mostWaitingBytes = mostWaitingBytes;
        this.size = size;
        this.sink = sink;
    }

    /** Feeds a writer. Its failures come out of {@link #put} as {@link UncheckedIOException}. */
    public static InOrder<EncodedTile> into(CsidWriter writer) {
        return new InOrder<>(Heap.share(6), EncodedTile::size, tile -> {
            try {
                writer.write(tile);
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        });
    }

    /** Does nothing once the work has been abandoned. */
    public synchronized void put(int number, T item) {
        while (!abandoned && number != next && waitingBytes + size.applyAsInt(item) > mostWaitingBytes) {
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
        }
        if (abandoned) {
            return;
        }
        waiting.put(number, item);
        waitingBytes += size.applyAsInt(item);
        for (T ready; (ready = waiting.remove(next)) != null; next++) {
            sink.accept(ready);
            waitingBytes -= size.applyAsInt(ready);
        }
        notifyAll();
    }

    public synchronized void abandon() {
        abandoned = true;
        notifyAll();
    }
}
