package org.csid.spark;

import java.util.List;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.csid.core.convert.Converter;
import org.csid.core.xrf.FitSettings;
import org.csid.spark.internal.job.BatchJob;
import org.csid.spark.internal.job.ConvertWork;
import org.csid.spark.internal.job.FitWork;

/**
 * Converts and fits many scans, one task each. Paths are Hadoop's, and inputs may be glob patterns.
 *
 * <p>A job runs eagerly, and returns a row for each scan: {@code input}, {@code output}, {@code status} and
 * {@code message}. The status is {@code written}, {@code failed}, or {@code kept} if the output was there already. An
 * output is renamed into place only when it is complete, so running a job again does just what is left.
 *
 * <p>A job blocks until all scans are done, and leaves the session running. A scan that fails is reported in its row,
 * and does not stop the others.
 */
public final class CsidJobs {
    private CsidJobs() {}

    /**
     * Converts each scan, be it a file, a folder or an archive, to a .csid file in {@code folder}.
     *
     * @param scans paths or glob patterns
     * @param folder created if it does not exist
     * @param options sets up each converter on its executor, as in {@code converter -> converter.snake(true)}
     * @return the report, sorted by input
     * @throws org.csid.format.CsidException if the folder cannot be created
     */
    public static Dataset<Row> convert(
            SparkSession spark, List<String> scans, String folder, Function<Converter, Converter> options) {
        return BatchJob.run(spark, scans, folder, new ConvertWork(options));
    }

    /**
     * Fits each .csid file, or each one below a folder, and writes its maps to {@code folder} as {@code csid fit} does.
     *
     * @param files paths or glob patterns
     * @param folder created if it does not exist
     * @param extension names the maps' format, such as {@code h5} or {@code tif}
     * @param settings used for every file
     * @param view picks what to fit on the executor, which opens and closes the dataset, as in
     *     {@code dataset -> dataset.withDeadTimeCorrection(true)}
     * @return the report, sorted by input
     * @throws org.csid.format.CsidException if the extension names no format for results, or the folder cannot be
     *     created
     */
    public static Dataset<Row> fit(
            SparkSession spark,
            List<String> files,
            String folder,
            String extension,
            FitSettings settings,
            Function<org.csid.core.Dataset, org.csid.core.Dataset> view) {
        return BatchJob.run(spark, files, folder, FitWork.of(spark, extension, settings, view));
    }
}
