package org.csid.spark.internal.read;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.csid.core.Progress;
import org.csid.core.internal.base.TileScheduler;
import org.csid.format.CsidException;
import org.csid.spark.internal.store.FileListing;
import org.csid.spark.internal.store.Store;
import org.slf4j.LoggerFactory;

/** The measured pixels of some files. Counts are {@code long}, unless one of the files gives floats. */
record PixelTable(Store store, TableOptions options, List<ScanFile> files) implements SupportsRead {
    static PixelTable of(Store store, TableOptions options) {
        List<FileStatus> found = options.paths().stream()
                .flatMap(pattern -> find(store, pattern).stream())
                .map(FileListing.Entry::status)
                .distinct()
                .toList();
        var files = new ScanFile[found.size()];
        TileScheduler.run(files.length, Progress.NONE, i -> {
            try {
                files[i] = ScanFile.survey(store, found.get(i), options);
            } catch (CsidException e) {
                if (!options.skipUnreadable()) {
                    throw e;
                }
                LoggerFactory.getLogger(PixelTable.class).warn("Skipping a file. {}", e.getMessage());
            }
        });
        return new PixelTable(
                store, options, Arrays.stream(files).filter(Objects::nonNull).toList());
    }

    boolean floats() {
        return files.stream().anyMatch(ScanFile::floats);
    }

    @Override
    public String name() {
        return "csid " + String.join(",", options.paths());
    }

    @Override
    @SuppressWarnings("deprecation") // Spark 4.0 still requires it.
    public StructType schema() {
        DataType counts = floats() ? DataTypes.DoubleType : DataTypes.LongType;
        return new StructType()
                .add("file", DataTypes.StringType, false)
                .add("x", DataTypes.IntegerType, false)
                .add("y", DataTypes.IntegerType, false)
                .add("total", counts, false)
                .add("spectrum", DataTypes.createArrayType(counts, false), false)
                .add("planes", DataTypes.createMapType(DataTypes.StringType, DataTypes.DoubleType, false), false);
    }

    @Override
    public Set<TableCapability> capabilities() {
        return Set.of(TableCapability.BATCH_READ);
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap ignored) {
        return new PushDown(this);
    }

    private static List<FileListing.Entry> find(Store store, String pattern) {
        try {
            List<FileListing.Entry> entries = FileListing.csidFiles(store, pattern);
            if (entries.isEmpty()) {
                throw new CsidException("There is no .csid file at " + pattern + ".");
            }
            return entries;
        } catch (IOException e) {
            throw CsidException.of("Cannot list " + pattern, e);
        }
    }
}
