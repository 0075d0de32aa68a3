package org.csid.server.internal.api;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.csid.core.export.ArrayFormat;
import org.csid.format.BadRequestException;
import org.csid.server.internal.http.Request;

/** The values of {@code format=}. */
enum ReplyFormat {
    JSON(ArrayFormat.JSON.mediaType()),
    NPY(ArrayFormat.NPY.mediaType()),
    RAW("application/octet-stream"),
    CSV(ArrayFormat.CSV.mediaType()),
    PNG("image/png"),
    TIFF("image/tiff");

    private static final List<ReplyFormat> FOR_ARRAYS = List.of(JSON, NPY, RAW, CSV);
    private static final List<ReplyFormat> FOR_IMAGES = Arrays.asList(values());

    private final String mediaType;

    ReplyFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    static ReplyFormat ofArray(Request request) {
        return among(FOR_ARRAYS, request);
    }

    static ReplyFormat ofImage(Request request) {
        return among(FOR_IMAGES, request);
    }

    String mediaType() {
        return mediaType;
    }

    /** The core's encoder, which JSON, NPY and CSV have. */
    ArrayFormat encoder() {
        return ArrayFormat.valueOf(name());
    }

    private static ReplyFormat among(List<ReplyFormat> formats, Request request) {
        String name = request.parameter("format").orElse("json");
        for (ReplyFormat format : formats) {
            if (format.name().equalsIgnoreCase(name)) {
                return format;
            }
        }
        String known = formats.stream().map(ReplyFormat::name).collect(Collectors.joining(", "));
        throw new BadRequestException(
                "This route has no format " + name + ". Use " + known.toLowerCase(Locale.ROOT) + ".");
    }
}
