package org.csid.core.internal.xrf.identify;

import java.util.Objects;
import org.csid.core.internal.physics.Diffraction;
import org.csid.core.internal.physics.LineGroup;
import org.csid.core.internal.physics.Profile;
import org.jspecify.annotations.Nullable;

/** One explanation of some counts. Two are the same only if they are one object. */
final class Candidate {
    enum Kind {
        ELEMENT,
        /** The Rayleigh or Compton peaks of the source's lines. */
        SCATTER,
        SUM_PEAKS,
        /** About as narrow as a line, but alone: diffraction, or an artefact. */
        LONE_PEAK,
        /** Wider than a line, as diffraction is under a lens. */
        HUMP,
        /** A filter's absorption edge in the continuum. */
        EDGE
    }

    /** Below this energy in keV, L and M lines are unresolved lumps that fit anything. */
    private static final double SOFT = 2.6;

    private final Kind kind;
    private final double energy;
    private final double width;
    private final boolean soft;
    private final @Nullable LineGroup group;
    private final @Nullable Profile profile;

    private Candidate(Kind kind, double energy, double width, @Nullable LineGroup group, @Nullable Profile profile) {
        this.kind = kind;
        this.energy = energy;
        this.width = width;
        this.group = group;
        this.profile = profile;
        soft = group != null && isSoft(group);
    }

    static Candidate element(LineGroup group, Profile profile) {
        return new Candidate(Kind.ELEMENT, profile.strongest().energy(), 0, group, profile);
    }

    static Candidate scatter(Profile profile) {
        return new Candidate(Kind.SCATTER, profile.strongest().energy(), 0, null, profile);
    }

    static Candidate sumPeaks() {
        return new Candidate(Kind.SUM_PEAKS, 0, 0, null, null);
    }

    static Candidate diffraction(Kind kind, double energy, double width) {
        return new Candidate(kind, energy, width, null, new Diffraction(energy, width).profile());
    }

    static Candidate edge(double energy) {
        return new Candidate(Kind.EDGE, energy, 0, null, null);
    }

    Kind kind() {
        return kind;
    }

    boolean is(Kind other) {
        return kind == other;
    }

    /** Whether it is the same element's group, scatter peak or edge, perhaps under another source. */
    boolean standsFor(Candidate other) {
        return kind == other.kind
                && (profile == null ? energy == other.energy : toString().equals(other.toString()));
    }

    boolean isDiffraction() {
        return kind == Kind.LONE_PEAK || kind == Kind.HUMP;
    }

    boolean isSoft() {
        return soft;
    }

    static boolean isSoft(LineGroup group) {
        return group.family() == LineGroup.Family.M
                || group.family() == LineGroup.Family.L && group.strongestLine() < SOFT;
    }

    /** 0 unless it is an element. */
    int atomicNumber() {
        return group == null ? 0 : group.atomicNumber();
    }

    /** That of its strongest line, in keV. */
    double energy() {
        return energy;
    }

    /** A diffraction peak's own full width in keV. */
    double width() {
        return width;
    }

    LineGroup lineGroup() {
        return Objects.requireNonNull(group);
    }

    Profile profile() {
        return Objects.requireNonNull(profile);
    }

    @Override
    public String toString() {
        return profile == null ? kind + " " + energy : profile.name();
    }
}
