package org.csid.core.internal.xrf.identify;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.csid.core.internal.physics.LineGroup;
import org.csid.core.internal.xrf.model.Column;
import org.jspecify.annotations.Nullable;

/**
 * One explanation of some peaks.
 *
 * @param energy of its strongest peak, in keV
 * @param column its curve for unit area
 * @param parts the ways in which a real curve may differ from that
 * @param credit the factor on its gain in the fit, by how likely such an explanation is
 */
record Candidate(
        Kind kind, @Nullable LineGroup group, double energy, Column column, Supplier<List<Part>> parts, double credit) {
    enum Kind {
        ELEMENT,
        SUM_PEAK,
        /** As narrow as a line, but alone: elastic scatter, diffraction or an artefact. */
        LONE_PEAK,
        /** Wider than a line, as Compton scatter is. */
        HUMP
    }

    /** A curve that is added with an amplitude of about {@code spread} times the area, of either sign. */
    record Part(double spread, Column column) {}

    boolean is(Kind other) {
        return kind == other;
    }

    LineGroup lineGroup() {
        return Objects.requireNonNull(group);
    }
}
