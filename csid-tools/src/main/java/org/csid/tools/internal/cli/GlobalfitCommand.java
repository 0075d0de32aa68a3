package org.csid.tools.internal.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import org.csid.core.analysis.Analysis;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "globalfit",
        description = "Fit peaks and steps whose shapes all pixels share, and map their heights.",
        footer = {"%nExample:", "  csid globalfit stack.csid --peak gaussian:285:1 --step 290:2 --offset -o maps.h5"})
final class GlobalfitCommand extends MethodCommand {
    @Mixin
    private final Options options = new Options();

    @Override
    StepOptions options() {
        return options;
    }

    static final class Options implements StepOptions {
        private static final String PEAK_FORM = "SHAPE:CENTER:FWHM[:eta=E][:asymmetry[=M]][:fix=NAMES]"
                + ", where SHAPE is gaussian, lorentzian or pseudo-voigt";
        private static final String STEP_FORM = "CENTER:FWHM[:decay[=RATE]][:fix=NAMES]";

        @Option(
                names = "--peak",
                paramLabel = "SHAPE:CENTER:FWHM",
                description = "Where a gaussian, lorentzian or pseudo-voigt peak starts. Repeat it."
                        + " Append :asymmetry[=M], :eta=E or :fix=center,fwhm as needed.")
        private List<String> peaks = new ArrayList<>();

        @Option(
                names = "--step",
                paramLabel = "CENTER:FWHM",
                description =
                        "Where an error-function step starts. Append :decay[=RATE] or :fix=center,fwhm as needed.")
        private List<String> steps = new ArrayList<>();

        @Option(names = "--offset", description = "Add a constant.")
        private boolean offset;

        @Option(names = "--non-negative", description = "Keep all heights, and the offset, from going negative.")
        private boolean nonNegative;

        @Option(names = "--separate-widths", description = "Give each asymmetric peak its own width and asymmetry.")
        private boolean separateWidths;

        @Option(
                names = "--components",
                paramLabel = "N",
                description = "The principal components to keep. Default: 16 more than there are terms.")
        private @Nullable Integer components;

        @Mixin
        private AxisRangeOptions range;

        @Override
        public StepSettings settings() {
            return new StepSettings()
                    .with("offset", offset)
                    .with("nonNegative", nonNegative)
                    .with("separateWidths", separateWidths)
                    .with("components", components)
                    .withObjects("peaks", peaks.stream().map(Options::peak).toList())
                    .withObjects("edges", steps.stream().map(Options::edge).toList())
                    .withRange(range.text());
        }

        private static StepSettings peak(String text) {
            try {
                List<String> parts = List.of(text.split(":", -1));
                if (!Analysis.choices("peaks", "shape").contains(word(parts.get(0)))) {
                    throw new IllegalArgumentException(parts.get(0));
                }
                return term(parts.subList(1, parts.size()), List.of("eta", "asymmetry"))
                        .with("shape", parts.get(0));
            } catch (IllegalArgumentException e) {
                throw NumberLists.refusal("--peak", PEAK_FORM, text);
            }
        }

        private static StepSettings edge(String text) {
            try {
                return term(List.of(text.split(":", -1)), List.of("decay"));
            } catch (IllegalArgumentException e) {
                throw NumberLists.refusal("--step", STEP_FORM, text);
            }
        }

        /** A centre and a width, then further parameters by name. One that is named without a value starts at 0. */
        private static StepSettings term(List<String> parts, List<String> allowed) {
            if (parts.size() < 2) {
                throw new IllegalArgumentException("no centre and width");
            }
            var term = new StepSettings()
                    .with("center", Double.parseDouble(parts.get(0)))
                    .with("fwhm", Double.parseDouble(parts.get(1)));
            var given = new HashSet<String>();
            var fixed = new ArrayList<String>();
            for (String part : parts.subList(2, parts.size())) {
                String[] pair = part.split("=", 2);
                String name = word(pair[0]);
                if (pair.length == 2 && name.equals("fix")) {
                    fixed.addAll(List.of(pair[1].split(",", -1)));
                } else if (allowed.contains(name) && given.add(name)) {
                    term.with(name, pair.length == 2 ? Double.parseDouble(pair[1]) : 0);
                } else {
                    throw new IllegalArgumentException(part);
                }
            }
            return term.with("fixed", fixed);
        }

        private static String word(String text) {
            return text.strip().toLowerCase(Locale.ROOT).replace('-', '_');
        }
    }
}
