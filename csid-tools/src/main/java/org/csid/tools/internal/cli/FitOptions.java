package org.csid.tools.internal.cli;

import java.nio.file.Path;
import org.csid.core.xrf.Continuum;
import org.csid.core.xrf.FitMethod;
import org.csid.core.xrf.FitOption;
import org.csid.core.xrf.FitSettings;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make up a fit's settings, as a picocli mixin. Each overrides what the configuration says. */
final class FitOptions {
    @Option(names = "--config", paramLabel = "FILE", description = "A PyMca .cfg, settings in JSON, or a fit's .h5.")
    private @Nullable Path config;

    @Option(
            names = "--elements",
            paramLabel = "LIST",
            description = "Line groups, such as Fe,Cu,Pb_L. If none, they are found.")
    private @Nullable String elements;

    @Option(
            names = "--calibration",
            paramLabel = "ZERO,GAIN",
            description = "Where the fit starts, in keV, in place of the file's.")
    private @Nullable String calibration;

    @Option(
            names = "--known-peaks",
            paramLabel = "CH=LINE,CH=LINE",
            description = "Calibrate by two peaks, each a line or keV, such as 427=Fe,705=10.55.")
    private @Nullable String knownPeaks;

    @Option(
            names = "--continuum",
            paramLabel = "model|snip",
            description = "Fit each pixel's continuum (the default), or strip it.")
    private @Nullable Continuum continuum;

    @Option(names = "--method", paramLabel = "METHOD", description = "window, linear, hls (the default) or nonlinear.")
    private @Nullable FitMethod method;

    @Option(names = "--range", paramLabel = "LOW:HIGH", description = "The energies to fit, in keV.")
    private @Nullable String range;

    @Option(names = "--beam", paramLabel = "KEV", description = "The energy of a monochromatic beam.")
    private @Nullable Double beam;

    @Option(names = "--tube", paramLabel = "ANODE:KV", description = "The X-ray tube, such as Rh:50.")
    private @Nullable String tube;

    @Option(names = "--optic", paramLabel = "FILE", description = "A lens's transmission: columns of keV and share.")
    private @Nullable Path optic;

    @Option(names = "--normalize", paramLabel = "PLANE", description = "Divide the maps by a plane, such as live_time.")
    private @Nullable String plane;

    @Option(names = "--non-negative", description = "Keep areas from going negative. Biases traces upward.")
    private boolean nonNegative;

    @Option(names = "--chi-square", description = "Also map each pixel's reduced chi-square.")
    private boolean chiSquare;

    @Option(names = "--refine-detector", description = "Fit the calibration and widths that a .cfg fixes.")
    private boolean refineDetector;

    @Option(names = "--no-drift", description = "Use one calibration for the whole scan.")
    private boolean noDrift;

    @Option(names = "--no-pile-up", description = "Leave sum peaks out of the model.")
    private boolean noPileUp;

    @Option(names = "--no-adaptive", description = "Use one set of profiles for all materials.")
    private boolean noAdaptive;

    FitSettings settings() {
        FitSettings settings = config == null ? FitSettings.defaults() : FitSettings.read(config);
        if (elements != null) {
            settings = settings.withElements(elements);
        }
        if (knownPeaks != null) {
            if (calibration != null) {
                throw new BadRequestException("Give only one of --calibration and --known-peaks.");
            }
            settings = settings.withKnownPeaks(knownPeaks);
        }
        if (calibration != null) {
            double[] numbers = NumberLists.decimals("--calibration", "ZERO,GAIN", calibration, ",");
            if (numbers.length != 2) {
                throw NumberLists.refusal("--calibration", "ZERO,GAIN", calibration);
            }
            settings = settings.withCalibration(numbers[0], numbers[1]);
        }
        if (continuum != null) {
            settings = settings.withContinuum(continuum);
        }
        if (method != null) {
            settings = settings.withMethod(method);
        }
        if (range != null) {
            double[] ends = NumberLists.interval("--range", range);
            settings = settings.withRange(ends[0], ends[1]);
        }
        if (plane != null) {
            settings = settings.withNormalization(plane);
        }
        if (optic != null) {
            settings = settings.withOptic(optic);
        }
        return withSwitches(withSource(settings));
    }

    private FitSettings withSource(FitSettings settings) {
        if (tube == null) {
            return beam == null ? settings : settings.withBeam(beam);
        }
        if (beam != null) {
            throw new BadRequestException("Give only one of --beam and --tube.");
        }
        if (!tube.matches("[A-Za-z]+:[0-9]+(\\.[0-9]*)?")) {
            throw NumberLists.refusal("--tube", "ANODE:KV, such as Rh:50", tube);
        }
        int colon = tube.indexOf(':');
        return settings.withTube(tube.substring(0, colon), Double.parseDouble(tube.substring(colon + 1)));
    }

    private FitSettings withSwitches(FitSettings given) {
        FitSettings settings = refineDetector ? given.withDetectorRefined() : given;
        settings = nonNegative ? settings.with(FitOption.NON_NEGATIVE, true) : settings;
        settings = chiSquare ? settings.with(FitOption.CHI_SQUARE, true) : settings;
        settings = noDrift ? settings.with(FitOption.DRIFT, false) : settings;
        settings = noAdaptive ? settings.with(FitOption.ADAPTIVE, false) : settings;
        return noPileUp ? settings.with(FitOption.PILE_UP, false) : settings;
    }
}
