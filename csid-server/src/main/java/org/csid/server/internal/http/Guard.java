package org.csid.server.internal.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Decides from a request's headers whether it may be answered, so that an unauthorised body is never buffered. */
public final class Guard {
    private static final String SCHEME = "Bearer ";
    private static final Pattern LOOPBACK =
            Pattern.compile("(127(\\.\\d{1,3}){3}|localhost|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);

    private final boolean onLoopback;
    private final Optional<byte[]> token;
    private final Predicate<String> isOpen;

    /** @param isOpen whether a path, as it was sent, may be read without the token */
    public Guard(boolean onLoopback, Optional<String> token, Predicate<String> isOpen) {
        this.onLoopback = onLoopback;
        this.token = token.map(Guard::bytesOf);
        this.isOpen = isOpen;
    }

    /** @param preflight whether a listed origin is asking what it may send, which browsers do without credentials */
    Optional<Problem> refusalOf(HttpRequest head, boolean preflight) {
        // This keeps out a web page that has pointed its own host name at the loopback address (DNS rebinding).
        // Browsers always send the header, so a request without it does not come from such a page.
        if (onLoopback
                && !LOOPBACK.matcher(head.headers().get(HttpHeaderNames.HOST, "localhost"))
                        .matches()) {
            return Optional.of(new Problem(
                    HttpResponseStatus.FORBIDDEN, "This server answers only to the names localhost and 127.0.0.1."));
        }
        if (token.isEmpty() || preflight || readsOpenPath(head)) {
            return Optional.empty();
        }
        String given = head.headers().get(HttpHeaderNames.AUTHORIZATION, "");
        if (!given.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            return unauthorized("This server needs a token, sent as Authorization: Bearer TOKEN.", "");
        }
        // The time that isEqual takes depends on the length of its first argument alone.
        return MessageDigest.isEqual(bytesOf(given.substring(SCHEME.length()).strip()), token.get())
                ? Optional.empty()
                : unauthorized("The token is wrong.", ", error=\"invalid_token\"");
    }

    private boolean readsOpenPath(HttpRequest head) {
        return (head.method().equals(HttpMethod.GET) || head.method().equals(HttpMethod.HEAD))
                && isOpen.test(new QueryStringDecoder(head.uri()).rawPath());
    }

    private static Optional<Problem> unauthorized(String detail, String error) {
        return Optional.of(new Problem(
                HttpResponseStatus.UNAUTHORIZED, detail, Map.of("www-authenticate", "Bearer realm=\"CSID\"" + error)));
    }

    private static byte[] bytesOf(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
