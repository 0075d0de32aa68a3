package org.csid.server.internal.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.csid.core.result.Result;
import org.csid.core.result.ResultMap;
import org.csid.format.Values;

/**
 * A job's result, and where it lies.
 *
 * @param cube the new .csid, if the job wrote one
 * @param archive the file that holds the result, once it is saved
 * @param bytes about how much of the disk it takes if it is saved, and else of the memory
 */
public record JobOutput(Result result, Optional<Path> cube, Optional<Path> archive, long bytes) {
    /** A result that has just been made. */
    public static JobOutput of(Result result, Optional<Path> cube) {
        long bytes = 0;
        for (ResultMap map : result.maps()) {
            Values values = map.values();
            bytes += (long) values.size()
                    * values.type().bytes()
                    * (map.uncertainty().isPresent() ? 2 : 1);
        }
        return new JobOutput(result, cube, Optional.empty(), bytes);
    }

    /** Frees the disk, once the job is forgotten. */
    void discard() {
        for (Path file : Stream.concat(cube.stream(), archive.stream()).toList()) {
            try {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                // If the files remain, the next start loads the job and evicts it again.
            }
        }
    }
}
