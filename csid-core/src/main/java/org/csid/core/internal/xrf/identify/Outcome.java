package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.csid.core.internal.physics.Abundance;
import org.csid.core.internal.physics.BeamLine;
import org.csid.core.internal.physics.Diffraction;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.config.Finding;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.identify.Candidate.Kind;
import org.csid.core.internal.xrf.identify.Explanation.Part;
import org.csid.core.internal.xrf.model.Response;

/**
 * Turns what a search found into the settings of a fit, and into words.
 *
 * @param diffracted the parts that are put down to diffraction
 */
record Outcome(
        Calibration calibration, SearchGrid bins, Candidates candidates, Explanation found, List<Part> diffracted) {
    private static final int MAX_DIFFRACTION = 30;
    private static final int MANY_PEAKS = 4;

    /** The significance from which a further family of an element is fitted. */
    private static final double MIN_FAMILY = 4;

    /** @param weighed all the groups that had a place in a fit */
    FitConfig config(List<Finding> weighed) {
        FitConfig given = calibration.config();
        List<Finding> findings = weighed.stream()
                .filter(finding -> finding.significance() > MIN_FAMILY && isSure(finding, weighed))
                .sorted(Comparator.comparingDouble(Finding::significance).reversed())
                .toList();
        double[] searched = bins.onChannels(found.response()).energies();
        FitConfig config = given.withFindings(findings)
                .withParameters(parameters())
                .withDiffraction(given.diffraction().isEmpty() ? diffraction(weighed) : given.diffraction())
                .withEdges(given.edges().isEmpty() ? edges() : given.edges())
                .withUsableRange(searched[0], searched[searched.length - 1]);
        var notes = new ArrayList<String>();
        if (given.setup().beam().isEmpty()) {
            config = config.withBeam(beam());
            notes.add(describeSource());
        }
        if (given.diffraction().isEmpty() && !config.diffraction().isEmpty()) {
            notes.add("No element explains the peaks at "
                    + config.diffraction().stream()
                            .map(peak -> String.format(Locale.ROOT, "%.2f", peak.energy()))
                            .collect(Collectors.joining(", "))
                    + " keV. They are fitted as diffraction"
                    + (found.area(candidate -> candidate.is(Kind.SUM_PEAKS)) > 0
                            ? ", though some may be sum peaks."
                            : "."));
        }
        describeDoubts(findings).ifPresent(notes::add);
        String faint = weighed.stream()
                .filter(finding -> finding.significance() > MIN_FAMILY && !isSure(finding, weighed))
                .map(finding -> finding.group().name() + " (" + Math.round(finding.significance()) + ")")
                .collect(Collectors.joining(", "));
        if (!faint.isEmpty()) {
            notes.add("These may be there too, but are not certain enough to be fitted: " + faint
                    + ". Name them to have them fitted.");
        }
        return config.withWarnings(notes);
    }

    private static Optional<String> describeDoubts(List<Finding> findings) {
        var groups = new LinkedHashMap<String, List<String>>();
        findings.forEach(finding -> finding.doubt()
                .ifPresent(doubt -> groups.computeIfAbsent(doubt, key -> new ArrayList<>())
                        .add(finding.group().name())));
        return groups.entrySet().stream()
                .map(doubt -> String.join(", ", doubt.getValue()) + " (" + doubt.getKey() + ")")
                .reduce((first, second) -> first + "; " + second)
                .map(list -> "The counts leave these in doubt: " + list + ".");
    }

    /** Whether its element's families together are significant enough, and not by the soft ones alone. */
    private boolean isSure(Finding finding, List<Finding> all) {
        int element = finding.group().atomicNumber();
        List<Finding> families = all.stream()
                .filter(other -> other.group().atomicNumber() == element)
                .toList();
        double squares = families.stream()
                .mapToDouble(other -> Math.pow(other.significance(), 2))
                .sum();
        boolean onlySoft = families.size() > 1
                && families.stream()
                        .allMatch(other -> Candidate.isSoft(other.group()) || other.significance() < MIN_FAMILY);
        return Math.sqrt(squares)
                        > families.stream().mapToDouble(Prices::toReport).min().orElseThrow()
                && !onlySoft
                && !(families.size() == 1 && passesForDiffraction(finding));
    }

    /** Among many diffraction peaks, one more is likelier than an uncommon element that shows nothing else. */
    private boolean passesForDiffraction(Finding finding) {
        return diffracted.size() >= MANY_PEAKS
                && Abundance.of(finding.group().atomicNumber()) != Abundance.COMMON
                && finding.doubt().orElse("").contains(Doubts.DIFFRACTION);
    }

    /** Lines whose scatter does not show get no peaks, which could only take an element's counts. */
    private List<BeamLine> beam() {
        double shift = candidates.source().hasContinuum() ? 0 : found.response().get(Parameter.BEAM_SHIFT);
        return candidates.source().beam().stream()
                .map(line -> new BeamLine(line.energy() * (1 + shift), line.weight(), line.scatters() && shows(line)))
                .toList();
    }

    private boolean shows(BeamLine line) {
        return found.area(candidate ->
                        candidate.is(Kind.SCATTER) && Math.abs(Math.log(candidate.energy() / line.energy())) < 0.4)
                > 0;
    }

    private String describeSource() {
        String advice = " If that is wrong, give the beam or the tube.";
        boolean unseen = found.area(candidate -> candidate.is(Kind.SCATTER)) == 0;
        if (candidates.source().anode() == 0 || candidates.source().assumed() && unseen) {
            return candidates.source().hasContinuum()
                    ? "No scatter of the source's lines shows, so a tube is assumed." + advice
                    : String.format(
                                    Locale.ROOT,
                                    "The peak at %.2f keV is taken as scatter of a beam of that energy.",
                                    beam().get(0).energy())
                            + advice;
        }
        String symbol = Elements.symbol(candidates.source().anode());
        return "The source is taken as a tube with an anode of " + symbol + ", so any " + symbol
                + " in the sample is counted as scatter." + advice;
    }

    /** The fit starts where the search ended. It also tries each detector's own calibration, unless barred. */
    private Map<Parameter, Bounds> parameters() {
        var starts = new EnumMap<Parameter, Bounds>(Parameter.class);
        calibration.bounds().forEach((parameter, bounds) -> {
            if (parameter != Parameter.BEAM_SHIFT) {
                starts.put(
                        parameter,
                        new Bounds(bounds.clamp(found.response().get(parameter)), bounds.min(), bounds.max()));
            }
        });
        return starts;
    }

    private List<Diffraction> diffraction(List<Finding> weighed) {
        Response response = found.response();
        var peaks = new ArrayList<Diffraction>();
        Stream<Part> ofElements = weighed.stream()
                .filter(finding -> passesForDiffraction(finding) && !isSure(finding, weighed))
                .map(finding -> new Part(
                        Candidate.diffraction(Kind.LONE_PEAK, finding.group().strongestLine(), 0), 0));
        List<Part> parts = Stream.concat(diffracted.stream(), ofElements)
                .sorted(Comparator.comparingDouble(Part::area).reversed())
                .limit(MAX_DIFFRACTION)
                .toList();
        for (Part part : parts) {
            double energy = part.candidate().energy();
            if (peaks.stream().allMatch(peak -> Math.abs(peak.energy() - energy) > 0.1 * response.fwhm(energy))) {
                peaks.add(new Diffraction(energy, part.candidate().width()));
            }
        }
        peaks.sort(Comparator.comparingDouble(Diffraction::energy));
        return peaks;
    }

    private List<Double> edges() {
        return found.parts().stream()
                .map(Part::candidate)
                .filter(candidate -> candidate.is(Kind.EDGE))
                .map(Candidate::energy)
                .sorted()
                .toList();
    }
}
