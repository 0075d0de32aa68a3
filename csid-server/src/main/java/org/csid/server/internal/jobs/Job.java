package org.csid.server.internal.jobs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.csid.core.result.ResultMap;
import org.csid.format.CsidException;
import org.csid.server.internal.http.Problem;
import org.jspecify.annotations.Nullable;

/** One run of a task, which any thread may watch or cancel. */
public final class Job implements JobContext {
    private static final int MAX_WARNINGS = 100;

    private final String id;
    private final String kind;
    private final String dataset;
    private final Task task;
    private final List<String> warnings = new ArrayList<>();
    private volatile JobState state = JobState.QUEUED;
    private Optional<ResultStore> store = Optional.empty();
    private double progress;
    private @Nullable JobOutput result;
    private @Nullable String error;

    /** A job at one moment. */
    public record Status(
            JobState state,
            double progress,
            List<String> warnings,
            Optional<JobOutput> output,
            Optional<String> error) {}

    Job(String kind, String dataset, Task task) {
        this(UUID.randomUUID().toString(), kind, dataset, task);
    }

    private Job(String id, String kind, String dataset, Task task) {
        this.id = id;
        this.kind = kind;
        this.dataset = dataset;
        this.task = task;
    }

    /** A job that an earlier server finished. */
    static Job restored(SavedJob saved) {
        SavedJob.Label label = saved.label();
        var job = new Job(label.id(), label.kind(), label.dataset(), progress -> saved.output());
        label.warnings().forEach(job::warn);
        job.run(Optional.empty());
        return job;
    }

    public String id() {
        return id;
    }

    /** The method, such as {@code fit}. */
    public String kind() {
        return kind;
    }

    /** The id of the dataset. */
    public String dataset() {
        return dataset;
    }

    public synchronized Status status() {
        return new Status(
                state, progress, List.copyOf(warnings), Optional.ofNullable(result), Optional.ofNullable(error));
    }

    /** Takes effect at once, though running work stops only at its next tile. A job that has ended stays as it is. */
    public synchronized void cancel() {
        if (state == JobState.QUEUED) {
            task.close();
        }
        if (!state.isFinal()) {
            state = JobState.CANCELLED;
        }
    }

    /** Threads report out of order; the progress shown never goes back. */
    @Override
    public synchronized void report(double fraction) {
        if (state == JobState.RUNNING && fraction > progress) {
            progress = Math.min(fraction, 1);
        }
    }

    @Override
    public boolean isCancelled() {
        return state == JobState.CANCELLED;
    }

    @Override
    public synchronized void warn(String warning) {
        if (warnings.size() < MAX_WARNINGS && !warnings.contains(warning)) {
            warnings.add(warning);
        }
    }

    @Override
    public Path cubeFile() {
        return store.flatMap(results -> results.cubeFile(id))
                .orElseThrow(() -> new CsidException("The server has no folder in which it can write a cube."));
    }

    JobState state() {
        return state;
    }

    void run(Optional<ResultStore> results) {
        store = results;
        if (!advance(JobState.QUEUED, JobState.RUNNING)) {
            return;
        }
        try (task) {
            succeed(task.run(this));
        } catch (RuntimeException | Error e) {
            fail(e);
        }
    }

    /** Moves the result of a job that is done from memory to disk. It is served meanwhile. */
    void save(ResultStore results) {
        Status done = status();
        if (done.output().isEmpty()) {
            return;
        }
        JobOutput outcome = done.output().get();
        var label = new SavedJob.Label(
                id,
                kind,
                dataset,
                done.warnings(),
                outcome.result().maps().stream().map(ResultMap::name).toList(),
                System.currentTimeMillis());
        try {
            keep(results.save(label, outcome));
        } catch (CsidException e) {
            warn(String.valueOf(e.getMessage()));
        }
    }

    private synchronized void keep(SavedJob saved) {
        result = saved.output();
    }

    private synchronized void succeed(JobOutput outcome) {
        if (advance(JobState.RUNNING, JobState.DONE)) {
            outcome.result().warnings().forEach(this::warn);
            result = outcome;
            progress = 1;
        } else {
            outcome.discard();
        }
    }

    private synchronized void fail(Throwable cause) {
        if (advance(JobState.RUNNING, JobState.FAILED)) {
            error = Problem.of(cause).detail();
        }
    }

    private synchronized boolean advance(JobState from, JobState to) {
        if (state != from) {
            return false;
        }
        state = to;
        return true;
    }
}
