package org.csid.spark.internal.job;

import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Row;
import org.csid.core.Progress;
import org.csid.spark.internal.store.Staging;
import org.csid.spark.internal.store.Store;

/**
 * One attempt at one scan, given as its input and output paths.
 *
 * @param attempts after how many failures of one task Spark would abort the whole job
 */
record ScanTask(Store store, Work work, int attempts) implements Function<String[], Row> {
    @Override
    public Row call(String[] paths) {
        TaskContext context = TaskContext.get();
        var output = new Path(paths[1]);
        try (var staging = new Staging(store)) {
            if (store.system(output).exists(output)) {
                return store.status(output).isFile()
                        ? Outcome.KEPT.row(paths[0], paths[1], "")
                        : Outcome.FAILED.row(paths[0], paths[1], "A folder has the output's name.");
            }
            // A scan that kills its executor cannot report its failure, so the last attempt reports it without trying
            // again.
            if (context.attemptNumber() >= Math.max(1, attempts - 1)) {
                String message = context.attemptNumber() + " attempts at it died. See the executors' logs.";
                return Outcome.FAILED.row(paths[0], paths[1], message);
            }
            List<String> warnings = work.run(staging, new Path(paths[0]), output, untilKilled(context));
            return Outcome.WRITTEN.row(paths[0], paths[1], String.join(" ", warnings));
        } catch (Exception | OutOfMemoryError e) {
            context.killTaskIfInterrupted();
            return Outcome.FAILED.row(paths[0], paths[1], Outcome.describe(e));
        }
    }

    private static Progress untilKilled(TaskContext context) {
        return new Progress() {
            @Override
            public void report(double fraction) {}

            @Override
            public boolean isCancelled() {
                return context.isInterrupted();
            }
        };
    }
}
