package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.csid.core.internal.xrf.config.Finding;
import org.csid.core.internal.xrf.identify.Candidate.Kind;
import org.csid.core.internal.xrf.identify.Explanation.Part;
import org.csid.core.internal.xrf.identify.Search.Pass;

/** Searches the sums of a scan's materials for what the sum of the whole hides. Used once. */
final class ClassSearch {
    /** What a new element costs more in one of two dozen sums. */
    private static final double SURCHARGE = 14;

    private final Search whole;
    private final Candidates candidates;
    private final Explanation ofSum;
    private final List<Finding> findings;

    /** @param findings those of the sum of the whole */
    ClassSearch(Search whole, Candidates candidates, Explanation ofSum, List<Finding> findings) {
        this.whole = whole;
        this.candidates = candidates;
        this.ofSum = ofSum;
        this.findings = new ArrayList<>(findings);
    }

    List<Finding> findings() {
        return findings;
    }

    /** Adds the groups that are new in one material, and takes its word on the doubtful ones where it is the surer. */
    void search(Evidence material) {
        double share = material.total() / whole.evidence().total();
        if (!(share > 0)) {
            return;
        }
        var known = new HashSet<Integer>();
        findings.stream()
                .filter(ClassSearch::isSure)
                .forEach(finding -> known.add(finding.group().atomicNumber()));
        var search = new Search(material, whole.spline(), whole.bounds(), known, SURCHARGE);
        Explanation start = ofSum.with(
                ofSum.response(),
                ofSum.parts().stream()
                        .map(part -> new Part(part.candidate(), share * part.area()))
                        .toList());
        start = search.fit(start, candidates, Search.FINE_ERROR).grown().explanation();
        Pass pass = search.fit(start, candidates, Math.max(ofSum.error(), start.error()))
                .grown();
        if (pass.state().candidates().stream()
                .anyMatch(candidate -> candidate.is(Kind.ELEMENT) && indexOf(candidate) < 0)) {
            pass = pass.reconsidered().grown();
        }
        var doubts = new Doubts(
                pass,
                candidates.source(),
                start.response(),
                Crystals.show(Crystals.diffraction(start, candidates.source(), material)));
        for (Stepwise.Choice choice : pass.state().choices()) {
            if (choice.candidate().is(Kind.ELEMENT)) {
                take(choice, doubts);
            }
        }
    }

    private void take(Stepwise.Choice choice, Doubts doubts) {
        int index = indexOf(choice.candidate());
        if (index < 0) {
            Finding finding = doubts.weigh(choice, true);
            if (Math.pow(finding.significance(), 2) > SURCHARGE + Prices.EXPECTED) {
                findings.add(finding);
            }
            return;
        }
        Finding old = findings.get(index);
        if (old.doubt().isPresent() || old.localised() || !isSure(old)) {
            Finding here = doubts.weigh(choice, old.localised());
            findings.set(index, here.significance() > old.significance() ? here : old);
        }
    }

    private static boolean isSure(Finding finding) {
        return finding.significance() > Prices.toReport(finding);
    }

    private int indexOf(Candidate element) {
        return findings.stream().map(Finding::group).toList().indexOf(element.lineGroup());
    }
}
