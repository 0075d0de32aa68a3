package org.csid.server.internal.api;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.csid.core.export.ArrayFormat;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.csid.server.internal.http.Reply;

/** Encodes an array in the format that the request names. */
final class ArrayReply {
    private ArrayReply() {}

    static Reply of(ReplyFormat format, Values values) {
        if (format == ReplyFormat.RAW) {
            return raw(values.type(), values.shape(), values::writeTo);
        }
        ArrayFormat encoder = format.encoder();
        return Reply.of(
                format.mediaType(), encoder.length(values.type(), values.shape()), out -> encoder.write(values, out));
    }

    /** Bare little-endian values, with their shape and type in headers. */
    static Reply raw(ValueType type, int[] shape, Reply.Body body) {
        return Reply.of(ReplyFormat.RAW.mediaType(), OptionalLong.of(bytesOf(type, shape)), body)
                .withHeader(
                        "Csid-Shape",
                        Arrays.stream(shape).mapToObj(String::valueOf).collect(Collectors.joining(",")))
                .withHeader("Csid-Dtype", type.toString());
    }

    static long bytesOf(ValueType type, int[] shape) {
        return Arrays.stream(shape).asLongStream().reduce(type.bytes(), Math::multiplyExact);
    }

    /** A fact such as {@code liveTime} is a field in JSON, and in every format the header {@code Csid-Live-Time}. */
    static Reply withFacts(ReplyFormat format, Values values, Map<String, Object> facts) {
        Reply reply = format == ReplyFormat.JSON
                ? Reply.of(Reply.JSON, OptionalLong.empty(), out -> ArrayFormat.JSON.write(values, facts, out))
                : of(format, values);
        for (Map.Entry<String, Object> fact : facts.entrySet()) {
            reply = reply.withHeader(header(fact.getKey()), fact.getValue().toString());
        }
        return reply;
    }

    private static String header(String field) {
        var name = new StringBuilder("Csid-").append(Character.toUpperCase(field.charAt(0)));
        for (char letter : field.substring(1).toCharArray()) {
            name.append(Character.isUpperCase(letter) ? "-" : "").append(letter);
        }
        return name.toString();
    }
}
