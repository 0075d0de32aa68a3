package org.csid.server.internal.jobs;

/** The work of a job. It is run at most once, and closed whether it ran or not. */
public interface Task extends AutoCloseable {
    /** Stops with a {@link java.util.concurrent.CancellationException} once the job is cancelled. */
    JobOutput run(JobContext job);

    @Override
    default void close() {}
}
