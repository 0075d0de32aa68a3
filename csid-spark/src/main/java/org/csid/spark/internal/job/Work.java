package org.csid.spark.internal.job;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.csid.core.Progress;
import org.csid.spark.internal.store.FileListing;
import org.csid.spark.internal.store.Staging;
import org.csid.spark.internal.store.Store;

/** What a job does with each scan. */
public interface Work extends Serializable {
    /** On the driver: the scans that a path or a pattern stands for. */
    List<FileListing.Entry> find(Store store, String pattern) throws IOException;

    /** The extension of the outputs, without the dot. */
    String extension();

    /** On an executor: makes one output, and returns any warnings. */
    List<String> run(Staging staging, Path input, Path output, Progress progress) throws Exception;
}
