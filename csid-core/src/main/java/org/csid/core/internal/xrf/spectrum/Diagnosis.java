package org.csid.core.internal.xrf.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.csid.core.Setting;
import org.csid.core.internal.physics.Emission;
import org.csid.core.internal.physics.LineGroup;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.model.Solution;
import org.csid.core.internal.xrf.model.SpectrumModel;
import org.csid.core.internal.xrf.model.Weights;
import org.csid.core.xrf.FitMethod;

/** Reads the residuals of a fit for what its user should be told. */
final class Diagnosis {
    /** A peak is reported as unexplained once it stands this far above the fit, in counting noise and as a share. */
    private static final double UNEXPLAINED_SIGMAS = 10;

    private static final double UNEXPLAINED_SHARE = 0.5;
    private static final int MAX_UNEXPLAINED = 8;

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
        List<String> peaks = unexplained(solution).stream()
                .map(energy -> describe(energy, model, solution))
                .toList();
        if (!peaks.isEmpty()) {
            warnings.add("The fit does not explain the counts near " + String.join(", ", peaks)
                    + ". An element may be missing, or the calibration wrong.");
        }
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

    /** Names, if one lies there, the outer shell of an element that is fitted by an inner one: lead's M lines, say. */
    private static String describe(double energy, SpectrumModel model, Solution solution) {
        var emission = new Emission(model.config().setup(), false);
        double width = solution.response().fwhm(energy);
        return String.format(Locale.ROOT, "%.2f keV", energy)
                + model.config().groups().stream()
                        .flatMap(group -> group.outer().stream())
                        .filter(outer -> model.config().groups().stream().noneMatch(outer::overlaps))
                        .filter(outer -> emission.profile(outer)
                                .filter(profile -> Math.abs(profile.strongest().energy() - energy) < 0.7 * width)
                                .isPresent())
                        .map(LineGroup::name)
                        .findFirst()
                        .map(name -> " (" + name + "?)")
                        .orElse("");
    }

    /**
     * The energies of the highest points of the peak-wide runs of channels where the counts stand far above the fit.
     */
    private static List<Double> unexplained(Solution solution) {
        double[] energies = solution.response().energies();
        int half = (int) Math.max(1, solution.response().typicalWidth() / 2);
        double[] excess = new double[energies.length];
        for (int centre = half; centre < excess.length - half; centre++) {
            double counts = 0;
            double fitted = 0;
            for (int i = centre - half; i <= centre + half; i++) {
                counts += solution.counts()[i];
                fitted += solution.fitted()[i];
            }
            double least = Math.max(UNEXPLAINED_SHARE * fitted, UNEXPLAINED_SIGMAS * Math.sqrt(Math.max(1, counts)));
            excess[centre] = counts - fitted > least ? counts - fitted : 0;
        }
        var peaks = new ArrayList<Double>();
        for (int centre = half; centre < excess.length - half && peaks.size() < MAX_UNEXPLAINED; centre++) {
            boolean highest = excess[centre] > 0;
            for (int i = centre - half; i <= centre + half; i++) {
                highest &= excess[i] <= excess[centre];
            }
            if (highest) {
                peaks.add(energies[centre]);
                centre += half;
            }
        }
        return peaks;
    }
}
