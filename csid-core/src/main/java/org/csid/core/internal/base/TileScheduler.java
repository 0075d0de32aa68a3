package org.csid.core.internal.base;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.csid.core.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Spreads numbered pieces of work over the cores. The caller works too and waits only for workers that have begun, so
 * a short query never queues behind a long fit, and runs can nest.
 */
public final class TileScheduler {
    private static final int WORKERS = Runtime.getRuntime().availableProcessors() - 1;
    private static final int REPORTS = 200;
    private static final int SHARES = 64;
    private static final ThreadPoolExecutor POOL = newPool();

    private TileScheduler() {}

    /**
     * Calls {@code work(state, i)} for each {@code i} below {@code count}. Each thread has a state of its own, and the
     * states are returned for merging; there is at least one. The first failure stops the rest and is thrown here.
     */
    public static <S> List<S> run(int count, Progress progress, Supplier<S> newState, ObjIntConsumer<S> work) {
        var run = new Run<>(count, progress, newState, work);
        int invited = Math.min(WORKERS, count - 1);
        for (int i = 0; i < invited; i++) {
            POOL.execute(run);
        }
        run.run();
        for (int i = 0; i < invited; i++) {
            POOL.remove(run);
        }
        return run.await();
    }

    /**
     * Like {@link #run(int, Progress, Supplier, ObjIntConsumer)}, but each state gets a fixed share of the work, in
     * order. Sums of floats then round the same way, whatever the number of cores and their timing.
     */
    public static <S> List<S> runInShares(int count, Progress progress, Supplier<S> newState, ObjIntConsumer<S> work) {
        int shares = Math.max(1, Math.min(SHARES, count));
        List<S> states = Stream.generate(newState).limit(shares).toList();
        run(shares, progress, share -> {
            for (int i = (int) ((long) count * share / shares); i < (long) count * (share + 1) / shares; i++) {
                if (progress.isCancelled()) {
                    throw new CancellationException("The work was cancelled.");
                }
                work.accept(states.get(share), i);
            }
        });
        return states;
    }

    /** For work that needs no state. */
    public static void run(int count, Progress progress, IntConsumer work) {
        run(count, progress, () -> work, IntConsumer::accept);
    }

    private static ThreadPoolExecutor newPool() {
        int size = Math.max(1, WORKERS);
        return new ThreadPoolExecutor(size, size, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
            var thread = new Thread(task, "csid-tiles");
            thread.setDaemon(true);
            return thread;
        });
    }

    private static final class Run<S> implements Runnable {
        private final int count;
        private final Progress progress;
        private final Supplier<S> newState;
        private final ObjIntConsumer<S> work;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger done = new AtomicInteger();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        private final List<S> states = new ArrayList<>();
        private final ReentrantLock lock = new ReentrantLock();
        private final Condition idle = lock.newCondition();
        private int working;

        Run(int count, Progress progress, Supplier<S> newState, ObjIntConsumer<S> work) {
            this.count = count;
            this.progress = progress;
            this.newState = newState;
            this.work = work;
        }

        @Override
        public void run() {
            locked(() -> working++);
            try {
                drain();
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                next.set(count);
            } finally {
                locked(() -> {
                    working--;
                    idle.signalAll();
                });
            }
        }

        private void drain() {
            int i = next.getAndIncrement();
            if (i >= count) {
                return;
            }
            S state = newState.get();
            locked(() -> states.add(state));
            for (int step = Math.max(1, count / REPORTS); i < count; i = next.getAndIncrement()) {
                if (progress.isCancelled()) {
                    throw new CancellationException("The work was cancelled.");
                }
                work.accept(state, i);
                int finished = done.incrementAndGet();
                if (finished % step == 0 || finished == count) {
                    // Under the lock, so that reports never run backwards.
                    locked(() -> progress.report((double) done.get() / count));
                }
            }
        }

        List<S> await() {
            locked(() -> {
                while (working > 0) {
                    idle.awaitUninterruptibly();
                }
            });
            Throwable thrown = failure.get();
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
            return states.isEmpty() ? List.of(newState.get()) : states;
        }

        private void locked(Runnable action) {
            lock.lock();
            try {
                action.run();
            } finally {
                lock.unlock();
            }
        }
    }
}
