package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.csid.core.internal.physics.Abundance;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.xrf.config.Finding;
import org.csid.core.internal.xrf.identify.Candidate.Kind;
import org.csid.core.internal.xrf.model.Response;

/** The fall in chi-square that each explanation must earn: twice the logarithm of the odds against it, roughly. */
final class Prices {
    /** For what cannot be. It is finite, so that prices can be subtracted. */
    static final double FORBIDDEN = 1e9;

    /** For another family of an element that is there, and for the source's scatter and the sum peaks. */
    static final double EXPECTED = 4;

    /** Added for soft lines alone, where the element's hard ones are not excited or lie beyond the range. */
    private static final double SOFT_ALONE = 60;

    /** The soft lines of a trace are less likely than a common light element at the same energy. */
    private static final double SOFT_OF_TRACE = 32;

    /** An element with this share of the counts is no trace. */
    private static final double MAJOR_SHARE = 0.04;

    /** Air has argon, so it is in most spectra. */
    static final int ARGON = 18;

    private static final double IN_AIR = 8;

    /** Under a beam of one energy, only scatter makes humps, and that reaches down to about this share of it. */
    private static final double SCATTER_REACH = 0.7;

    /** For the first scatter of a tube that nothing else has shown. */
    private static final double ASSUMED_TUBE = 16;

    private static final double EDGE = 36;

    /** For the first diffraction peaks, and for further ones once those have shown the sample to be crystalline. */
    private static final double FIRST_DIFFRACTION = 45;

    private static final double FURTHER_DIFFRACTION = 32;

    static final int CRYSTALLINE = 2;

    /** Added for a peak as narrow as a line, and for a narrow one within this share of a width of a common line. */
    private static final double SHARP = 10;

    private static final double COINCIDENCE = 20;
    private static final double SAME_PLACE = 0.25;

    /** Under a beam of one energy nothing explains a lone peak below it. Above it, harmonics may. */
    private static final double ARTEFACT = 90;

    private final Source source;
    private final Set<Integer> known;
    private final double surcharge;
    private final Response response;
    private final NavigableSet<Double> commonLines = new TreeSet<>();
    private final Set<Integer> major = new HashSet<>();
    private final Set<Integer> withHardLines = new HashSet<>();

    /**
     * @param known the atomic numbers of elements that other spectra have shown
     * @param surcharge on every other element, where many spectra are searched
     */
    Prices(Source source, List<Candidate> pool, Explanation start, Set<Integer> known, double surcharge) {
        this.source = source;
        this.known = known;
        this.surcharge = surcharge;
        response = start.response();
        pool.stream()
                .filter(candidate -> candidate.is(Kind.ELEMENT) && !candidate.isSoft())
                .filter(element -> Abundance.of(element.atomicNumber()) == Abundance.COMMON)
                .forEach(element -> commonLines.add(element.energy()));
        double total = start.area(candidate -> true);
        start.parts().stream()
                .filter(part -> part.area() > MAJOR_SHARE * total)
                .forEach(part -> major.add(part.candidate().atomicNumber()));
        pool.stream()
                .filter(candidate -> candidate.is(Kind.ELEMENT) && !candidate.isSoft())
                .forEach(candidate -> withHardLines.add(candidate.atomicNumber()));
    }

    static double ofElement(int atomicNumber) {
        if (atomicNumber == ARGON) {
            return IN_AIR;
        }
        // Until the source is known, the usual tube's scatter can only be taken for its element.
        return switch (Source.isUsualAnode(atomicNumber) ? Abundance.OCCASIONAL : Abundance.of(atomicNumber)) {
            case COMMON -> 20;
            case OCCASIONAL -> 30;
            case RARE -> 64;
            case NEVER -> FORBIDDEN;
        };
    }

    /**
     * The significance from which an element that has earned its place in the fit is also reported. The model's own
     * faults reach further than noise does, and a false pigment does more harm than a missed trace.
     */
    static double toReport(Finding finding) {
        return switch (Abundance.of(finding.group().atomicNumber())) {
            case COMMON -> finding.doubt().isPresent() ? 9 : 6;
            case OCCASIONAL -> 10;
            case RARE, NEVER -> 14;
        };
    }

    double total(List<Candidate> chosen) {
        var sorted = new ArrayList<>(chosen);
        // An element's hard lines must come before its soft ones.
        sorted.sort(Comparator.comparingDouble(Candidate::energy).reversed());
        double total = 0;
        for (int i = 0; i < sorted.size(); i++) {
            total += toAdd(sorted.get(i), sorted.subList(0, i));
        }
        return total;
    }

    double toAdd(Candidate candidate, List<Candidate> chosen) {
        return switch (candidate.kind()) {
            case ELEMENT -> ofElement(candidate, chosen);
            case SCATTER ->
                source.assumed() && chosen.stream().noneMatch(other -> other.is(Kind.SCATTER))
                        ? ASSUMED_TUBE
                        : EXPECTED;
            case SUM_PEAKS -> EXPECTED;
            case EDGE -> source.anode() > 0 && candidate.energy() == Elements.edge(source.anode(), 0) ? EDGE / 2 : EDGE;
            case LONE_PEAK, HUMP -> ofDiffraction(candidate, chosen);
        };
    }

    private double ofElement(Candidate candidate, List<Candidate> chosen) {
        int z = candidate.atomicNumber();
        for (Candidate other : chosen) {
            if (other.atomicNumber() == z && other != candidate && !other.isSoft()) {
                return candidate.isSoft() && !major.contains(z) ? SOFT_OF_TRACE : EXPECTED;
            }
        }
        if (candidate.isSoft() && withHardLines.contains(z)) {
            return FORBIDDEN;
        }
        return known.contains(z) ? EXPECTED : surcharge + ofElement(z) + (candidate.isSoft() ? SOFT_ALONE : 0);
    }

    private double ofDiffraction(Candidate candidate, List<Candidate> chosen) {
        if (!source.hasContinuum() && candidate.energy() < source.top()) {
            return candidate.is(Kind.HUMP) && candidate.energy() > SCATTER_REACH * source.top()
                    ? FIRST_DIFFRACTION
                    : ARTEFACT;
        }
        int others = 0;
        for (Candidate other : chosen) {
            others += other.isDiffraction() ? 1 : 0;
        }
        double price = surcharge + (others < CRYSTALLINE ? FIRST_DIFFRACTION : FURTHER_DIFFRACTION);
        return price + (candidate.is(Kind.LONE_PEAK) ? SHARP : 0) + (mimicsLine(candidate) ? COINCIDENCE : 0);
    }

    private boolean mimicsLine(Candidate peak) {
        double width = response.fwhm(peak.energy());
        Double line = commonLines.ceiling(peak.energy() - SAME_PLACE * width);
        return peak.width() < 2 * width && line != null && line < peak.energy() + SAME_PLACE * width;
    }
}
