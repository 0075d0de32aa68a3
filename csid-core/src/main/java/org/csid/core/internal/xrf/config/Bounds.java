package org.csid.core.internal.xrf.config;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import org.csid.core.internal.json.Json;
import org.csid.format.BadRequestException;

/** Where a non-linear parameter starts, and how far it may go. */
public record Bounds(double value, double min, double max) {
    public Bounds {
        if (!(min <= value && value <= max && Double.isFinite(max - min))) {
            throw new BadRequestException(
                    "A parameter's value, " + value + ", must lie from " + min + " to " + max + ".");
        }
    }

    /** In JSON a number is a fixed value, and a list is the start, the least and the most. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Bounds fromJson(JsonNode json) {
        if (json.isNumber()) {
            return fixed(json.doubleValue());
        }
        if (!json.isArray() || json.size() != 3 || !json.valueStream().allMatch(JsonNode::isNumber)) {
            throw new BadRequestException(
                    "A parameter must be a number, or a list of start, least and most, not " + json + ".");
        }
        return new Bounds(
                json.get(0).doubleValue(),
                json.get(1).doubleValue(),
                json.get(2).doubleValue());
    }

    @JsonValue
    JsonNode toJson() {
        return isFree()
                ? Json.array().add(value).add(min).add(max)
                : Json.array().numberNode(value);
    }

    public static Bounds fixed(double value) {
        return new Bounds(value, value, value);
    }

    public static Bounds around(double value, double delta) {
        return new Bounds(value, value - Math.abs(delta), value + Math.abs(delta));
    }

    public boolean isFree() {
        return min < max;
    }

    public double clamp(double other) {
        return Math.max(min, Math.min(max, other));
    }

    /** The same room for movement about another value. */
    public Bounds movedTo(double other) {
        return new Bounds(other, other - (value - min), other + (max - value));
    }
}
