package org.csid.server.internal.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.csid.core.analysis.Analysis;

/** The description of all routes. Its list of methods comes from the core, so that a new one needs no edit here. */
public final class OpenApi {
    private OpenApi() {}

    public static ObjectNode document() {
        try (InputStream in = Objects.requireNonNull(OpenApi.class.getResourceAsStream("openapi.json"))) {
            ObjectNode document = JsonBodies.tree(new String(in.readAllBytes(), StandardCharsets.UTF_8));
            Analysis.methods()
                    .forEach(document.withObject("/components/schemas/Steps/items/properties/method")
                            .putArray("enum")::add);
            return document;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
