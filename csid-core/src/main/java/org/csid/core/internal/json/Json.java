package org.csid.core.internal.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.csid.format.BadRequestException;
import org.csid.format.CsidException;
import org.jspecify.annotations.Nullable;

/**
 * The one JSON mapper. It refuses a key that is unknown or repeated, a fraction for a whole number, and anything after
 * the value. Enum names ignore case, underscores and hyphens, so {@code pseudo_voigt}, {@code pseudo-voigt} and
 * {@code pseudoVoigt} are the same.
 */
public final class Json {
    private static final int MAX_DEPTH = 32;

    private Json() {}

    /** Holds the mapper, so that it is built on first use and a command that reads no JSON starts faster. */
    private static final class Holder {
        static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxNestingDepth(MAX_DEPTH)
                                .build())
                        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                        .build())
                .enable(
                        DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                        DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
                .defaultPropertyInclusion(
                        JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
                .addModule(JsonChoices.module())
                .build();
    }

    /** For callers that stream, or that word their own failures. It must not be reconfigured. */
    public static ObjectMapper mapper() {
        return Holder.MAPPER;
    }

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static ArrayNode array() {
        return JsonNodeFactory.instance.arrayNode();
    }

    /** The names of an enum's constants, as they are written in JSON. */
    public static List<String> choicesOf(Class<?> type) {
        return Arrays.stream(type.getEnumConstants())
                .map(constant -> mapper().valueToTree(constant).asText())
                .toList();
    }

    /**
     * Parses a text into a tree.
     *
     * @param subject what errors call the text, at the start of a sentence
     * @throws BadRequestException if it is not valid JSON
     */
    public static JsonNode parse(String text, String subject) {
        try {
            return mapper().readTree(text);
        } catch (IOException e) {
            throw refusal(subject, e);
        }
    }

    /** Binds UTF-8 to a type without making a tree of it, and fails as {@link #bind} does. */
    public static <T> T read(byte[] text, Class<T> type, String subject) {
        try {
            return required(mapper().readValue(text, type), subject);
        } catch (IOException e) {
            throw refusal(subject, e);
        }
    }

    /**
     * Binds a tree to a type.
     *
     * @throws BadRequestException naming the key at fault; what a constructor of the type throws is passed on
     */
    public static <T> T bind(JsonNode tree, Class<T> type, String subject) {
        try {
            return required(mapper().treeToValue(tree, type), subject);
        } catch (IOException e) {
            throw refusal(subject, e);
        }
    }

    /**
     * Removes, in place, every key whose value is null, for a form in which that means the default.
     *
     * @throws BadRequestException if a list holds a null
     */
    public static JsonNode withoutNulls(JsonNode tree, String subject) {
        if (tree instanceof ObjectNode object) {
            object.properties().removeIf(property -> property.getValue().isNull());
        }
        for (JsonNode child : tree) {
            if (child.isNull()) {
                throw new BadRequestException(subject + " has a null in a list.");
            }
            withoutNulls(child, subject);
        }
        return tree;
    }

    private static <T> T required(@Nullable T value, String subject) {
        if (value == null) {
            throw new BadRequestException(subject + " must be one JSON object.");
        }
        return value;
    }

    private static CsidException refusal(String subject, IOException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof CsidException explained) {
                return explained;
            }
            if (cause instanceof StreamConstraintsException) {
                return new BadRequestException(
                        subject + " may be at most " + MAX_DEPTH + " levels deep, and hold no overlong value.");
            }
            if (cause instanceof JsonParseException syntax) {
                return new BadRequestException(subject + faultOf(syntax));
            }
        }
        if (failure instanceof UnrecognizedPropertyException unknown) {
            String known = unknown.getKnownPropertyIds().stream()
                    .map(String::valueOf)
                    .sorted()
                    .collect(Collectors.joining(", "));
            return new BadRequestException(subject + " has no key " + placeOf(unknown) + ". It takes " + known + ".");
        }
        if (failure instanceof JsonMappingException wrong && !wrong.getPath().isEmpty()) {
            return new BadRequestException(
                    subject + " has a wrong value for " + placeOf(wrong) + "." + expectedBy(wrong));
        }
        return new BadRequestException(subject + " must be one JSON object.");
    }

    private static String faultOf(JsonParseException syntax) {
        JsonLocation at = syntax.getLocation();
        String place = at == null ? "." : " at line " + at.getLineNr() + ", column " + at.getColumnNr() + ".";
        return (syntax.getOriginalMessage().startsWith("Duplicate") ? " has a key twice," : " is not valid JSON")
                + place;
    }

    private static String placeOf(JsonMappingException failure) {
        var place = new StringBuilder();
        for (JsonMappingException.Reference step : failure.getPath()) {
            if (step.getFieldName() == null) {
                place.append('[').append(step.getIndex()).append(']');
            } else {
                place.append(place.isEmpty() ? "" : ".").append(step.getFieldName());
            }
        }
        return place.toString();
    }

    private static String expectedBy(JsonMappingException failure) {
        if (!(failure instanceof MismatchedInputException mismatch) || mismatch.getTargetType() == null) {
            return "";
        }
        Class<?> type = mismatch.getTargetType();
        if (type.isEnum()) {
            String given =
                    mismatch instanceof InvalidFormatException invalid ? ", not \"" + invalid.getValue() + "\"" : "";
            return " It must be one of " + String.join(", ", choicesOf(type)) + given + ".";
        }
        return switch (type.getSimpleName()) {
            case "int", "Integer", "long", "Long" -> " It must be a whole number.";
            case "double", "Double" -> " It must be a number.";
            case "boolean", "Boolean" -> " It must be true or false.";
            case "String" -> " It must be a string.";
            default -> type.isArray() || List.class.isAssignableFrom(type) ? " It must be a list." : "";
        };
    }
}
