package org.csid.core.internal.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.csid.core.Progress;
import org.csid.core.internal.base.Heap;
import org.csid.format.CsidException;
import org.csid.format.Scan;
import org.csid.format.internal.tile.RawTile;
import org.csid.format.internal.tile.TileGrid;

/**
 * One pass over the raw tiles of an oriented scan, on all cores.
 *
 * <p>A thread takes a strip, keeps its line files open and reads them a tile at a time, so it holds one raw tile
 * however wide the scan is. Strips are taken in order. The threads are not the ones that queries share, because they
 * wait for files and for each other.
 */
final class TilePass {
    private final OrientedScan oriented;
    private final Progress progress;
    private final TileGrid grid;
    private final int threads;
    private final int runLength;
    private final AtomicInteger nextRun = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private int tilesDone;

    TilePass(OrientedScan oriented, Progress progress, int mostThreads) {
        this.oriented = oriented;
        this.progress = progress;
        this.grid = TileGrid.of(oriented.scan());
        this.threads = Math.min(Math.min(mostThreads, grid.tiles()), threadsThatFit(oriented.scan()));
        // With fewer strips than threads, strips are cut up.
        this.runLength = Math.min(grid.across(), (grid.tiles() + threads - 1) / threads);
    }

    private static int threadsThatFit(Scan scan) {
        long values = (long) TileGrid.LANES * scan.channels();
        // The raw tile, its encoding at worst, and the encoder's words for one detector.
        long needed = values * (2L * scan.valueType().bytes() * scan.detectors().size() + 2 * Long.BYTES);
        long heap = Heap.limit();
        if (needed > heap) {
            throw new CsidException("A scan of " + scan.channels() + " channels and "
                    + scan.detectors().size() + " detectors needs a larger heap. " + Heap.advice(needed) + ".");
        }
        return (int) Math.max(1, Math.min(Integer.MAX_VALUE, heap / 3 / needed));
    }

    /**
     * Passes each tile and its number to the consumer of the thread that read it, and throws the first failure.
     *
     * @param onFailure wakes any consumer that is waiting for another
     */
    void run(Supplier<ObjIntConsumer<RawTile>> newConsumer, Runnable onFailure) {
        Runnable work = () -> {
            try {
                work(newConsumer.get());
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                onFailure.run();
            }
        };
        List<Thread> others = new ArrayList<>();
        for (int i = 1; i < threads; i++) {
            var thread = new Thread(work, "csid-convert-" + i);
            thread.setDaemon(true);
            thread.start();
            others.add(thread);
        }
        work.run();
        others.forEach(TilePass::join);
        if (failure.get() instanceof RuntimeException e) {
            throw e;
        }
        if (failure.get() instanceof Error e) {
            throw e;
        }
    }

    private void work(ObjIntConsumer<RawTile> consumer) {
        var tile = new RawTile(oriented.scan());
        for (int first; (first = nextRun.getAndAdd(runLength)) < grid.tiles(); ) {
            try (Recording.Cursor cursor = oriented.recording().new Cursor()) {
                for (int number = first; number < Math.min(first + runLength, grid.tiles()); number++) {
                    if (failure.get() != null || progress.isCancelled()) {
                        throw new CancellationException();
                    }
                    tile.reset(number);
                    oriented.fill(tile, cursor);
                    consumer.accept(tile, number);
                    count();
                }
            }
        }
    }

    private synchronized void count() {
        progress.report((double) ++tilesDone / grid.tiles());
    }

    /** Keeps waiting if interrupted, since the output must not be closed while a thread is still writing to it. */
    private static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
