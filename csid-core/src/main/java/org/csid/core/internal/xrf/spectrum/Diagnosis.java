package org.csid.core.internal.xrf.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.csid.core.Setting;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.model.Solution;
import org.csid.core.internal.xrf.model.SpectrumModel;
import org.csid.core.internal.xrf.model.Weights;
import org.csid.core.xrf.FitMethod;

/** Reads the residuals of a fit for what its user should be told. */
final class Diagnosis {
    /** A fixed calibration is reported once it misplaces the peaks by this share of their width. */
    private static final double MISPLACED = 0.03;

    private Diagnosis() {}

    static List<String> warnings(SpectrumModel model, Solution solution) {
        var warnings = new ArrayList<>(model.config().warnings());
        warnings.addAll(model.warnings());
        if (!solution.convergence().converged()) {
            warnings.add("The non-linear fit did not converge: it "
                    + solution.convergence().phrase() + ". Check the calibration and the list of elements.");
        }
        for (Parameter parameter : List.of(Parameter.ZERO, Parameter.GAIN)) {
            Bounds bounds = model.bounds().get(parameter);
            double value = solution.response().get(parameter);
            if (bounds != null && (value <= bounds.min() || value >= bounds.max())) {
                warnings.add("The " + parameter.key()
                        + " ended at the limit of its range, so the calibration is probably wrong.");
            }
        }
        double offset = offset(solution);
        if (!model.bounds().containsKey(Parameter.ZERO) && model.config().method() != FitMethod.WINDOW && offset != 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The peaks lie about %.0f eV from where the fixed calibration puts them." + " Have it fitted, with "
                            + Setting.METHOD + " hls and " + Setting.REFINE_DETECTOR + ".",
                    1000 * Math.abs(offset)));
        }
        Misfits.warning(model, solution).ifPresent(warnings::add);
        return warnings;
    }

    /** The shift in keV of the fitted curve that best mends the residuals; 0 if it is small or uncertain. */
    private static double offset(Solution solution) {
        double[] energies = solution.response().energies();
        double[] fitted = solution.fitted();
        double[] expected = Weights.expected(solution.counts(), fitted);
        double gradient = 0;
        double curvature = Double.MIN_NORMAL;
        for (int i = 1; i < fitted.length - 1; i++) {
            double slope = (fitted[i + 1] - fitted[i - 1]) / (energies[i + 1] - energies[i - 1]);
            gradient += slope * (solution.counts()[i] - fitted[i]) / expected[i];
            curvature += slope * slope / expected[i];
        }
        double least =
                Math.max(MISPLACED * solution.response().fwhm(energies[energies.length / 2]), 4 / Math.sqrt(curvature));
        return Math.abs(gradient / curvature) > least ? gradient / curvature : 0;
    }
}
