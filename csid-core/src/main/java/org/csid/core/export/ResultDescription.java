package org.csid.core.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.csid.core.internal.json.Json;
import org.csid.core.result.Quantity;
import org.csid.core.result.Result;
import org.csid.format.BadRequestException;
import org.csid.format.CsidException;
import org.csid.format.PixelSize;
import org.csid.format.TooNewException;
import org.jspecify.annotations.Nullable;

/** All of a result but its arrays and reports, as {@link ResultArchive} stores it. */
record ResultDescription(
        int version,
        String kind,
        String source,
        @Nullable PixelSize pixelSize,
        List<MapEntry> maps,
        List<CurveGroup> curves,
        @Nullable String settings,
        List<String> warnings,
        List<Fact> facts) {
    /** The first form had no description. */
    private static final int VERSION = 2;

    private static final Map<String, Class<?>> FACT_TYPES = Stream.of(
                    String.class, Integer.class, Double.class, String[].class, int[].class, double[].class)
            .collect(Collectors.toMap(Class::getSimpleName, type -> type));

    record MapEntry(String group, String name, String unit, boolean uncertainty) {
        MapEntry {
            requirePresent(group, name, unit);
        }
    }

    record Named(String name, String unit) {
        Named {
            requirePresent(name, unit);
        }

        static Named of(Quantity quantity) {
            return new Named(quantity.name(), quantity.unit());
        }
    }

    record CurveGroup(String name, Named axis, List<Named> members) {
        CurveGroup {
            requirePresent(name, axis);
            members = List.copyOf(members);
        }
    }

    /** A fact with its Java type, which JSON alone does not preserve for an empty array or a NaN. */
    record Fact(String path, String type, JsonNode value) {
        Fact {
            requirePresent(path, value, FACT_TYPES.get(type));
        }
    }

    ResultDescription {
        requirePresent(kind, source);
        maps = List.copyOf(maps);
        curves = List.copyOf(curves);
        warnings = List.copyOf(warnings);
        facts = List.copyOf(facts);
    }

    static ResultDescription of(Result result) {
        return new ResultDescription(
                VERSION,
                result.kind(),
                result.source(),
                result.pixelSize().orElse(null),
                result.maps().stream()
                        .map(map -> new MapEntry(
                                map.group(),
                                map.name(),
                                map.unit(),
                                map.uncertainty().isPresent()))
                        .toList(),
                result.curves().stream()
                        .map(group -> new CurveGroup(
                                group.name(),
                                Named.of(group.axis()),
                                group.members().stream().map(Named::of).toList()))
                        .toList(),
                result.settings().orElse(null),
                result.warnings(),
                result.facts().entrySet().stream()
                        .map(fact -> new Fact(
                                fact.getKey(),
                                fact.getValue().getClass().getSimpleName(),
                                Json.mapper().valueToTree(fact.getValue())))
                        .toList());
    }

    static ResultDescription parse(String json, String file) {
        String subject = "The description in " + file;
        try {
            JsonNode tree = Json.parse(json, subject);
            if (tree.path("version").asInt() > VERSION) {
                throw new TooNewException(
                        file, "its form is version " + tree.get("version") + ", and this one reads " + VERSION);
            }
            ResultDescription description = Json.bind(tree, ResultDescription.class, subject);
            description.facts.forEach(fact -> valueOf(fact, subject));
            if (description.maps.stream().map(MapEntry::name).distinct().count() < description.maps.size()) {
                throw new BadRequestException(subject + " names a map twice.");
            }
            return description;
        } catch (BadRequestException e) {
            // The file is at fault, and not the request.
            throw new CsidException(String.valueOf(e.getMessage()), e);
        }
    }

    String toJson() {
        return Json.mapper().valueToTree(this).toString();
    }

    /** A result that lacks only its arrays and reports. */
    Result toResult() {
        Map<String, Object> values = new LinkedHashMap<>();
        facts.forEach(fact -> values.put(fact.path, valueOf(fact, "The description")));
        Result result = Result.of(kind)
                .withSource(source)
                .withPixelSize(Optional.ofNullable(pixelSize))
                .withWarnings(warnings)
                .withFacts(values);
        return settings == null ? result : result.withSettings(settings);
    }

    private static Object valueOf(Fact fact, String subject) {
        return Json.bind(fact.value, Objects.requireNonNull(FACT_TYPES.get(fact.type)), subject);
    }

    private static void requirePresent(@Nullable Object... fields) {
        Arrays.stream(fields).forEach(Objects::requireNonNull);
    }
}
