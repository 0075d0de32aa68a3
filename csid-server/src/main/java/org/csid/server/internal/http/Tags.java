package org.csid.server.internal.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Entity tags, and the requests that depend on them (RFC 9110, section 13). */
public final class Tags {
    static final String HEADER = "etag";
    static final String WEAK = "W/";

    private Tags() {}

    /**
     * Answers a conditional request for a resource whose current ETag, in quotes, is {@code tag}. The work is skipped
     * if the client has this version already, or requires a different one.
     */
    public static Reply answer(Request request, String tag, Supplier<Reply> work) {
        Optional<String> required = request.header(HttpHeaderNames.IF_MATCH);
        if (required.isPresent() && tagsIn(required.get()).noneMatch(one -> one.equals(tag) || one.equals("*"))) {
            throw replaced();
        }
        if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
            return work.get();
        }
        Optional<String> held = request.header(HttpHeaderNames.IF_NONE_MATCH)
                .flatMap(list -> tagsIn(list)
                        .map(one -> one.equals("*") ? tag : one)
                        .filter(one -> one.equals(tag) || one.equals(WEAK + tag))
                        .findFirst());
        if (held.isPresent()) {
            return new Reply(
                    HttpResponseStatus.NOT_MODIFIED, "", Map.of(HEADER, held.get()), OptionalLong.empty(), out -> {});
        }
        return work.get().withHeader(HEADER, tag);
    }

    /** The error for a request that requires a version which has been replaced. */
    public static Problem replaced() {
        return new Problem(HttpResponseStatus.PRECONDITION_FAILED, "The file was replaced while it was being read.");
    }

    private static Stream<String> tagsIn(String list) {
        return Arrays.stream(list.split(",", -1)).map(String::strip);
    }
}
