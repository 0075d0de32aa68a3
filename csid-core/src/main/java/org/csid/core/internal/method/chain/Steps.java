package org.csid.core.internal.method.chain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.csid.core.internal.json.Json;
import org.csid.core.internal.method.Step;
import org.csid.core.internal.method.baseline.BaselineStep;
import org.csid.core.internal.method.decompose.Nmf;
import org.csid.core.internal.method.decompose.Pca;
import org.csid.core.internal.method.global.GlobalFit;
import org.csid.core.internal.method.peaks.PeaksStep;
import org.csid.core.internal.method.xas.Deglitch;
import org.csid.core.internal.method.xas.Normalize;
import org.csid.format.BadRequestException;

/** The registry of methods, from which the Java API, the HTTP API and the command line all take their list. */
public final class Steps {
    private static final String METHOD = "method";
    private static final Map<String, Class<? extends Step>> TYPES = types();

    private Steps() {}

    private static Map<String, Class<? extends Step>> types() {
        var types = new LinkedHashMap<String, Class<? extends Step>>();
        types.put("deglitch", Deglitch.class);
        types.put("normalize", Normalize.class);
        types.put("globalfit", GlobalFit.class);
        types.put("pca", Pca.class);
        types.put("nmf", Nmf.class);
        types.put("baseline", BaselineStep.class);
        types.put("peaks", PeaksStep.class);
        return types;
    }

    /** In the order in which a list should show them. */
    public static List<String> names() {
        return List.copyOf(TYPES.keySet());
    }

    /** The values of a setting that takes one of a few words; none for any other, or for an unknown method. */
    public static List<String> choices(String method, String setting) {
        return Stream.ofNullable(TYPES.get(method))
                .flatMap(type -> Stream.of(type.getRecordComponents()))
                .filter(component -> component.getName().equals(setting)
                        && component.getType().isEnum())
                .flatMap(component -> Json.choicesOf(component.getType()).stream())
                .toList();
    }

    public static String nameOf(Step step) {
        return TYPES.entrySet().stream()
                .filter(type -> type.getValue().isInstance(step))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("step");
    }

    /** The settings with which {@link #read} makes the same step. */
    public static ObjectNode toJson(Step step) {
        ObjectNode fields = Json.mapper().valueToTree(step);
        return Json.object().put(METHOD, nameOf(step)).setAll(fields);
    }

    public static Step read(JsonNode json) {
        String name = json.path(METHOD).asText();
        Class<? extends Step> type = TYPES.get(name);
        if (type == null || !(json instanceof ObjectNode object)) {
            throw new BadRequestException("A step is an object whose \"method\" is one of "
                    + String.join(", ", TYPES.keySet()) + (name.isEmpty() ? "." : ", not \"" + name + "\"."));
        }
        ObjectNode fields = object.deepCopy();
        fields.remove(METHOD);
        spellRangeFor(type, fields);
        return Json.bind(fields, type, "The step " + name);
    }

    /** Every step takes its part of the axis as {@code "range": [from, to]}, though some write it as two keys. */
    private static void spellRangeFor(Class<?> type, ObjectNode fields) {
        JsonNode range = fields.path("range");
        boolean hasTwoKeys = Stream.of(type.getRecordComponents())
                .anyMatch(component -> component.getName().equals("from"));
        if (hasTwoKeys && range.isArray() && range.size() == 2 && !fields.has("from") && !fields.has("to")) {
            fields.set("from", range.get(0));
            fields.set("to", range.get(1));
            fields.remove("range");
        }
    }
}
