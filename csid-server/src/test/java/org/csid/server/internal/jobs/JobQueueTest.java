package org.csid.server.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.csid.core.result.Result;
import org.csid.format.DamagedFileException;
import org.csid.server.internal.http.Problem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JobQueueTest {
    private final JobQueue queue = new JobQueue(Optional.empty(), 0, 100);

    /** Runs until it is cancelled. */
    private static final class Endless implements Task {
        final CompletableFuture<Boolean> started = new CompletableFuture<>();
        final CompletableFuture<Boolean> closed = new CompletableFuture<>();

        @Override
        public JobOutput run(JobContext progress) {
            progress.report(0.5);
            progress.report(0.25);
            progress.warn("Odd.");
            started.complete(true);
            while (!progress.isCancelled()) {
                LockSupport.parkNanos(1_000_000);
            }
            throw new CancellationException();
        }

        @Override
        public void close() {
            closed.complete(Thread.currentThread().isInterrupted());
        }
    }

    @AfterEach
    void stop() {
        queue.close();
    }

    @Test
    void aRunningJobShowsItsProgressAndIsCancelledWithoutAnInterrupt() {
        var task = new Endless();
        Job job = submit(task);
        task.started.join();
        assertThat(job.status())
                .isEqualTo(new Job.Status(JobState.RUNNING, 0.5, List.of("Odd."), Optional.empty(), Optional.empty()));

        job.cancel();
        assertThat(task.closed.join()).as("interrupted").isFalse();
        assertThat(finish(1).status().state()).isEqualTo(JobState.DONE);
        assertThat(job.status().state()).isEqualTo(JobState.CANCELLED);
    }

    @Test
    void aJobCancelledInTheQueueNeverRuns() {
        Job first = submit(new Endless());
        var task = new Endless();
        Job second = submit(task);
        assertThat(second.status().state()).isEqualTo(JobState.QUEUED);

        second.cancel();
        assertThat(task.closed).isDone();
        first.cancel();
        finish(1);
        assertThat(task.started).isNotDone();
    }

    @Test
    void aFullQueueRefuses() {
        for (int i = 0; i < JobQueue.MAX_UNFINISHED; i++) {
            submit(new Endless());
        }
        var extra = new Endless();
        assertThatThrownBy(() -> submit(extra)).isInstanceOf(Problem.class).hasMessageContaining("16 jobs");
        assertThat(extra.closed).isDone();
    }

    @Test
    void aFailureIsToldInWords() {
        Job job = submit(progress -> {
            throw new DamagedFileException("a.csid", "tile 3 fails its checksum");
        });
        finish(1);
        assertThat(job.status().state()).isEqualTo(JobState.FAILED);
        assertThat(job.status().error()).hasValue("a.csid is damaged: tile 3 fails its checksum.");
    }

    @Test
    void oldResultsMakeRoomButTheLatestStays() {
        finish(40);
        Job second = finish(40);
        Job third = finish(40);
        Job empty = finish(0);
        assertThat(queue.list()).containsExactly(second, third, empty);

        Job huge = finish(1000);
        Job last = finish(0);
        assertThat(queue.list()).containsExactly(empty, huge, last);
    }

    private Job submit(Task task) {
        return queue.submit("test", "scan", task);
    }

    /** Runs a job to its end, and so also every job before it. */
    private Job finish(long bytes) {
        Job job = submit(progress -> new JobOutput(Result.of("test"), Optional.empty(), Optional.empty(), bytes));
        while (!job.state().isFinal()) {
            LockSupport.parkNanos(1_000_000);
        }
        return job;
    }
}
