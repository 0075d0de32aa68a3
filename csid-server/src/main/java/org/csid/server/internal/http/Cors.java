package org.csid.server.internal.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import org.csid.format.BadRequestException;

/**
 * The origins whose pages may use the server. Netty's CORS handler is not used, since it would answer a preflight ahead
 * of earlier pipelined requests.
 */
public record Cors(Set<String> origins) {
    public static final Cors OFF = new Cors(Set.of());

    static final Reply PREFLIGHT = new Reply(
            HttpResponseStatus.NO_CONTENT,
            "",
            Map.of(
                    "access-control-allow-methods", "GET, HEAD, POST, DELETE",
                    "access-control-allow-headers",
                            "authorization, content-type, if-match, if-none-match, if-range, range",
                    "access-control-max-age", "600"),
            OptionalLong.of(0),
            out -> {});

    private static final Pattern ORIGIN = Pattern.compile("https?://([a-z0-9._-]+|\\[[0-9a-f:]+])(:\\d{1,5})?");

    /** Adds an origin, spelt as a browser sends it: in lower case, with no final slash and no default port. */
    public Cors with(String origin) {
        String plain = origin.toLowerCase(Locale.ROOT)
                .replaceFirst("/$", "")
                .replaceFirst("^(?:(http://.*):80|(https://.*):443)$", "$1$2");
        if (!ORIGIN.matcher(plain).matches()) {
            throw new BadRequestException(
                    "An origin is a scheme, a host and perhaps a port, such as https://lab.example:8000, not \""
                            + origin + "\".");
        }
        var more = new HashSet<>(origins);
        more.add(plain);
        return new Cors(Set.copyOf(more));
    }

    boolean isPreflight(HttpRequest head) {
        return head.method().equals(HttpMethod.OPTIONS)
                && head.headers().contains(HttpHeaderNames.ACCESS_CONTROL_REQUEST_METHOD)
                && origins.contains(originOf(head));
    }

    void addTo(HttpHeaders reply, HttpRequest head) {
        if (origins.isEmpty()) {
            return;
        }
        reply.add(HttpHeaderNames.VARY, HttpHeaderNames.ORIGIN);
        if (origins.contains(originOf(head))) {
            reply.add(HttpHeaderNames.ACCESS_CONTROL_ALLOW_ORIGIN, originOf(head));
            reply.add(HttpHeaderNames.ACCESS_CONTROL_EXPOSE_HEADERS, "*");
        }
    }

    private static String originOf(HttpRequest head) {
        return head.headers().get(HttpHeaderNames.ORIGIN, "");
    }
}
