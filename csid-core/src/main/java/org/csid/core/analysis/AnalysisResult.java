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

    /** This as a general {@link Result}, to export or to plot. */
    public Result result() {
        return result;
    }

    /** The axis that the {@link #curves} share. */
    public Values axis() {
        return result.curves().get(0).axis().values();
    }

    /** The last step's curves by name, with the main result first. */
    public Map<String, Values> curves() {
        return byName(result.curves().get(0).members());
    }

    /** The maps of all steps by name, each of shape (rows, columns). A single spectrum gives none. */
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
