package org.csid.core.internal.xrf.config;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Objects;
import org.csid.core.internal.json.Json;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;

/**
 * How peaks are stripped from a spectrum to leave its continuum.
 *
 * @param width in channels: SNIP's first and widest reach, or the reach of every iteration
 * @param iterations 0 for SNIP; else the passes of PyMca's iterative strip
 * @param threshold a channel is clipped once it exceeds its neighbours' mean by this factor
 * @param smoothing the width of the Savitzky-Golay filter that comes first, in channels
 * @param anchors channels that are never clipped
 * @param polynomialTerms terms of a polynomial that is fitted on top of the stripped continuum
 */
public record Stripping(
        int width, int iterations, double threshold, int smoothing, List<Integer> anchors, int polynomialTerms) {
    public Stripping {
        anchors = List.copyOf(anchors);
        require(width >= 1 && width <= 10_000, "width of 1 to 10000 channels");
        require(iterations >= 0 && iterations <= 1_000_000, "count of iterations up to a million");
        require(threshold > 0 && threshold < 100, "constant near 1");
        require(smoothing >= 0 && smoothing <= 1000, "smoothing width up to 1000 channels");
        require(polynomialTerms >= 0 && polynomialTerms <= 16, "polynomial of degree up to 15");
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Stripping fromJson(JsonNode json) {
        record Fields(
                @Nullable Integer width,
                @Nullable Integer iterations,
                @Nullable Double threshold,
                @Nullable Integer smoothing,

                @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY) @Nullable
                List<Double> anchors,

                @Nullable Integer polynomialTerms) {}
        Fields given = Json.bind(json, Fields.class, "\"strip\"");
        return new Stripping(
                Objects.requireNonNullElse(given.width, 30),
                Objects.requireNonNullElse(given.iterations, 0),
                Objects.requireNonNullElse(given.threshold, 1.0),
                Objects.requireNonNullElse(given.smoothing, 1),
                given.anchors == null
                        ? List.of()
                        : given.anchors.stream().map(Double::intValue).toList(),
                Objects.requireNonNullElse(given.polynomialTerms, 0));
    }

    public static Stripping snip(int width, int smoothing) {
        return new Stripping(width, 0, 1, smoothing, List.of(), 0);
    }

    private static void require(boolean holds, String what) {
        if (!holds) {
            throw new BadRequestException("Stripping the continuum needs a " + what + ".");
        }
    }
}
