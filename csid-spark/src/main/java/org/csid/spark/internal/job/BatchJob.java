package org.csid.spark.internal.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.csid.format.CsidException;
import org.csid.spark.internal.store.FileListing;
import org.csid.spark.internal.store.Store;

/** The driver's part of a job: it finds the scans, names their outputs and gathers the report. */
public final class BatchJob {
    private static final int SPARKS_DEFAULT_ATTEMPTS = 4;

    private BatchJob() {}

    public static Dataset<Row> run(SparkSession spark, List<String> patterns, String folder, Work work) {
        Store store = Store.of(spark);
        Path outputs = makeFolder(store, folder);
        var report = new ArrayList<Row>();
        var inputsByOutput = new TreeMap<String, Set<String>>();
        for (String pattern : patterns) {
            try {
                List<FileListing.Entry> scans = work.find(store, pattern);
                if (scans.isEmpty()) {
                    report.add(Outcome.FAILED.row(pattern, "", "There is no scan there."));
                }
                for (FileListing.Entry scan : scans) {
                    String output = Store.resolve(outputs, stem(scan) + "." + work.extension())
                            .toString();
                    inputsByOutput
                            .computeIfAbsent(output, key -> new TreeSet<>())
                            .add(scan.status().getPath().toString());
                }
            } catch (IOException | IllegalArgumentException e) {
                report.add(Outcome.FAILED.row(pattern, "", Outcome.describe(e)));
            }
        }
        var tasks = new ArrayList<String[]>();
        inputsByOutput.forEach((output, inputs) -> {
            for (String input : inputs) {
                if (inputs.size() == 1) {
                    tasks.add(new String[] {input, output});
                } else {
                    report.add(Outcome.FAILED.row(input, output, inputs.size() + " scans would share this output."));
                }
            }
        });
        var context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        int attempts = context.getConf().getInt("spark.task.maxFailures", SPARKS_DEFAULT_ATTEMPTS);
        report.addAll(context.parallelize(tasks, Math.max(1, tasks.size()))
                .map(new ScanTask(store, work, attempts))
                .collect());
        report.sort(Comparator.comparing(row -> row.getString(0)));
        return spark.createDataFrame(report, Outcome.SCHEMA);
    }

    private static Path makeFolder(Store store, String folder) {
        try {
            Path path = store.qualify(folder);
            if (!store.system(path).mkdirs(path)) {
                throw new CsidException("Cannot make the folder " + folder + ".");
            }
            return path;
        } catch (IOException e) {
            throw CsidException.of("Cannot make the folder " + folder, e);
        }
    }

    /**
     * A file's name without its extension. A numeric extension is kept, since it distinguishes the files of a series.
     */
    private static String stem(FileListing.Entry scan) {
        return scan.status().isDirectory()
                ? scan.name()
                : scan.name().replaceFirst("(\\.tar)?\\.[A-Za-z][A-Za-z0-9]*$", "");
    }
}
