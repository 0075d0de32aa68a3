package org.csid.tools.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The routes, their parameters and their JSON fields as lines of text. Tests hold the OpenAPI document to the server.
 */
final class RouteSurface {
    private final JsonNode document;
    private final List<String> lines = new ArrayList<>();

    private RouteSurface(JsonNode document) {
        this.document = document;
    }

    static List<String> linesOf(JsonNode openApi) {
        var surface = new RouteSurface(openApi);
        String root = openApi.at("/servers/0/url").asText();
        for (var path : openApi.get("paths").properties()) {
            for (var method : path.getValue().properties()) {
                String name = root + path.getKey() + " " + method.getKey().toUpperCase(Locale.ROOT);
                surface.addOperation("route " + name + " ", method.getValue());
            }
        }
        surface.addFields("route * problem ", openApi.at("/components/schemas/Problem"));
        return surface.lines;
    }

    private void addOperation(String start, JsonNode operation) {
        var required = new ArrayList<String>();
        for (JsonNode reference : operation.path("parameters")) {
            JsonNode parameter = follow(reference);
            String name = parameter.get("name").asText();
            addFields(start + parameter.get("in").asText() + " " + name, parameter.path("schema"));
            if (parameter.path("required").asBoolean()) {
                required.add(name);
            }
        }
        // One more required parameter breaks clients, so it must change a line.
        lines.add(start + "requires " + required.stream().sorted().toList());
        addContent(start + "body ", operation.path("requestBody"));
        for (var reply : operation.path("responses").properties()) {
            if (reply.getKey().startsWith("2")) {
                addContent(start + reply.getKey() + " ", reply.getValue());
            }
        }
    }

    private void addContent(String start, JsonNode message) {
        for (var content : follow(message).path("content").properties()) {
            addFields(start + content.getKey() + " ", content.getValue().path("schema"));
        }
    }

    private void addFields(String name, JsonNode reference) {
        JsonNode schema = follow(reference);
        lines.add(name.strip());
        schema.path("enum").forEach(value -> lines.add(name + " = " + value.asText()));
        for (var field : schema.path("properties").properties()) {
            addFields(name + "." + field.getKey(), field.getValue());
        }
        for (String choice : List.of("allOf", "anyOf", "oneOf")) {
            schema.path(choice).forEach(part -> addFields(name, part));
        }
        if (schema.has("items")) {
            addFields(name, schema.get("items"));
        }
    }

    private JsonNode follow(JsonNode node) {
        return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
    }
}
