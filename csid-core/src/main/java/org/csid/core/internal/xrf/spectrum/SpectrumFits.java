package org.csid.core.internal.xrf.spectrum;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.Resampling;
import org.csid.core.internal.xrf.model.Response;
import org.csid.core.internal.xrf.model.Solution;
import org.csid.core.internal.xrf.model.SpectrumFitter;
import org.csid.core.internal.xrf.model.SpectrumModel;
import org.csid.core.internal.xrf.model.Windows;
import org.csid.core.xrf.Continuum;
import org.csid.core.xrf.FitMethod;
import org.csid.core.xrf.FitOption;
import org.csid.core.xrf.SpectrumFit;
import org.csid.format.Axis;
import org.csid.format.Values;

/** Builds {@link SpectrumFit}s. */
public final class SpectrumFits {
    private SpectrumFits() {}

    /** Fits one spectrum. Its continuum is stripped if the settings say how, or ask for SNIP. */
    public static SpectrumFit fit(double[] counts, Axis axis, FitConfig config) {
        SpectrumModel model = SpectrumFitter.choose(SpectrumModel.candidates(config, axis, counts.length), counts);
        boolean strip = config.continuum() == Continuum.SNIP || config.strip().isPresent();
        return of(model, SpectrumFitter.fit(model, counts, strip));
    }

    public static SpectrumFit of(SpectrumModel model, Solution solution) {
        Response response = solution.response();
        var groups = new LinkedHashMap<String, SpectrumFit.Group>();
        for (int i = 0; i < solution.profiles().size(); i++) {
            groups.put(solution.profiles().get(i).name(), group(model, solution, i));
        }
        var parameters = new LinkedHashMap<String, Double>();
        for (Parameter parameter : Parameter.values()) {
            if (parameter.shapes(solution.profiles())) {
                parameters.put(parameter.key(), response.get(parameter));
            }
        }
        return new SpectrumFit(
                response.grid().from(),
                Values.of(response.energies()),
                Values.of(solution.counts()),
                Values.of(solution.fitted()),
                Values.of(solution.continuum()),
                Values.of(solution.pileUp()),
                groups,
                Axis.linear(response.get(Parameter.ZERO), response.get(Parameter.GAIN), "keV"),
                parameters,
                solution.reducedChiSquare(),
                Diagnosis.warnings(model, solution));
    }

    /** Adds the fits of several detectors on the first one's energies, keeping the groups that all of them have. */
    public static SpectrumFit sum(List<SpectrumFit> fits) {
        SpectrumFit first = fits.get(0);
        if (fits.size() == 1) {
            return first;
        }
        var groups = new LinkedHashMap<String, SpectrumFit.Group>();
        for (String name : first.groups()) {
            if (fits.stream().allMatch(fit -> fit.byGroup().containsKey(name))) {
                double area =
                        fits.stream().mapToDouble(fit -> fit.group(name).area()).sum();
                double variance = fits.stream()
                        .mapToDouble(fit -> Math.pow(fit.group(name).uncertainty(), 2))
                        .sum();
                groups.put(
                        name,
                        new SpectrumFit.Group(
                                area,
                                Math.sqrt(variance),
                                add(fits, fit -> fit.group(name).curve())));
            }
        }
        return new SpectrumFit(
                first.firstChannel(),
                first.energies(),
                add(fits, SpectrumFit::counts),
                add(fits, SpectrumFit::fitted),
                add(fits, SpectrumFit::continuum),
                add(fits, SpectrumFit::pileUp),
                groups,
                first.calibration(),
                first.parameters(),
                fits.stream()
                        .mapToDouble(SpectrumFit::reducedChiSquare)
                        .average()
                        .orElseThrow(),
                fits.stream().flatMap(fit -> fit.warnings().stream()).distinct().toList());
    }

    public static SpectrumFit withWarning(SpectrumFit fit, String warning) {
        return new SpectrumFit(
                fit.firstChannel(),
                fit.energies(),
                fit.counts(),
                fit.fitted(),
                fit.continuum(),
                fit.pileUp(),
                fit.byGroup(),
                fit.calibration(),
                fit.parameters(),
                fit.reducedChiSquare(),
                Stream.concat(fit.warnings().stream(), Stream.of(warning)).toList());
    }

    private static Values add(List<SpectrumFit> fits, Function<SpectrumFit, Values> curve) {
        double[] energies = fits.get(0).energies().toDoubles();
        double[] sum = new double[energies.length];
        for (SpectrumFit fit : fits) {
            Column.of(Resampling.rebin(
                            curve.apply(fit).toDoubles(), fit.energies().toDoubles(), energies))
                    .addTo(sum, 1);
        }
        return Values.of(sum);
    }

    private static SpectrumFit.Group group(SpectrumModel model, Solution solution, int index) {
        Profile profile = solution.profiles().get(index);
        double area = solution.areas()[index];
        double uncertainty = solution.uncertainties()[index];
        double[] curve = new double[solution.counts().length];
        Column.of(solution.response().render(profile)).addTo(curve, area);
        if (model.config().method() == FitMethod.WINDOW) {
            Column window = Column.of(Windows.estimator(solution.response(), profile));
            double gross = window.dot(solution.counts());
            area = gross - (model.config().continuum() == Continuum.SNIP ? window.dot(solution.continuum()) : 0);
            area = model.config().has(FitOption.NON_NEGATIVE) ? Math.max(0, area) : area;
            uncertainty = Math.sqrt(Math.max(0, gross * window.values()[Math.max(0, window.to() - 1)]));
        }
        return new SpectrumFit.Group(area, uncertainty, Values.of(curve));
    }
}
