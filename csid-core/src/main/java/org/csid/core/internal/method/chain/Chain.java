package org.csid.core.internal.method.chain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.json.Json;
import org.csid.core.internal.method.CubeStep;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.Step;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.internal.scan.ScanView;
import org.csid.core.result.Result;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;
import org.csid.format.Values;

/** A sequence of steps, in which each step's output is the next one's input. */
public record Chain(List<Step> steps) {
    static final int MAX_STEPS = 16;

    public Chain {
        steps = List.copyOf(steps);
        if (steps.isEmpty() || steps.size() > MAX_STEPS) {
            throw new BadRequestException("A chain has 1 to " + MAX_STEPS + " steps, not " + steps.size() + ".");
        }
        for (Step step : steps.subList(0, steps.size() - 1)) {
            if (step instanceof CubeStep) {
                throw new BadRequestException(Steps.nameOf(step) + " must be the last step.");
            }
        }
    }

    /** Parses a JSON list of steps, or a report that has such a list as its {@code settings}. */
    public static Chain parse(String json, String source) {
        JsonNode root = Json.parse(json, source);
        return read(root.has("settings") ? root.get("settings") : root);
    }

    private static Chain read(JsonNode list) {
        if (!list.isArray()) {
            throw new BadRequestException("The steps are a list, such as [{\"method\": \"deglitch\"}].");
        }
        var steps = new ArrayList<Step>();
        list.forEach(step -> steps.add(Steps.read(step)));
        return new Chain(steps);
    }

    public ArrayNode toJson() {
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        steps.forEach(step -> list.add(Steps.toJson(step)));
        return list;
    }

    /** Runs the chain on one spectrum. The given warnings, which are about that spectrum, are added to the result. */
    public Result apply(Axis axis, Values values, Map<String, String> metadata, List<String> warnings) {
        var outputs = new ArrayList<StepOutput>();
        Curve curve = Curve.of(axis, values, metadata);
        for (Step step : steps) {
            StepOutput output = step.apply(curve);
            outputs.add(output);
            curve = output.curve();
        }
        return ChainResults.of(
                this, outputs, Curve.descends(axis.toDoubles(values.size())), warnings, OptionalInt.empty());
    }

    /** Runs the chain on the mean spectrum of some of a view's pixels. */
    public Result applyToMean(ScanView view, int pixels, Values mean) {
        if (pixels == 0) {
            throw new UnusableSpectrumException("No pixel of the region was measured.");
        }
        return apply(view.axis(), mean, view.scan().metadata(), view.warnings()).withSource(view.fileName());
    }

    /** Runs the chain on every pixel. If {@code cube} is present, the last step's spectra are written to it. */
    public Result applyToPixels(ScanView view, Optional<CubeOutput> cube) {
        if (cube.isPresent()) {
            requireSpectra();
        }
        return CubeRun.run(this, view, cube)
                .withSource(view.fileName())
                .withPixelSize(view.scan().pixelSize());
    }

    /** Refuses a chain that gives no spectrum for each pixel. */
    public void requireSpectra() {
        if (last() instanceof CubeStep) {
            throw new BadRequestException(Steps.nameOf(last()) + " gives maps, not a new cube.");
        }
    }

    Step last() {
        return steps.get(steps.size() - 1);
    }
}
