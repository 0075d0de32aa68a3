package org.csid.core.internal.method.chain;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.result.Curves;
import org.csid.core.result.Quantity;
import org.csid.core.result.Result;
import org.csid.core.result.ResultMap;
import org.csid.format.Values;

/** Joins what a chain's steps gave into one {@link Result}. */
final class ChainResults {
    private ChainResults() {}

    /**
     * @param outputs one for each step
     * @param descends whether the input's axis descends, in which case the result's curves do too
     * @param earlier warnings about the input
     * @param failedPixels for a cube, how many measured pixels a step could not treat
     */
    static Result of(
            Chain chain, List<StepOutput> outputs, boolean descends, List<String> earlier, OptionalInt failedPixels) {
        StepOutput last = outputs.get(outputs.size() - 1);
        List<String> warnings = Stream.concat(
                        earlier.stream(), outputs.stream().flatMap(output -> output.warnings().stream()))
                .distinct()
                .toList();
        ObjectNode report = last.report().deepCopy();
        report.set("settings", chain.toJson());
        warnings.forEach(report.putArray("warnings")::add);
        failedPixels.ifPresent(count -> report.put("failedPixels", count));
        if (outputs.size() > 1) {
            ArrayNode steps = report.putArray("steps");
            outputs.forEach(output -> steps.add(output.report()));
        }
        var curves = new Curves(
                "curves",
                asGiven(last.axis().abscissa(), descends),
                last.curves().stream().map(curve -> asGiven(curve, descends)).toList());
        String text = report.toString();
        return Result.of(outputs.size() == 1 ? Steps.nameOf(chain.last()) : "chain")
                .withMaps(maps(outputs))
                .withCurves(List.of(curves))
                .withReport(
                        () -> text, () -> withCurves(report.deepCopy(), curves).toString())
                .withSettings(chain.toJson().toString())
                .withWarnings(warnings)
                .withFacts(Map.of("result/report", text))
                .withPlot(source -> last.plot().get());
    }

    /** The maps of all steps. A name that an earlier step has used gets its own step's number appended. */
    private static List<ResultMap> maps(List<StepOutput> outputs) {
        var taken = new HashSet<String>();
        var all = new ArrayList<ResultMap>();
        for (int step = 0; step < outputs.size(); step++) {
            for (ResultMap map : outputs.get(step).maps()) {
                ResultMap named = map;
                while (!taken.add(named.name())) {
                    named = named.withName(named.name() + "_step" + (step + 1));
                }
                all.add(named);
            }
        }
        return all;
    }

    private static Quantity asGiven(Quantity curve, boolean descends) {
        return descends
                ? new Quantity(
                        curve.name(),
                        curve.unit(),
                        () -> Values.of(Curve.reversed(curve.values().toDoubles())))
                : curve;
    }

    private static ObjectNode withCurves(ObjectNode report, Curves curves) {
        ObjectNode json = report.putObject("curves").put("unit", curves.axis().unit());
        fill(json.putArray("x"), curves.axis());
        ArrayNode series = json.putArray("series");
        curves.members()
                .forEach(curve ->
                        fill(series.addObject().put("name", curve.name()).putArray("values"), curve));
        return report;
    }

    /** JSON has no NaN. */
    private static void fill(ArrayNode list, Quantity curve) {
        for (double value : curve.values().toDoubles()) {
            list.add(Double.isFinite(value) ? Double.valueOf(value) : null);
        }
    }
}
