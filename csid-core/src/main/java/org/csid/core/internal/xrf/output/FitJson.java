package org.csid.core.internal.xrf.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.xrf.DriftStep;
import org.csid.core.xrf.SpectrumFit;
import org.csid.format.Axis;
import org.csid.format.Values;

/** The summary of a fit that {@code csid fit --json} prints and the server returns. */
final class FitJson {
    private FitJson() {}

    static ObjectNode of(SpectrumFit fit, FitConfig config) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.putObject("calibration")
                .put("zero", fit.calibration().zero())
                .put("gain", fit.calibration().gain());
        json.put("reducedChiSquare", fit.reducedChiSquare());
        ObjectNode areas = json.putObject("areas");
        ObjectNode uncertainties = json.putObject("uncertainties");
        fit.byGroup().forEach((name, group) -> {
            areas.put(name, group.area());
            uncertainties.put(name, group.uncertainty());
        });
        config.findings().ifPresent(findings -> {
            ObjectNode found = json.putObject("found");
            findings.forEach(finding -> found.putObject(finding.group().name())
                    .put("significance", finding.significance())
                    .put("localised", finding.localised())
                    .put("doubt", finding.doubt().orElse(null)));
        });
        json.putArray("channels")
                .add(fit.firstChannel())
                .add(fit.firstChannel() + fit.counts().size());
        json.put("pileUpCounts", Arrays.stream(fit.pileUp().toDoubles()).sum());
        fit.parameters().forEach(json.putObject("parameters")::put);
        fit.warnings().forEach(json.putArray("warnings")::add);
        return json;
    }

    static ObjectNode of(SpectrumFit sumFit, FitConfig config, List<DriftStep> steps) {
        ObjectNode json = of(sumFit, config);
        ArrayNode drift = json.putArray("drift");
        for (DriftStep step : steps) {
            drift.addObject()
                    .put("detector", step.detector())
                    .put("x", step.x())
                    .put("y", step.y())
                    .put("zero", step.zero())
                    .put("gain", step.gain());
        }
        return json;
    }

    /** Adds the curves, with all their digits, so that a client can plot and save the fit. */
    static ObjectNode withCurves(ObjectNode json, SpectrumFit fit) {
        ObjectNode curves = json.putObject("curves");
        put(curves, "energies", fit.energies());
        put(curves, "counts", fit.counts());
        put(curves, "fitted", fit.fitted());
        put(curves, "continuum", fit.continuum());
        put(curves, "pileUp", fit.pileUp());
        ObjectNode groups = curves.putObject("groups");
        fit.byGroup().forEach((name, group) -> put(groups, name, group.curve()));
        return json;
    }

    /**
     * Reads what {@link #withCurves} wrote.
     *
     * @param earlier the warnings from reading a PyMca configuration, which its JSON form does not carry
     */
    static SpectrumFit read(JsonNode json, List<String> earlier) {
        JsonNode curves = json.required("curves");
        Map<String, SpectrumFit.Group> groups = new LinkedHashMap<>();
        json.required("areas")
                .forEachEntry((name, area) -> groups.put(
                        name,
                        new SpectrumFit.Group(
                                area.asDouble(),
                                json.required("uncertainties").required(name).asDouble(),
                                curve(curves.required("groups"), name))));
        Map<String, Double> parameters = new LinkedHashMap<>();
        json.required("parameters").forEachEntry((name, value) -> parameters.put(name, value.asDouble()));
        return new SpectrumFit(
                json.requiredAt("/channels/0").asInt(),
                curve(curves, "energies"),
                curve(curves, "counts"),
                curve(curves, "fitted"),
                curve(curves, "continuum"),
                curve(curves, "pileUp"),
                groups,
                Axis.linear(
                        json.requiredAt("/calibration/zero").asDouble(),
                        json.requiredAt("/calibration/gain").asDouble(),
                        "keV"),
                parameters,
                json.required("reducedChiSquare").asDouble(),
                Stream.concat(
                                earlier.stream(),
                                json.required("warnings").valueStream().map(JsonNode::asText))
                        .distinct()
                        .toList());
    }

    static List<DriftStep> readDrift(JsonNode json) {
        return json.required("drift")
                .valueStream()
                .map(step -> new DriftStep(
                        step.required("detector").asInt(),
                        step.required("x").asInt(),
                        step.required("y").asInt(),
                        step.required("zero").asDouble(),
                        step.required("gain").asDouble()))
                .toList();
    }

    private static Values curve(JsonNode parent, String name) {
        return Values.of(parent.required(name)
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .toArray());
    }

    private static void put(ObjectNode parent, String name, Values curve) {
        Arrays.stream(curve.toDoubles()).forEach(parent.putArray(name)::add);
    }
}
