package org.csid.core.internal.method;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Supplier;
import org.csid.core.result.Plot;
import org.csid.core.result.Quantity;
import org.csid.core.result.ResultMap;
import org.csid.format.Values;

/**
 * What a step gives.
 *
 * @param curve what the next step gets
 * @param axis whose x the curves lie on
 * @param curves the main result first
 * @param maps each (rows, columns), with NaN where there is no value
 */
public record StepOutput(
        Curve curve,
        Curve axis,
        List<Quantity> curves,
        List<ResultMap> maps,
        ObjectNode report,
        Supplier<Plot> plot,
        List<String> warnings) {
    public static StepOutput of(
            Curve curve, Curve axis, List<Quantity> curves, ObjectNode report, Supplier<Plot> plot) {
        return new StepOutput(curve, axis, curves, List.of(), report, plot, List.of());
    }

    public StepOutput withMaps(List<ResultMap> others) {
        return new StepOutput(curve, axis, curves, others, report, plot, warnings);
    }

    public StepOutput withWarnings(List<String> others) {
        return new StepOutput(curve, axis, curves, maps, report, plot, others);
    }

    /** A step's map, in the one group that they all share. */
    public static ResultMap map(String name, String unit, Supplier<Values> values) {
        return ResultMap.of("maps", new Quantity(name, unit, values));
    }
}
