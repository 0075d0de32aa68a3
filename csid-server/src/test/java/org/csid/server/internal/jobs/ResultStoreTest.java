package org.csid.server.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.csid.core.result.Quantity;
import org.csid.core.result.Result;
import org.csid.core.result.ResultMap;
import org.csid.format.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ResultStoreTest {
    /** 80 kB. */
    private static final Values MAP =
            Values.of(IntStream.range(0, 10_000).asDoubleStream().toArray(), 100, 100);

    @TempDir
    Path folder;

    @Test
    void resultsOutlastARestartWithinTheBudget() throws IOException {
        List<String> ids;
        try (var queue = new JobQueue(ResultStore.beside(folder), 200_000)) {
            ids = List.of(finish(queue).id(), finish(queue).id(), finish(queue).id());
        }
        Path stranger = Files.writeString(folder.resolve(".csid-results/notes.npz"), "not ours");
        try (var queue = new JobQueue(ResultStore.beside(folder), 200_000)) {
            assertThat(queue.list()).extracting(Job::id).containsExactlyElementsOf(ids.subList(1, 3));
            Job.Status status = queue.list().get(0).status();
            assertThat(status.state()).isEqualTo(JobState.DONE);
            assertThat(status.warnings()).containsExactly("Odd.");
            Result result = status.output().orElseThrow().result();
            assertThat(result.map("Fe_K").values()).isEqualTo(MAP);
            assertThat(result.map("Fe_K").uncertainty()).isEmpty();
            assertThat(result.toJson()).isEqualTo("[2]");
        }
        assertThat(stranger.resolveSibling(ids.get(0) + ".npz")).doesNotExist();
        assertThat(stranger).exists();
    }

    /** A file in a folder's place stands for a read-only folder, which would not stop root. */
    @Test
    void resultsGoElsewhereIfTheyMust() throws IOException {
        Path blocked = Files.createFile(folder.resolve("blocked")).resolve("results");
        Job job;
        try (var queue = new JobQueue(new ResultStore(List.of(blocked, folder.resolve("cache"))), 0)) {
            job = finish(queue);
        }
        assertThat(folder.resolve("cache").resolve(job.id() + ".npz")).exists();
        try (var queue = new JobQueue(ResultStore.in(blocked), 0)) {
            job = finish(queue);
        }
        Job.Status status = job.status();
        assertThat(status.output().orElseThrow().result().map("Fe_K").values()).isEqualTo(MAP);
        assertThat(status.warnings()).anyMatch(warning -> warning.contains("until the server stops"));
    }

    @Test
    void aDamagedResultIsNeverServed() throws IOException {
        Job job;
        try (var queue = new JobQueue(ResultStore.in(folder), 0)) {
            job = finish(queue);
        }
        Path file = folder.resolve(job.id() + ".npz");
        byte[] bytes = Files.readAllBytes(file);
        bytes[30_000] ^= 1;
        Files.write(file, bytes);
        assertThatThrownBy(() ->
                        job.status().output().orElseThrow().result().map("Fe_K").values())
                .hasMessageContaining("checksum");
    }

    private static Job finish(JobQueue queue) {
        Job job = queue.submit("fit", "scan", progress -> {
            progress.warn("Odd.");
            return JobOutput.of(
                    Result.of("fit")
                            .withMaps(List.of(ResultMap.of("areas", Quantity.of("Fe_K", "", MAP))))
                            .withReport(() -> "[1]", () -> "[2]"),
                    Optional.empty());
        });
        // Two milliseconds at least, so that the jobs' times differ.
        do {
            LockSupport.parkNanos(2_000_000);
        } while (!job.state().isFinal());
        return job;
    }
}
