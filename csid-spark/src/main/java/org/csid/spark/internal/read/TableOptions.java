package org.csid.spark.internal.read;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.csid.core.Dataset;
import org.csid.core.internal.json.Json;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;

/** The options of a read. With no detector, all are added up. */
record TableOptions(
        List<String> paths, @Nullable Integer detector, boolean deadTime, int tilesPerPartition, boolean skipUnreadable)
        implements Serializable {
    private static final int DEFAULT_TILES = 256;

    TableOptions {
        if (tilesPerPartition < 1) {
            throw new BadRequestException("tilesPerPartition must be at least 1, not " + tilesPerPartition + ".");
        }
    }

    static TableOptions of(CaseInsensitiveStringMap options) {
        return new TableOptions(
                paths(options),
                options.containsKey("detector") ? Integer.valueOf(options.getInt("detector", 0)) : null,
                options.getBoolean("deadTime", false),
                options.getInt("tilesPerPartition", DEFAULT_TILES),
                options.getBoolean("skipUnreadable", false));
    }

    Dataset view(Dataset file) {
        return (detector == null ? file : file.detector(detector)).withDeadTimeCorrection(deadTime);
    }

    /** Spark passes one path as it is, and several as a JSON array. */
    private static List<String> paths(CaseInsensitiveStringMap options) {
        var paths = new ArrayList<String>();
        JsonNode listed = Json.parse(options.getOrDefault("paths", "[]"), "The option paths");
        if (!listed.isArray() || !listed.valueStream().allMatch(JsonNode::isTextual)) {
            throw new BadRequestException("The option paths must be a JSON array of strings.");
        }
        listed.forEach(path -> paths.add(path.textValue()));
        if (options.containsKey("path")) {
            paths.add(options.get("path"));
        }
        if (paths.isEmpty()) {
            throw new BadRequestException("Name the .csid files to read, as in load(\"scans/*.csid\").");
        }
        return paths;
    }
}
