package org.csid.server.internal.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.handler.codec.http.HttpResponseStatus;
import org.csid.core.internal.json.Json;
import org.csid.server.internal.http.Problem;
import org.csid.server.internal.http.Reply;
import org.csid.server.internal.http.Request;

/** Reads the JSON bodies of requests, and starts those of replies. */
final class JsonBodies {
    private JsonBodies() {}

    static ObjectNode object() {
        return Json.object();
    }

    static ArrayNode array() {
        return Json.array();
    }

    /** An object that the core gave as text, to add fields to. */
    static ObjectNode tree(String json) {
        return (ObjectNode) Json.parse(json, "A reply");
    }

    static JsonNode treeOf(Object value) {
        return Json.mapper().valueToTree(value);
    }

    /** The body as a type whose properties are the keys that it may have. */
    static <T> T read(Request request, Class<T> type) {
        // Guards against CSRF: a web page can post a form to any server, but JSON only where CORS allows it.
        if (!request.mediaType().equals(Reply.JSON)) {
            throw new Problem(
                    HttpResponseStatus.UNSUPPORTED_MEDIA_TYPE, "Send the body with Content-Type: application/json.");
        }
        BodyLimits.check(Json.mapper(), request.body());
        return Json.read(request.body(), type, "The body");
    }
}
