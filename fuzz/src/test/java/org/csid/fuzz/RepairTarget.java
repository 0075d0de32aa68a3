package org.csid.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.csid.core.Progress;
import org.csid.core.internal.repair.Repairer;

/** A .csid whose checksums are mended, read without its index as a repair does. */
record RepairTarget(Path folder) implements Target {
    @Override
    public List<byte[]> seeds() throws IOException {
        return new ContainerTarget(folder).seeds();
    }

    @Override
    public boolean accepts(byte[] input) throws IOException {
        Path file = Files.write(folder.resolve("input.csid"), Checksums.mended(input));
        return Conversions.writes(
                output -> Repairer.write(file, OptionalInt.empty(), output, true, Progress.NONE), folder);
    }
}
