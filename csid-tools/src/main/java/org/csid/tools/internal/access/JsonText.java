package org.csid.tools.internal.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Optional;
import org.csid.core.internal.json.Json;

/** The command line's JSON, by the core's strict mapper. */
public final class JsonText {
    private JsonText() {}

    public static ObjectNode object() {
        return Json.object();
    }

    public static ArrayNode array() {
        return Json.array();
    }

    /** An object that the core gave as text. */
    public static ObjectNode tree(String json) {
        return (ObjectNode) Json.parse(json, "A report");
    }

    /** Empty unless the bytes are JSON. */
    static Optional<JsonNode> tryParse(byte[] bytes) {
        try {
            return Optional.of(Json.mapper().readTree(bytes));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
