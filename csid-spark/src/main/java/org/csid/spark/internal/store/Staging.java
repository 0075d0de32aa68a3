package org.csid.spark.internal.store;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import java.util.function.Function;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;

/** Gives importers and exporters local paths for files of any store. Closing deletes the copies. */
public final class Staging implements AutoCloseable {
    private final Store store;
    private final File scratch;

    public Staging(Store store) throws IOException {
        this.store = store;
        scratch = Files.createTempDirectory("csid-spark").toFile();
    }

    public Store store() {
        return store;
    }

    /** A local file or folder as it is, or else a copy. */
    public File fetch(Path input) throws IOException {
        Optional<File> local = Store.asLocal(input);
        if (local.isPresent()) {
            return local.get();
        }
        File copy = place("in", input);
        store.system(input).copyToLocalFile(false, input, new Path(copy.toURI()), true);
        return copy;
    }

    /**
     * Has the writer make a local file, publishes that as the output, and returns the writer's result. The writer must
     * write atomically and replace any existing file.
     */
    public <T> T write(Path output, Function<File, T> writer) throws IOException {
        if (!store.system(output).mkdirs(output.getParent())) {
            throw new IOException("the folder " + output.getParent() + " could not be made");
        }
        Optional<File> local = Store.asLocal(output);
        if (local.isPresent()) {
            return writer.apply(local.get());
        }
        File copy = place("out", output);
        T result = writer.apply(copy);
        store.publish(copy, output);
        return result;
    }

    @Override
    public void close() {
        FileUtil.fullyDelete(scratch);
    }

    private File place(String folder, Path original) throws IOException {
        return new File(
                Files.createDirectories(scratch.toPath().resolve(folder)).toFile(), original.getName());
    }
}
