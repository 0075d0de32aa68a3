package org.csid.core.analysis;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.csid.core.result.Quantity;
import org.csid.core.result.Result;
import org.csid.core.result.ResultMap;
import org.csid.format.Values;

/** What an {@link Analysis} gives. For a whole scan, the curves are those of its mean spectrum, or its components. */
public final class AnalysisResult {
    private final Result result;

    AnalysisResult(Result result) {
        this.result = result;
    }

    /** All of this in the form that every result has, to export or to plot. */
    public Result result() {
        return result;
    }

    /** Where the curves' values lie. */
    public Values axis() {
        return result.curves().get(0).axis().values();
    }

    /** The last step's, with the main result first. */
    public Map<String, Values> curves() {
        return byName(result.curves().get(0).members());
    }

    /** Those of all steps, each (rows, columns). */
    public Map<String, Values> maps() {
        return byName(result.maps().stream().map(ResultMap::quantity).toList());
    }

    /** The standard uncertainties of those maps that have them. */
    public Map<String, Values> uncertainties() {
        return byName(result.maps().stream()
                .flatMap(map -> map.uncertainty().stream())
                .toList());
    }

    /** As JSON: the numbers that the last step found, the settings and the warnings. */
    public String report() {
        return result.report();
    }

    public List<String> warnings() {
        return result.warnings();
    }

    private static Map<String, Values> byName(List<Quantity> quantities) {
        var values = new LinkedHashMap<String, Values>();
        quantities.forEach(quantity -> values.put(quantity.name(), quantity.values()));
        return Collections.unmodifiableMap(values);
    }
}
