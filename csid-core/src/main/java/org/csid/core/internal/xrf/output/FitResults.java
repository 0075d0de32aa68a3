package org.csid.core.internal.xrf.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.result.Curves;
import org.csid.core.result.Quantity;
import org.csid.core.result.Result;
import org.csid.core.result.ResultMap;
import org.csid.core.xrf.DriftStep;
import org.csid.core.xrf.FitOption;
import org.csid.core.xrf.SpectrumFit;
import org.csid.format.Values;

/** A fit as a {@link Result}: what is kept of it, and under which names. */
public final class FitResults {
    public static final String CHI_SQUARE = "reduced_chi_square";

    private static final String COUNTS = "counts";

    private FitResults() {}

    public static ResultMap areaMap(
            String group, FitConfig config, Supplier<Values> areas, Supplier<Values> uncertainties) {
        String unit = config.normalization().map(plane -> COUNTS + "/" + plane).orElse(COUNTS);
        return ResultMap.of("areas", new Quantity(group, unit, areas)).withUncertainty(uncertainties);
    }

    public static ResultMap chiSquareMap(Supplier<Values> values) {
        return ResultMap.of("quality", new Quantity(CHI_SQUARE, "", values));
    }

    /** The curves, areas and parameters of one spectrum. */
    public static Result ofSpectrum(SpectrumFit fit, FitConfig config) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("summary/reduced_chi_square", fit.reducedChiSquare());
        facts.put("summary/first_channel", fit.firstChannel());
        fit.parameters().forEach((name, value) -> facts.put("summary/parameters/" + name, value));
        fit.byGroup().forEach((name, group) -> {
            facts.put("summary/areas/" + name, group.area());
            facts.put("summary/uncertainties/" + name, group.uncertainty());
        });
        Quantity energy = Quantity.of("energy", "keV", fit.energies());
        return Result.of("fit")
                .withCurves(List.of(
                        new Curves("spectrum", energy, curves(fit)),
                        new Curves("residuals", energy, List.of(Quantity.of("residuals", "", FitPlot.residuals(fit))))))
                .withReport(
                        () -> FitJson.of(fit, config).toString(),
                        () -> FitJson.withCurves(FitJson.of(fit, config), fit).toString())
                .withSettings(config.toJson())
                .withWarnings(fit.warnings())
                .withFacts(facts)
                .withPlot(source -> FitPlot.of(fit, source));
    }

    /** The maps and the drift of a scan, with the fit of its sum spectrum. */
    public static Result ofScan(
            SpectrumFit sumFit,
            List<DriftStep> drift,
            FitConfig config,
            List<ResultMap> maps,
            Optional<ClassSpectra> classes) {
        Map<String, Object> facts = new LinkedHashMap<>();
        if (!drift.isEmpty()) {
            facts.put(
                    "drift/detector",
                    drift.stream().mapToInt(DriftStep::detector).toArray());
            facts.put("drift/x", drift.stream().mapToInt(DriftStep::x).toArray());
            facts.put("drift/y", drift.stream().mapToInt(DriftStep::y).toArray());
            facts.put("drift/zero", drift.stream().mapToDouble(DriftStep::zero).toArray());
            facts.put("drift/gain", drift.stream().mapToDouble(DriftStep::gain).toArray());
        }
        Result ofSum = ofSpectrum(sumFit, config);
        return ofSum.withCurves(Stream.concat(ofSum.curves().stream(), classes.map(ClassSpectra::curves).stream())
                        .toList())
                .withMaps(maps)
                .withFacts(facts)
                .withReport(() -> FitJson.of(sumFit, config, drift).toString(), () -> {
                    ObjectNode json = FitJson.withCurves(FitJson.of(sumFit, config, drift), sumFit);
                    classes.ifPresent(spectra -> spectra.addTo(json));
                    return json.putRawValue("config", new RawValue(config.toJson()))
                            .toString();
                });
    }

    /**
     * Rebuilds the fit of a scan from a server's reply, which is its {@link Result#toJson}.
     *
     * @param earlier the warnings from reading a PyMca configuration, which its JSON form does not carry
     * @param maps fetches a map by its name
     * @param uncertainties fetches a map's uncertainties
     */
    public static Result readScan(
            JsonNode json,
            List<String> earlier,
            Function<String, Values> maps,
            Function<String, Values> uncertainties) {
        SpectrumFit sumFit = FitJson.read(json, earlier);
        FitConfig config = FitConfig.parse(json.required("config").toString());
        var all = new ArrayList<ResultMap>();
        sumFit.groups()
                .forEach(group ->
                        all.add(areaMap(group, config, () -> maps.apply(group), () -> uncertainties.apply(group))));
        if (config.has(FitOption.CHI_SQUARE)) {
            all.add(chiSquareMap(() -> maps.apply(CHI_SQUARE)));
        }
        Optional<ClassSpectra> classes = ClassSpectra.read(json);
        classes.ifPresent(spectra -> all.add(ClassSpectra.map(() -> maps.apply(ClassSpectra.MAP))));
        return ofScan(sumFit, FitJson.readDrift(json), config, all, classes);
    }

    /** Likewise the fit of one spectrum. */
    public static SpectrumFit readSpectrum(JsonNode json, List<String> earlier) {
        return FitJson.read(json, earlier);
    }

    private static List<Quantity> curves(SpectrumFit fit) {
        List<Quantity> curves = new ArrayList<>();
        curves.add(Quantity.of("data", COUNTS, fit.counts()));
        curves.add(Quantity.of("fit", COUNTS, fit.fitted()));
        curves.add(Quantity.of("continuum", COUNTS, fit.continuum()));
        curves.add(Quantity.of("pile_up", COUNTS, fit.pileUp()));
        fit.byGroup().forEach((name, group) -> curves.add(Quantity.of(name, COUNTS, group.curve())));
        return curves;
    }
}
