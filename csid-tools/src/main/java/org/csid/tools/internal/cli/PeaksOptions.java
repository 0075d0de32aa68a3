package org.csid.tools.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the step {@code peaks}. */
final class PeaksOptions implements StepOptions {
    private static final String PHASE = "NAME:POSITION:RIR[:INTENSITY]";
    private static final String SENSITIVITY = "NAME:LOW:HIGH:FACTOR";

    @Option(
            names = "--technique",
            completionCandidates = Techniques.class,
            paramLabel = "NAME",
            description = "xrd, xps, raman, ir or unknown; else told from the header or the axis.")
    private @Nullable String technique;

    @Option(
            names = "--transmittance",
            negatable = true,
            description = "Whether to turn the values into absorbance first; else told from the spectrum.")
    private @Nullable Boolean transmittance;

    @Option(
            names = "--baseline",
            completionCandidates = BaselineParameters.Algorithms.class,
            paramLabel = "METHOD",
            description = "snip, als, shirley, polynomial or none; else the technique's.")
    private @Nullable String algorithm;

    @Option(
            names = "--snip-width",
            paramLabel = "POINTS",
            description = "The reach of snip; three peak widths if not given.")
    private @Nullable Integer snipWidth;

    @Mixin
    private BaselineParameters baseline;

    @Option(
            names = "--height",
            paramLabel = "Y",
            description = "A peak's least height above the baseline; else from the noise.")
    private @Nullable Double height;

    @Option(names = "--prominence", paramLabel = "Y", description = "A peak's least prominence; else from the noise.")
    private @Nullable Double prominence;

    @Option(names = "--distance", paramLabel = "POINTS", description = "The least distance between two peaks.")
    private @Nullable Integer distance;

    @Option(names = "--width", paramLabel = "POINTS", description = "A peak's least width at half its prominence.")
    private @Nullable Double width;

    @Option(
            names = "--smoothing",
            paramLabel = "POINTS",
            description = "The reach of the smoothing in which peaks are sought; 0 for none.")
    private @Nullable Integer smoothing;

    @Option(
            names = "--shape",
            paramLabel = "SHAPE",
            description = "gaussian, lorentzian or pseudo-voigt (the default).")
    private @Nullable String shape;

    @Option(
            names = "--phase",
            paramLabel = PHASE,
            description = "A phase for weight percentages: a reflection, the reference intensity ratio,"
                    + " and that reflection's intensity if it is not the strongest (100). Repeat it.")
    private List<String> phases = new ArrayList<>();

    @Option(
            names = "--sensitivity",
            paramLabel = SENSITIVITY,
            description = "An XPS line's range and sensitivity factor, for atomic percentages. Repeat it.")
    private List<String> sensitivities = new ArrayList<>();

    @Override
    public StepSettings settings() {
        return new StepSettings()
                .with("technique", technique)
                .with("transmittance", transmittance)
                .with("height", height)
                .with("prominence", prominence)
                .with("distance", distance)
                .with("width", width)
                .with("smoothing", smoothing)
                .with("shape", shape)
                .withObject("baseline", baseline.settings(algorithm, snipWidth))
                .withObjects(
                        "phases", phases.stream().map(PeaksOptions::phaseOf).toList())
                .withObjects(
                        "sensitivities",
                        sensitivities.stream().map(PeaksOptions::levelOf).toList());
    }

    /** The names of the XPS lines that have a sensitivity. */
    List<String> levels() {
        return sensitivities.stream().map(PeaksOptions::nameOf).toList();
    }

    private static StepSettings levelOf(String text) {
        double[] numbers = afterName("--sensitivity", SENSITIVITY, text, 3);
        return new StepSettings()
                .with("name", nameOf(text))
                .with("from", numbers[0])
                .with("to", numbers[1])
                .with("factor", numbers[2]);
    }

    private static StepSettings phaseOf(String text) {
        double[] numbers = afterName("--phase", PHASE, text, 2);
        return new StepSettings()
                .with("name", nameOf(text))
                .with("position", numbers[0])
                .with("rir", numbers[1])
                .with("intensity", numbers.length > 2 ? Double.valueOf(numbers[2]) : null);
    }

    private static String nameOf(String text) {
        return text.split(":", -1)[0];
    }

    static final class Techniques extends StepOptions.Choices {
        Techniques() {
            super("peaks", "technique");
        }
    }

    private static double[] afterName(String option, String form, String text, int least) {
        int count = text.split(":", -1).length - 1;
        if (count < least || count > 3) {
            throw NumberLists.refusal(option, form, text);
        }
        return NumberLists.decimals(option, form, text.substring(text.indexOf(':') + 1), ":");
    }
}
