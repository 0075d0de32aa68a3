package org.csid.server.internal.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;

/** A whole request, as a handler sees it. */
public final class Request {
    private final HttpRequest head;
    private final byte[] body;
    private final BooleanSupplier abandoned;
    private final List<String> segments;
    private final Map<String, List<String>> query;
    private final List<Throttle.Turn> turns = new ArrayList<>();
    private Map<String, String> variables = Map.of();
    private volatile @Nullable Route route;

    private Request(HttpRequest head, byte[] body, BooleanSupplier abandoned) {
        this.head = head;
        this.body = body;
        this.abandoned = abandoned;
        var uri = new QueryStringDecoder(head.uri());
        this.query = uri.parameters();
        // Split before decoding, so that an escaped slash stays inside its segment.
        String[] raw = uri.rawPath().split("/", -1);
        for (int i = 0; i < raw.length; i++) {
            if (raw[i].indexOf('%') >= 0) {
                raw[i] = QueryStringDecoder.decodeComponent(raw[i].replace("+", "%2B"));
            }
        }
        this.segments = List.of(raw);
    }

    static Request of(HttpRequest head, byte[] body, BooleanSupplier abandoned) {
        try {
            return new Request(head, body, abandoned);
        } catch (IllegalArgumentException e) {
            throw new BadRequestException("The address has a % that two hexadecimal digits do not follow.");
        }
    }

    /** What the path holds where the route has {@code {name}}. */
    public String variable(String name) {
        return Objects.requireNonNull(variables.get(name), name);
    }

    public Optional<String> parameter(String name) {
        List<String> values = query.get(name);
        if (values == null) {
            return Optional.empty();
        }
        if (values.size() > 1) {
            throw new BadRequestException("The parameter " + name + " is given more than once.");
        }
        return Optional.of(values.get(0));
    }

    public boolean has(String parameter) {
        return query.containsKey(parameter);
    }

    /** A parameter that must be there, and be a whole number. */
    public int integer(String name) {
        String text =
                parameter(name).orElseThrow(() -> new BadRequestException("The parameter " + name + " is missing."));
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new BadRequestException(
                    "The parameter " + name + " must be a whole number that fits 32 bits, not \"" + text + "\".");
        }
    }

    public Optional<String> header(CharSequence name) {
        return Optional.ofNullable(head.headers().get(name));
    }

    /** The body's type in lower case, without its parameters; empty if it has none. */
    public String mediaType() {
        return header(HttpHeaderNames.CONTENT_TYPE)
                .map(type -> type.split(";", 2)[0].strip().toLowerCase(Locale.ROOT))
                .orElse("");
    }

    public byte[] body() {
        return body;
    }

    /** Whether the client has gone, so that work for it may stop. */
    public boolean isAbandoned() {
        return abandoned.getAsBoolean();
    }

    /** Holds a throttle's share until the reply has been written. */
    public void hold(Throttle.Turn turn) {
        turns.add(turn);
    }

    HttpMethod method() {
        return head.method();
    }

    List<String> segments() {
        return segments;
    }

    Set<String> parameterNames() {
        return query.keySet();
    }

    @Nullable
    Route route() {
        return route;
    }

    void bind(Route matched) {
        route = matched;
        variables = matched.variablesIn(segments);
    }

    void release() {
        turns.forEach(Throttle.Turn::close);
    }
}
