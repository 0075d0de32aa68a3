package org.csid.server.internal.http;

import io.netty.handler.codec.http.HttpMethod;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One line of the route table.
 *
 * @param segments the path, split at its slashes; {@code {name}} stands for any one segment
 * @param parameters the query parameters that the route takes
 */
public record Route(HttpMethod method, List<String> segments, List<String> parameters, Handler handler) {
    public static Route of(HttpMethod method, String path, Handler handler, String... parameters) {
        return new Route(method, List.of(path.split("/", -1)), List.of(parameters), handler);
    }

    public String path() {
        return String.join("/", segments);
    }

    boolean matches(List<String> path) {
        if (path.size() != segments.size()) {
            return false;
        }
        // Compared from the end, where routes usually differ.
        for (int i = path.size() - 1; i >= 0; i--) {
            if (!segments.get(i).equals(path.get(i)) && !isVariable(i)) {
                return false;
            }
        }
        return true;
    }

    Map<String, String> variablesIn(List<String> path) {
        var variables = new HashMap<String, String>();
        for (int i = 0; i < path.size(); i++) {
            if (isVariable(i)) {
                variables.put(segments.get(i).substring(1, segments.get(i).length() - 1), path.get(i));
            }
        }
        return variables;
    }

    private boolean isVariable(int index) {
        return segments.get(index).startsWith("{");
    }
}
