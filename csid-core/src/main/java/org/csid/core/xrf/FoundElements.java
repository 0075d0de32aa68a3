package org.csid.core.xrf;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.csid.core.internal.xrf.config.Finding;

/**
 * What a search for elements found.
 *
 * @param groups the most significant first
 * @param notes sentences on the calibration, the source, diffraction, doubts and what was too faint
 * @param settings those of the search, with these groups and all else that it found; a fit takes them as they are
 */
public record FoundElements(List<FoundGroup> groups, List<String> notes, FitSettings settings) {
    public FoundElements {
        groups = List.copyOf(groups);
        notes = List.copyOf(notes);
    }

    /** For each group that the counts cannot settle, what else would fit or could hide under it, as a clause. */
    public Map<String, String> doubts() {
        var doubts = new LinkedHashMap<String, String>();
        for (Finding finding : settings.config().findings().orElse(List.of())) {
            finding.doubt().ifPresent(doubt -> doubts.put(finding.group().name(), doubt));
        }
        return Collections.unmodifiableMap(doubts);
    }
}
