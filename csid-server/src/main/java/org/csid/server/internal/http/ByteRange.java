package org.csid.server.internal.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The bytes from {@code first} to {@code last}, both included, that a {@code Range} header asks for. */
public record ByteRange(long first, long last) {
    private static final Pattern ONE_RANGE = Pattern.compile("bytes=(?:(\\d{1,18})-(\\d{0,18})|-(\\d{1,18}))");

    /** Empty if the whole body is to be sent. HTTP lets a server ignore a header that is not one simple range. */
    public static Optional<ByteRange> in(Request request, long size, String tag) {
        Matcher range = ONE_RANGE.matcher(request.header(HttpHeaderNames.RANGE).orElse(""));
        if (!range.matches()
                || !request.header(HttpHeaderNames.IF_RANGE).orElse(tag).equals(tag)) {
            return Optional.empty();
        }
        boolean suffix = range.group(3) != null;
        long first = suffix ? Math.max(0, size - Long.parseLong(range.group(3))) : Long.parseLong(range.group(1));
        long last = suffix || range.group(2).isEmpty() ? size - 1 : Math.min(size - 1, Long.parseLong(range.group(2)));
        if (first > last) {
            throw new Problem(
                    HttpResponseStatus.REQUESTED_RANGE_NOT_SATISFIABLE,
                    "The range holds none of the file's " + size + " bytes.",
                    Map.of("content-range", "bytes */" + size));
        }
        return Optional.of(new ByteRange(first, last));
    }

    public long length() {
        return last - first + 1;
    }
}
