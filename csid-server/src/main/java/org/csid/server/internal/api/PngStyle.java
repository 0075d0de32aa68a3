package org.csid.server.internal.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.csid.core.render.ColorMap;
import org.csid.core.render.Contrast;
import org.csid.core.render.Png;
import org.csid.format.BadRequestException;
import org.csid.format.Values;
import org.csid.server.internal.http.Reply;
import org.csid.server.internal.http.Request;

/** How values become colours. A limit that is not given comes from the image. */
record PngStyle(ColorMap colors, Optional<Double> min, Optional<Double> max, boolean log) {
    static final List<String> PARAMETERS = List.of("colormap", "min", "max", "scale");

    PngStyle {
        if (log && (min.orElse(1.0) <= 0 || max.orElse(1.0) <= 0)) {
            throw new BadRequestException("On a log scale, min and max must be above 0.");
        }
        if (min.isPresent() && max.isPresent() && min.get() >= max.get()) {
            throw new BadRequestException("min must be below max.");
        }
    }

    static PngStyle of(Request request) {
        String scale = request.parameter("scale").orElse("linear");
        if (!scale.equals("linear") && !scale.equals("log")) {
            throw new BadRequestException("scale is linear or log, not \"" + scale + "\".");
        }
        ColorMap colors = request.parameter("colormap").map(PngStyle::colorsOf).orElse(ColorMap.VIRIDIS);
        return new PngStyle(colors, limit(request, "min"), limit(request, "max"), scale.equals("log"));
    }

    /** The reply's headers give the limits, from which a client can draw the colour bar. */
    Reply draw(Values image) {
        Values scaled =
                Values.of(Arrays.stream(image.toDoubles()).map(this::scale).toArray(), image.shape());
        Contrast contrast = contrastOf(scaled);
        return Reply.of(
                        ReplyFormat.PNG.mediaType(),
                        OptionalLong.empty(),
                        out -> Png.write(scaled, colors, contrast, out))
                .withHeader("Csid-Min", min.orElse(unscale(contrast.low())).toString())
                .withHeader("Csid-Max", max.orElse(unscale(contrast.high())).toString());
    }

    private Contrast contrastOf(Values scaled) {
        if (min.isPresent() && max.isPresent()) {
            return new Contrast(scale(min.get()), scale(max.get()));
        }
        Contrast found = Contrast.of(scaled);
        double low = min.map(this::scale).orElse(found.low());
        double high = max.map(this::scale).orElse(found.high());
        if (low < high) {
            return new Contrast(low, high);
        }
        // The one limit that was given lies beyond the image's range.
        return min.isPresent()
                ? new Contrast(low, low + Math.max(1, Math.abs(low)))
                : new Contrast(high - Math.max(1, Math.abs(high)), high);
    }

    /** On a log scale, what is not positive becomes minus infinity, which takes the first colour. */
    private double scale(double value) {
        return log ? Math.log10(Math.max(value, 0)) : value;
    }

    private double unscale(double position) {
        return log ? Math.pow(10, position) : position;
    }

    private static ColorMap colorsOf(String name) {
        return Arrays.stream(ColorMap.values())
                .filter(colors -> colors.toString().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadRequestException(
                        "There is no colormap " + name + ". Use one of " + Arrays.toString(ColorMap.values()) + "."));
    }

    private static Optional<Double> limit(Request request, String name) {
        return request.parameter(name).map(text -> {
            double value = Queries.numberOrNan(text);
            if (!Double.isFinite(value)) {
                throw new BadRequestException("The parameter " + name + " must be a number, not \"" + text + "\".");
            }
            return value;
        });
    }
}
