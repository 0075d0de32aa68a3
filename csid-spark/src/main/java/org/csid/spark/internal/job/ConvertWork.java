package org.csid.spark.internal.job;

import java.io.File;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.Function;
import org.csid.core.Progress;
import org.csid.core.convert.Converter;
import org.csid.format.CsidException;
import org.csid.spark.internal.store.FileListing;
import org.csid.spark.internal.store.Staging;
import org.csid.spark.internal.store.Store;

/** Converts one scan. */
public record ConvertWork(Function<Converter, Converter> options) implements Work {
    @Override
    public List<FileListing.Entry> find(Store store, String pattern) throws IOException {
        return FileListing.matches(store, pattern);
    }

    @Override
    public String extension() {
        return "csid";
    }

    @Override
    public List<String> run(Staging staging, Path input, Path output, Progress progress) throws Exception {
        File scan = staging.fetch(input);
        Converter converter = options.call(Converter.from(scan.toPath()).progress(progress));
        try {
            // Existing outputs were skipped, so this can only replace the identical file of another attempt.
            return staging.write(
                    output, file -> converter.replace(true).write(file.toPath()).warnings());
        } catch (CsidException e) {
            // The message should name the scan's original path, not that of its local copy.
            throw new CsidException(Outcome.describe(e).replace(scan.toString(), input.toString()), e);
        }
    }
}
