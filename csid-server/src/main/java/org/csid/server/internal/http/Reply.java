package org.csid.server.internal.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;

/**
 * What a handler answers.
 *
 * @param length of the body, where it is known before the body is written
 */
public record Reply(
        HttpResponseStatus status, String mediaType, Map<String, String> headers, OptionalLong length, Body body) {
    public static final String JSON = "application/json";
    public static final String CSID = "application/x-csid";

    /** Writes a body. If it fails after the first piece was sent, the connection is closed. */
    @FunctionalInterface
    public interface Body {
        /** The stream blocks while the client is behind, and throws once it is gone. Do not close it. */
        void writeTo(OutputStream out) throws IOException;
    }

    public static Reply of(String mediaType, OptionalLong length, Body body) {
        return new Reply(HttpResponseStatus.OK, mediaType, Map.of(), length, body);
    }

    public static Reply of(String mediaType, byte[] bytes) {
        return of(mediaType, OptionalLong.of(bytes.length), out -> out.write(bytes));
    }

    public static Reply json(JsonNode json) {
        return json(JSON, json);
    }

    /** For a text that is JSON already. */
    public static Reply json(String json) {
        return of(JSON, (json + "\n").getBytes(StandardCharsets.UTF_8));
    }

    static Reply json(String mediaType, JsonNode json) {
        return of(mediaType, (json + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** Whether the body may be long, and is not compressed already. */
    boolean isCompressible() {
        return length.orElse(Long.MAX_VALUE) >= CodedStream.MIN_BYTES
                && !mediaType.equals(CSID)
                && !mediaType.equals("image/png");
    }

    public Reply withStatus(HttpResponseStatus other) {
        return new Reply(other, mediaType, headers, length, body);
    }

    public Reply withHeader(String name, String value) {
        var more = new HashMap<>(headers);
        more.put(name, value);
        return new Reply(status, mediaType, Map.copyOf(more), length, body);
    }
}
