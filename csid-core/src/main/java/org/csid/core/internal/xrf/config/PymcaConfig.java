package org.csid.core.internal.xrf.config;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.csid.core.internal.physics.LineGroup;
import org.csid.core.xrf.FitMethod;
import org.csid.core.xrf.FitOption;
import org.csid.format.BadRequestException;

/** Reads a PyMca {@code .cfg}. A key that an old version did not write takes PyMca's default. */
public final class PymcaConfig {
    private static final int EXPONENTIAL_POLYNOMIAL = 5;

    private final Map<String, Ini> sections;
    private final Map<Parameter, Bounds> parameters = new EnumMap<>(Parameter.class);
    private final List<String> warnings = new ArrayList<>();
    private final Ini fit;
    private final Ini detector;

    private PymcaConfig(Map<String, Ini> sections) {
        this.sections = sections;

        this.fit = section(sections, "fit");
        this.detector = section(sections, "detector");
    }

    public static FitConfig parse(String text) {
        Map<String, Ini> sections = Ini.parse(text);
        if (!sections.containsKey("peaks") && !sections.containsKey("fit")) {
            throw new BadRequestException("This is neither JSON nor a PyMca configuration: it has no [peaks] section.");
        }
        return new PymcaConfig(sections).read();
    }

    static Ini section(Map<String, Ini> sections, String name) {
        return sections.getOrDefault(name, new Ini(name, Map.of()));
    }

    private FitConfig read() {
        var setup = new PymcaSetup(sections, warnings);
        FitConfig config = FitConfig.DEFAULT
                .withGroups(groups())
                .withSetup(setup.read())
                .with(FitOption.ESCAPE, fit.number("escapeflag", 1) != 0)
                .with(FitOption.PILE_UP, fit.flag("sumflag"))
                .withIgnoreDataCalibration(detector.flag("ignoreinputcalibration"))
                .withMethod(fit.flag("linearfitflag") ? FitMethod.LINEAR : FitMethod.HLS);
        if (fit.flag("use_limit")) {
            config = config.withRange(new FitRange(fit.number("xmin", 0), fit.number("xmax", 65535) + 1, true));
        }
        if (fit.flag("stripflag")) {
            config = config.withStrip(stripping());
        }
        parameters.put(Parameter.SCATTERING_ANGLE, setup.scatteringAngle());
        readDetector();
        readShape();
        warnOfIgnoredSettings();
        return config.withParameters(parameters).withWarnings(warnings);
    }

    private List<LineGroup> groups() {
        Ini peaks = section(sections, "peaks");
        var groups = new ArrayList<LineGroup>();
        for (String element : peaks.entries().keySet()) {
            for (String family : peaks.list(element)) {
                groups.add(LineGroup.parse(element + "_" + family));
            }
        }
        groups.sort(LineGroup.BY_ELEMENT);
        return groups;
    }

    private void readDetector() {
        if (detector.entries().containsKey("gain")) {
            put(Parameter.ZERO, detector, "zero", 0, 0.1);
            put(Parameter.GAIN, detector, "gain", 0, 0.001);
        }
        put(Parameter.NOISE, detector, "noise", 0.1, 0.05);
        put(Parameter.FANO, detector, "fano", 0.114, 0.114);
    }

    private void readShape() {
        Ini shape = section(sections, "peakshape");
        int terms = fit.integer("hypermetflag", 1);
        parameters.putAll(Parameter.gaussianPeaks());
        if (terms == 0 || fit.flag("fitfunction")) {
            put(Parameter.ETA, shape, "eta_factor", 0.02, 0.02);
            return;
        }
        if ((terms & 2) != 0) {
            put(Parameter.SHORT_TAIL_AREA, shape, "st_arearatio", 0.05, 0.03);
            put(Parameter.SHORT_TAIL_SLOPE, shape, "st_sloperatio", 0.5, 0.49);
        }
        if ((terms & 4) != 0) {
            put(Parameter.LONG_TAIL_AREA, shape, "lt_arearatio", 0.02, 0.015);
            put(Parameter.LONG_TAIL_SLOPE, shape, "lt_sloperatio", 10, 7);
        }
        if ((terms & 8) != 0) {
            put(Parameter.STEP_HEIGHT, shape, "step_heightratio", 1e-4, 5e-5);
        }
    }

    private void put(Parameter parameter, Ini section, String key, double value, double delta) {
        double room = section.flag("fixed" + key) ? 0 : section.number("delta" + key, delta);
        parameters.put(parameter, Bounds.around(section.number(key, value), room));
    }

    private Stripping stripping() {
        int continuum = fit.integer("continuum", 0);
        int terms = continuum < 4 ? continuum : 1 + fit.integer(continuum == 4 ? "linpolorder" : "exppolorder", 5);
        List<Integer> anchors = fit.flag("stripanchorsflag")
                ? Arrays.stream(fit.numbers("stripanchorslist", 0))
                        .mapToObj(at -> (int) at)
                        .toList()
                : List.of();
        int smoothing = fit.integer("stripfilterwidth", 1);
        return fit.flag("stripalgorithm")
                ? new Stripping(fit.integer("snipwidth", 30), 0, 1, smoothing, anchors, terms)
                : new Stripping(
                        fit.integer("stripwidth", 1),
                        Math.max(1, fit.integer("stripiterations", 20_000)),
                        fit.number("stripconstant", 1),
                        smoothing,
                        anchors,
                        terms);
    }

    private void warnOfIgnoredSettings() {
        int continuum = fit.integer("continuum", 0);
        warnIf(
                continuum != 0 && !fit.flag("stripflag"),
                "[fit] continuum",
                "a smooth spline takes the polynomial's place");
        warnIf(
                continuum == EXPONENTIAL_POLYNOMIAL && fit.flag("stripflag"),
                "[fit] continuum",
                "a plain polynomial takes the exponential one's place");
        warnIf(
                fit.number("fitweight", 1) == 0,
                "[fit] fitweight",
                "channels are always weighted by their expected counts");
        warnIf(fit.flag("strategyflag"), "[fit] strategyflag", "line ratios are refined in place of the matrix");
        warnIf(
                fit.flag("sumflag") && detector.flag("fixedsum"),
                "[detector] fixedsum",
                "the pile-up factor depends on the counting time, so it is fitted");
        warnIf(
                section(sections, "concentrations").flag("usemultilayersecondary"),
                "[concentrations] usemultilayersecondary",
                "line ratios come from primary fluorescence alone");
        sections.forEach((name, section) -> warnIf(
                name.startsWith("userattenuators.") && section.flag("use"),
                "[" + name + "]",
                "transmission tables are not read"));
    }

    private void warnIf(boolean applies, String setting, String instead) {
        if (applies) {
            warnings.add(setting + " is ignored: " + instead + ".");
        }
    }
}
