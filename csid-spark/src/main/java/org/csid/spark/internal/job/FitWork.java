package org.csid.spark.internal.job;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.csid.core.Dataset;
import org.csid.core.Progress;
import org.csid.core.export.OutputFile;
import org.csid.core.export.ResultFile;
import org.csid.core.result.Result;
import org.csid.core.xrf.FitSettings;
import org.csid.core.xrf.XrfFit;
import org.csid.spark.internal.store.FileListing;
import org.csid.spark.internal.store.Staging;
import org.csid.spark.internal.store.Store;

/**
 * Fits one file. What is broadcast is the model's settings and not its matrices, since those follow from each scan's
 * own sum spectrum and drift.
 */
public record FitWork(
        String extension, Broadcast<String> model, List<String> modelWarnings, Function<Dataset, Dataset> view)
        implements Work {
    public static FitWork of(
            SparkSession spark, String extension, FitSettings settings, Function<Dataset, Dataset> view) {
        // Refuses an unknown format once, and not in every task.
        resultFile(new File("maps." + extension));
        Broadcast<String> model =
                JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(settings.toJson());
        return new FitWork(extension, model, settings.warnings(), view);
    }

    @Override
    public List<FileListing.Entry> find(Store store, String pattern) throws IOException {
        return FileListing.csidFiles(store, pattern);
    }

    @Override
    public List<String> run(Staging staging, Path input, Path output, Progress progress) throws Exception {
        var warnings = new ArrayList<>(modelWarnings);
        try (Dataset file = staging.store().open(staging.store().status(input))) {
            Dataset dataset = view.call(file.with(progress));

            Result fit = XrfFit.fit(dataset, FitSettings.parse(model.value(), "The model"))
                    .result();
            warnings.addAll(fit.warnings());
            return staging.write(output, maps -> {
                resultFile(maps).write(fit.withWarnings(warnings));
                return warnings;
            });
        }
    }

    private static ResultFile resultFile(File file) {
        return new ResultFile(new OutputFile(file.toPath(), true));
    }
}
