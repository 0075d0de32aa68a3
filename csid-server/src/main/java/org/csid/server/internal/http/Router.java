package org.csid.server.internal.http;

import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.csid.format.BadRequestException;

/** Hands a request to the route that matches its method and path. */
public record Router(List<Route> routes) implements Handler {
    @Override
    public Reply handle(Request request) {
        HttpMethod method = request.method().equals(HttpMethod.HEAD) ? HttpMethod.GET : request.method();
        for (Route route : routes) {
            if (route.matches(request.segments()) && route.method().equals(method)) {
                request.bind(route);
                requireKnownParameters(route, request);
                return route.handler().handle(request);
            }
        }
        throw noRoute(request);
    }

    /** One spectrum as binary values. As text it could be long enough to stream. */
    @Override
    public boolean isQuick(String target) {
        return target.contains("/spectrum?") && (target.contains("format=npy") || target.contains("format=raw"));
    }

    /** Refuses unknown parameters. Ignoring a misspelt one would give a plausible but wrong answer. */
    private static void requireKnownParameters(Route route, Request request) {
        for (String name : request.parameterNames()) {
            if (!route.parameters().contains(name)) {
                String known = route.parameters().isEmpty() ? "none" : String.join(", ", route.parameters());
                throw new BadRequestException("This route has no parameter " + name + ". It takes " + known + ".");
            }
        }
    }

    private Problem noRoute(Request request) {
        String allowed = routes.stream()
                .filter(route -> route.matches(request.segments()))
                .map(route -> route.method().name())
                .collect(Collectors.joining(", "));
        if (allowed.isEmpty()) {
            return Problem.notFound("There is no route " + String.join("/", request.segments()) + ".");
        }
        return new Problem(
                HttpResponseStatus.METHOD_NOT_ALLOWED,
                "This route takes " + allowed + ", not " + request.method() + ".",
                Map.of("allow", allowed));
    }
}
