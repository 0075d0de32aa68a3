package org.csid.server.internal.api;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.csid.core.CropAndBin;
import org.csid.core.export.ImageResult;
import org.csid.core.export.ResultFile;
import org.csid.core.result.Quantity;
import org.csid.core.result.Result;
import org.csid.format.BadRequestException;
import org.csid.format.Rectangle;
import org.csid.format.Values;
import org.csid.server.internal.http.Reply;
import org.csid.server.internal.http.Request;

/**
 * Crops, bins and encodes an image as a request says. Create it before the work, so that a bad request is refused
 * early.
 */
final class ImageReply {
    private final ReplyFormat format;
    private final CropAndBin part;
    private final PngStyle style;

    ImageReply(Request request) {
        format = ReplyFormat.ofImage(request);
        Optional<Rectangle> crop = request.parameter("crop").map(ImageReply::cropOf);
        part = new CropAndBin(crop, request.has("bin") ? request.integer("bin") : 1);
        style = PngStyle.of(request);
        if (format != ReplyFormat.PNG && PngStyle.PARAMETERS.stream().anyMatch(request::has)) {
            throw new BadRequestException(String.join(", ", PngStyle.PARAMETERS) + " apply only to format=png.");
        }
    }

    CropAndBin part() {
        return part;
    }

    /**
     * Encodes an image that is cropped and binned already.
     *
     * @param pixels how many pixels with a value each of its bins has, for PNG
     * @param described the image with what is known about it, for TIFF
     */
    Reply of(Values image, Supplier<Values> pixels, Supplier<Result> described) {
        return switch (format) {
            case PNG -> style.draw(part.scaleToWholeBins(image, pixels.get()));
            case TIFF -> {
                Result result = described.get();
                yield Reply.of(format.mediaType(), OptionalLong.empty(), out -> ResultFile.writeTiff(result, out));
            }
            default -> ArrayReply.of(format, image);
        };
    }

    /** Crops, bins and encodes a whole map of a result, or its uncertainties. */
    Reply ofMap(Result whole, Quantity map) {
        Values values = map.values();
        Values image = part.apply(values);
        return of(
                image,
                () -> part.countKnown(values),
                () -> ImageResult.of(whole, part, Quantity.of(map.name(), map.unit(), image)));
    }

    private static Rectangle cropOf(String text) {
        if (!text.matches("-?\\d{1,9}(,-?\\d{1,9}){3}")) {
            throw new BadRequestException("A crop is four whole numbers, X,Y,WIDTH,HEIGHT, not \"" + text + "\".");
        }
        int[] numbers =
                Arrays.stream(text.split(",", -1)).mapToInt(Integer::parseInt).toArray();
        return new Rectangle(numbers[0], numbers[1], numbers[2], numbers[3]);
    }
}
