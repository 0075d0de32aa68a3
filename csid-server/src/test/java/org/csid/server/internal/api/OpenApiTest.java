package org.csid.server.internal.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.csid.server.internal.catalog.Catalog;
import org.csid.server.internal.http.Route;
import org.csid.server.internal.jobs.JobQueue;
import org.csid.server.internal.monitor.Metrics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenApiTest {
    private final JsonNode document;

    OpenApiTest() throws IOException {
        document = OpenApi.document();
    }

    @Test
    void describesExactlyTheRoutesAndTheirParameters(@TempDir Path folder) {
        Map<String, Set<String>> served = new HashMap<>();
        try (var catalog = Catalog.of(folder);
                var jobs = new JobQueue()) {
            for (Route route : Api.router(catalog, jobs, new Metrics()).routes()) {
                if (route.path().startsWith(Api.ROOT)) {
                    var names = new HashSet<>(route.parameters());
                    route.segments().stream().filter(s -> s.startsWith("{")).forEach(names::add);
                    served.put(route.method().name().toLowerCase(Locale.ROOT) + " " + route.path(), names);
                }
            }
        }

        Map<String, Set<String>> described = new HashMap<>();
        for (var path : document.get("paths").properties()) {
            for (var method : path.getValue().properties()) {
                described.put(method.getKey() + " " + Api.ROOT + path.getKey(), parametersOf(method.getValue()));
            }
        }
        assertThat(described).isNotEmpty().isEqualTo(served);
    }

    @Test
    void everyReferenceLeadsSomewhere() {
        assertThat(document.findValues("$ref"))
                .isNotEmpty()
                .noneMatch(reference -> follow(reference).isMissingNode());
    }

    private Set<String> parametersOf(JsonNode operation) {
        var names = new HashSet<String>();
        for (JsonNode reference : operation.path("parameters")) {
            JsonNode parameter = follow(reference.get("$ref"));
            String name = parameter.get("name").asText();
            names.add(parameter.get("in").asText().equals("path") ? "{" + name + "}" : name);
        }
        return names;
    }

    private JsonNode follow(JsonNode reference) {
        return document.at(reference.asText().substring(1));
    }
}
