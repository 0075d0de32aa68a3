package org.csid.core.internal.method.peaks;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.method.Curve;
import org.csid.format.BadRequestException;
import org.csid.format.CsidException;

/** Weight percentages of phases and atomic percentages of elements: each area over its sensitivity, scaled to 100. */
public final class Composition {
    static final String PHASES = "phases";
    static final String ELEMENTS = "elements";

    private static final String AREA = "area";
    private static final String SIGMA = "Uncertainty";
    private static final String FACTOR = "factor";
    private static final String ATOMIC = "atomicPercent";

    private Composition() {}

    /**
     * Gives the atomic percentages over several spectra of one sample, in place of each one's own.
     *
     * @param reports of the peaks step, which are changed
     */
    public static void combine(List<ObjectNode> reports, List<String> levels) {
        List<ObjectNode> entries = new ArrayList<>();
        reports.forEach(report -> report.path(ELEMENTS).forEach(entry -> entries.add((ObjectNode) entry)));
        for (String level : levels) {
            long count = entries.stream()
                    .filter(entry -> entry.path("name").asText().equals(level))
                    .count();
            if (count != 1) {
                throw new CsidException("To combine the files, " + level
                        + " must lie in exactly one of them, but it lies in " + count + ".");
            }
        }
        share(entries, ATOMIC);
    }

    static void requireName(String name) {
        if (!name.matches("\\w{1,40}")) {
            throw new BadRequestException(
                    "A name has up to 40 letters, digits and underscores, unlike '" + name + "'.");
        }
    }

    /** For each phase, the index of the nearest peak that covers its position, or -1. */
    static int[] match(List<Phase> phases, List<Peak> peaks) {
        int[] matches = new int[phases.size()];
        for (int i = 0; i < matches.length; i++) {
            double position = phases.get(i).position();
            matches[i] = IntStream.range(0, peaks.size())
                    .filter(k -> Math.abs(peaks.get(k).position() - position)
                            <= Math.max(0.2, peaks.get(k).fwhm()))
                    .boxed()
                    .min(Comparator.comparingDouble(k -> Math.abs(peaks.get(k).position() - position)))
                    .orElse(-1);
            for (int j = 0; j < i; j++) {
                if (matches[i] >= 0 && matches[i] == matches[j]) {
                    throw new UnusableSpectrumException(phases.get(j).name() + " and "
                            + phases.get(i).name() + " fall on the same peak. Give each a reflection of its own.");
                }
            }
        }
        return matches;
    }

    static List<ObjectNode> ofPhases(List<Phase> phases, List<Peak> peaks, double[] x, List<String> warnings) {
        int[] matches = match(phases, peaks);
        List<ObjectNode> entries = new ArrayList<>();
        for (int i = 0; i < matches.length; i++) {
            Phase phase = phases.get(i);
            if (phase.position() < x[0] || phase.position() > x[x.length - 1]) {
                throw new UnusableSpectrumException("The reflection of " + phase.name() + " at " + phase.position()
                        + " lies outside the range, " + x[0] + " to " + x[x.length - 1] + ".");
            } else if (matches[i] < 0) {
                warnings.add("No peak was found at " + phase.position() + ", so " + phase.name()
                        + " is taken to be absent.");
                entries.add(entry(phase.name(), 0, 0, phase.sensitivity()));
            } else {
                Peak peak = peaks.get(matches[i]);
                entries.add(entry(phase.name(), peak.area(), peak.sigma().area(), phase.sensitivity())
                        .put("position", peak.position()));
            }
        }
        share(entries, "weightPercent");
        return entries;
    }

    /** Those that lie on the axis. They get percentages only if that is all of them. */
    static List<ObjectNode> ofElements(List<CoreLevel> levels, Curve curve, List<String> warnings) {
        List<ObjectNode> entries = new ArrayList<>();
        for (CoreLevel level : levels) {
            if (level.liesOn(curve.x())) {
                double area = level.area(curve);
                if (area < 0) {
                    warnings.add("The area of " + level.name() + " is negative, and counts as 0. Check its range.");
                }
                entries.add(entry(level.name(), area, level.areaUncertainty(curve), level.factor())
                        .putNull(ATOMIC));
            } else {
                warnings.add(outside(level.name()));
            }
        }
        if (entries.size() == levels.size()) {
            share(entries, ATOMIC);
        }
        return entries;
    }

    /** The warning for a level that a spectrum does not cover. */
    public static String outside(String level) {
        return "The axis does not cover the range of " + level + ", so there are no atomic percentages.";
    }

    /** Negative amounts count as none. If all are none, the shares are NaN. */
    static double[] percentages(double[] amounts) {
        double total = Arrays.stream(amounts).map(amount -> Math.max(0, amount)).sum();
        return Arrays.stream(amounts)
                .map(amount -> 100 * Math.max(0, amount) / total)
                .toArray();
    }

    /** JSON has no NaN. */
    static ObjectNode put(ObjectNode json, String name, double value, double sigma) {
        return json.put(name, Double.isFinite(value) ? Double.valueOf(value) : null)
                .put(name + SIGMA, Double.isFinite(sigma) ? Double.valueOf(sigma) : null);
    }

    private static ObjectNode entry(String name, double area, double sigma, double factor) {
        return put(JsonNodeFactory.instance.objectNode().put("name", name), AREA, area, sigma)
                .put(FACTOR, factor);
    }

    private static void share(List<ObjectNode> entries, String field) {
        double[] amounts = overFactor(entries, AREA);
        double[] sigma = overFactor(entries, AREA + SIGMA);
        double[] percent = percentages(amounts);
        double total = Arrays.stream(amounts).map(amount -> Math.max(0, amount)).sum();
        for (int i = 0; i < percent.length; i++) {
            double variance = 0;
            for (int j = 0; j < percent.length; j++) {
                variance += Math.pow(((i == j ? 100 : 0) - percent[i]) / total * sigma[j], 2);
            }
            put(entries.get(i), field, percent[i], variance > 0 ? Math.sqrt(variance) : Double.NaN);
        }
    }

    private static double[] overFactor(List<ObjectNode> entries, String field) {
        return entries.stream()
                .mapToDouble(entry -> entry.path(field).asDouble(Double.NaN)
                        / entry.path(FACTOR).asDouble())
                .toArray();
    }
}
