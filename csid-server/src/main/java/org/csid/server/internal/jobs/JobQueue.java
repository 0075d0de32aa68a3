package org.csid.server.internal.jobs;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.csid.server.internal.http.Problem;

/** Runs jobs one at a time, since each uses every core, and keeps the latest results. */
public final class JobQueue implements AutoCloseable {
    static final int MAX_UNFINISHED = 16;
    static final int MAX_FINISHED = 100;
    private static final int STOP_SECONDS = 10;

    private final Optional<ResultStore> store;
    private final long diskBudget;
    private final long memoryBudget;
    private final Map<String, Job> jobs = new LinkedHashMap<>();
    private final ThreadPoolExecutor runner = new ThreadPoolExecutor(
            1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), new DefaultThreadFactory("csid-job", true));

    private final ExecutorService saver =
            Executors.newSingleThreadExecutor(new DefaultThreadFactory("csid-save", true));

    /** Held while a result is being saved, so that no more than two wait in memory. */
    private final Semaphore saving = new Semaphore(1);

    /** The jobs whose results are being saved, and so do not count against a budget yet. */
    private final Set<Job> unsaved = new HashSet<>();

    private record Turn(JobQueue queue, Job job) implements Runnable {
        @Override
        public void run() {
            queue.run(job);
        }
    }

    /** A queue that saves nothing. */
    public JobQueue() {
        this(Optional.empty(), 0, Runtime.getRuntime().maxMemory() / 4);
    }

    /** Starts with the jobs in the store. Results that cannot be saved stay in memory, up to a quarter of the heap. */
    public JobQueue(ResultStore store, long diskBudget) {
        this(Optional.of(store), diskBudget, Runtime.getRuntime().maxMemory() / 4);
    }

    JobQueue(Optional<ResultStore> store, long diskBudget, long memoryBudget) {
        this.store = store;
        this.diskBudget = diskBudget;
        this.memoryBudget = memoryBudget;
        for (SavedJob saved : store.map(ResultStore::list).orElse(List.of())) {
            jobs.put(saved.label().id(), Job.restored(saved));
        }
        dropOldest();
    }

    /** Takes ownership of the task, and closes it even if it is refused. */
    public synchronized Job submit(String kind, String dataset, Task task) {
        if (runner.isShutdown()) {
            task.close();
            throw Problem.overloaded(HttpResponseStatus.SERVICE_UNAVAILABLE, "The server is stopping.");
        }
        if (jobs.values().stream().filter(job -> !job.state().isFinal()).count() >= MAX_UNFINISHED) {
            task.close();
            throw Problem.overloaded(
                    HttpResponseStatus.TOO_MANY_REQUESTS, MAX_UNFINISHED + " jobs are queued or running already.");
        }
        dropOldest();
        var job = new Job(kind, dataset, task);
        jobs.put(job.id(), job);
        store.ifPresent(results -> unsaved.add(job));
        // Jobs that were cancelled behind a long one would otherwise pile up until it ends.
        runner.getQueue().removeIf(waiting -> waiting instanceof Turn turn && turn.job.isCancelled());
        unsaved.removeIf(Job::isCancelled);
        runner.execute(new Turn(this, job));
        return job;
    }

    public synchronized Optional<Job> find(String id) {
        return Optional.ofNullable(jobs.get(id));
    }

    /** Oldest first. */
    public synchronized List<Job> list() {
        return List.copyOf(jobs.values());
    }

    /** Cancels what is unfinished, and waits until what is done has been saved. */
    @Override
    public void close() {
        synchronized (this) {
            jobs.values().forEach(Job::cancel);
            runner.shutdown();
        }
        try {
            runner.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
            saver.shutdown();
            saver.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Neither the client nor the next job waits for the disk. */
    private void run(Job job) {
        job.run(store);
        if (store.isEmpty()) {
            dropOldest();
            return;
        }
        saving.acquireUninterruptibly();
        saver.execute(() -> {
            try {
                job.save(store.get());
            } finally {
                saving.release();
                settle(job);
            }
        });
    }

    private synchronized void settle(Job job) {
        unsaved.remove(job);
        dropOldest();
    }

    /** The newest result is kept whatever its size, or nobody could fetch it. */
    private synchronized void dropOldest() {
        List<Job> finished = jobs.values().stream()
                .filter(job -> job.state().isFinal() && !(job.state() == JobState.DONE && unsaved.contains(job)))
                .toList();
        long newerOnDisk = 0;
        long newerInMemory = 0;
        for (int age = 0; age < finished.size(); age++) {
            Job job = finished.get(finished.size() - 1 - age);
            Optional<JobOutput> result = job.status().output();
            long bytes = result.map(JobOutput::bytes).orElse(0L);
            boolean isNewest = newerOnDisk + newerInMemory == 0;
            boolean isSaved = result.flatMap(JobOutput::archive).isPresent();
            newerOnDisk += isSaved ? bytes : 0;
            newerInMemory += isSaved ? 0 : bytes;
            boolean overBudget = isSaved ? newerOnDisk > diskBudget : newerInMemory > memoryBudget;
            if (age >= MAX_FINISHED || (bytes > 0 && overBudget && !isNewest)) {
                jobs.remove(job.id());
                result.ifPresent(JobOutput::discard);
            }
        }
    }
}
