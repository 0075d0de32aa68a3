package org.csid.core.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.csid.core.Release;
import org.csid.core.result.Quantity;
import org.csid.core.result.Result;
import org.csid.core.result.ResultMap;

/** A result as the formats without groups hold it: one list of maps, each with a header. */
final class FlatResult {
    private FlatResult() {}

    /** Group by group, each followed by its uncertainties if they are wanted, which are called s(name) as in PyMca. */
    static List<Quantity> maps(Result result, boolean withUncertainties) {
        List<Quantity> flat = new ArrayList<>();
        for (List<ResultMap> group : groups(result).values()) {
            group.forEach(map -> flat.add(map.quantity()));
            if (withUncertainties) {
                group.stream()
                        .flatMap(map -> map.uncertainty().stream())
                        .forEach(sigma ->
                                flat.add(new Quantity("s(" + sigma.name() + ")", sigma.unit(), sigma.source())));
            }
        }
        return flat;
    }

    /** The maps by their groups, in the order in which those first appear. */
    static Map<String, List<ResultMap>> groups(Result result) {
        return result.maps().stream()
                .collect(Collectors.groupingBy(ResultMap::group, LinkedHashMap::new, Collectors.toList()));
    }

    /** The result's facts, with its source and its pixel size. */
    static Map<String, Object> facts(Result result) {
        Map<String, Object> facts = new LinkedHashMap<>();
        if (!result.source().isEmpty()) {
            facts.put("source", result.source());
        }
        result.pixelSize().filter(size -> !result.maps().isEmpty()).ifPresent(size -> {
            facts.put("pixel_width", size.width());
            facts.put("pixel_height", size.height());
            facts.put("pixel_unit", size.unit());
        });
        facts.putAll(result.facts());
        return facts;
    }

    /** What the header of one map's image says. */
    static Map<String, String> header(Result result, Quantity map) {
        Map<String, String> header = new LinkedHashMap<>();
        header.put("Title", map.name());
        if (!map.unit().isEmpty()) {
            header.put("unit", map.unit());
        }
        header.put("program", Release.nameAndVersion());
        facts(result).forEach((name, value) -> {
            if (!name.contains("/") && !value.getClass().isArray()) {
                header.put(name, value.toString());
            }
        });
        return header;
    }
}
