package org.csid.core.internal.base;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Files for what does not fit the heap. Each vanishes when it is closed, or when the process ends. */
public final class ScratchFiles {
    private ScratchFiles() {}

    /** In the JVM's folder for temporary files. */
    public static FileChannel open(String purpose) throws IOException {
        return open(Path.of(System.getProperty("java.io.tmpdir")), "csid-" + purpose);
    }

    public static FileChannel open(Path folder, String prefix) throws IOException {
        return FileChannel.open(
                Files.createTempFile(folder, prefix, null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }
}
