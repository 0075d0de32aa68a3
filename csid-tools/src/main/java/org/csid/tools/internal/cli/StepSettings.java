package org.csid.tools.internal.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.csid.tools.internal.access.JsonText;
import org.jspecify.annotations.Nullable;

/** A JSON object of settings, from which options that were not given are left out. */
final class StepSettings {
    private final ObjectNode json = JsonText.object();

    /** A string, a number, a boolean or a list of those. */
    StepSettings with(String key, @Nullable Object value) {
        if (value != null) {
            json.putPOJO(key, value);
        }
        return this;
    }

    /** Nested settings, unless they are empty. */
    StepSettings withObject(String key, StepSettings inner) {
        if (!inner.json.isEmpty()) {
            json.set(key, inner.json);
        }
        return this;
    }

    StepSettings withObjects(String key, List<StepSettings> items) {
        ArrayNode list = json.putArray(key);
        items.forEach(item -> list.add(item.json));
        return this;
    }

    /** The value of {@code --range}. */
    StepSettings withRange(@Nullable String text) {
        return with("range", text == null ? null : NumberLists.interval("--range", text));
    }

    /** An option's {@code LOW:HIGH}, for a step that has a key for each end. */
    StepSettings withEnds(String lowKey, String highKey, String option, @Nullable String text) {
        if (text == null) {
            return this;
        }
        double[] ends = NumberLists.interval(option, text);
        return with(lowKey, ends[0]).with(highKey, ends[1]);
    }

    /** As one step of a chain. */
    ObjectNode forMethod(String method) {
        return JsonText.object().put("method", method).setAll(json);
    }
}
