package org.csid.core.export;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.csid.core.Exposure;
import org.csid.core.result.Quantity;
import org.csid.format.Axis;
import org.csid.format.Values;

/**
 * One spectrum or several, with what is written beside the counts.
 *
 * @param title where they come from
 * @param values of shape (channels) or (spectra, channels)
 * @param names one for each spectrum
 * @param facts strings, numbers and booleans, under their names in JSON
 */
public record NamedSpectra(String title, Axis axis, Values values, List<String> names, Map<String, Object> facts) {
    /** The key of the fact that says how many pixels were measured. */
    public static final String PIXELS = "pixels";

    /** The key of the live time, in seconds. */
    public static final String LIVE_TIME = "liveTime";

    /** The key of the real time, in seconds. */
    public static final String REAL_TIME = "realTime";

    /** The key of the fact that says how many pixels a dead-time correction left uncorrected. */
    public static final String UNCORRECTED_PIXELS = "uncorrectedPixels";

    public NamedSpectra {
        names = List.copyOf(names);
        facts = Collections.unmodifiableMap(new LinkedHashMap<>(facts));
    }

    /** The facts that go with a region's sum. Only a corrected one says how many pixels were left uncorrected. */
    public static Map<String, Object> factsOf(Exposure exposure, boolean corrected) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put(PIXELS, exposure.pixels());
        exposure.liveTime().ifPresent(seconds -> facts.put(LIVE_TIME, seconds));
        exposure.realTime().ifPresent(seconds -> facts.put(REAL_TIME, seconds));
        if (corrected) {
            facts.put("deadTimeCorrected", true);
            facts.put(UNCORRECTED_PIXELS, exposure.uncorrectedPixels());
        }
        return facts;
    }

    /** Facts as a JSON object. */
    static ObjectNode json(Map<String, Object> facts) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        facts.forEach((name, value) -> {
            if (value instanceof String text) {
                json.put(name, text);
            } else {
                json.putRawValue(name, new RawValue(value.toString()));
            }
        });
        return json;
    }

    int channels() {
        return values.size() / names.size();
    }

    Quantity x() {
        return Calibrations.quantity(axis, channels());
    }

    List<Quantity> curves() {
        return IntStream.range(0, names.size())
                .mapToObj(i -> Quantity.of(
                        names.get(i),
                        "",
                        Values.wrap(
                                values.type(),
                                IntStream.range(i * channels(), (i + 1) * channels())
                                        .mapToLong(values::word)
                                        .toArray())))
                .toList();
    }

    OptionalDouble seconds(String fact) {
        return facts.get(fact) instanceof Double seconds ? OptionalDouble.of(seconds) : OptionalDouble.empty();
    }
}
