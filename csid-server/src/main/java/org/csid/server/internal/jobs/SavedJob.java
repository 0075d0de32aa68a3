package org.csid.server.internal.jobs;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.csid.core.export.OutputFile;
import org.csid.core.export.ResultArchive;
import org.csid.core.internal.json.Json;
import org.csid.core.result.Result;
import org.csid.format.CsidException;

/** A finished job on disk: its result as a {@link ResultArchive}, with a label attached, and any cube beside it. */
record SavedJob(Label label, JobOutput output) {
    static final String EXTENSION = ".npz";
    static final String CUBE_EXTENSION = ".csid";

    private static final String LABEL = "job.json";

    /** What the list of jobs needs. The time is in milliseconds since 1970. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    record Label(String id, String kind, String dataset, List<String> warnings, List<String> maps, long finished) {
        Label {
            Stream.of(id, kind, dataset, warnings, maps).forEach(Objects::requireNonNull);
        }
    }

    /** @throws CsidException if it cannot be written to the folder */
    static SavedJob write(Path folder, Label label, Result result) {
        Path file = folder.resolve(label.id + EXTENSION);
        ResultArchive.write(
                result, Map.of(LABEL, Json.mapper().valueToTree(label).toString()), new OutputFile(file, true));
        return of(file, label);
    }

    /** Empty unless the file is one that {@link #write} made, under that name, in this release or an earlier one. */
    static Optional<SavedJob> open(Path file) {
        try {
            return ResultArchive.attachment(file, LABEL)
                    .map(json -> Json.bind(Json.parse(json, LABEL), Label.class, LABEL))
                    .filter(label -> file.getFileName().toString().equals(label.id + EXTENSION))
                    .map(label -> of(file, label));
        } catch (CsidException e) {
            return Optional.empty();
        }
    }

    private static SavedJob of(Path file, Label label) {
        Optional<Path> cube = Optional.of(file.resolveSibling(label.id + CUBE_EXTENSION))
                .filter(beside -> Files.isRegularFile(beside, LinkOption.NOFOLLOW_LINKS));
        try {
            long bytes = Files.size(file) + (cube.isPresent() ? Files.size(cube.get()) : 0);
            return new SavedJob(label, new JobOutput(ResultArchive.read(file), cube, Optional.of(file), bytes));
        } catch (IOException e) {
            throw CsidException.of("Cannot read " + file.getFileName(), e);
        }
    }
}
