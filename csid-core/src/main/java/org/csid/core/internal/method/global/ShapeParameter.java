package org.csid.core.internal.method.global;

import java.util.List;
import java.util.Locale;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;

/** The kinds of non-linear parameter. */
public enum ShapeParameter {
    CENTER(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, "a finite number"),
    FWHM(Double.MIN_NORMAL, Double.POSITIVE_INFINITY, "above 0"),
    ETA(0, 1, "from 0 to 1"),
    ASYMMETRY(-1, 1, "from -1 to 1"),
    DECAY(0, Double.POSITIVE_INFINITY, "0 or more");

    final double least;
    final double most;
    private final String allowed;

    ShapeParameter(double least, double most, String allowed) {
        this.least = least;
        this.most = most;
        this.allowed = allowed;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Checks a term's starts, one for each kind and null where it has none, and returns the list of those fixed. */
    static List<ShapeParameter> check(String term, @Nullable List<ShapeParameter> fixed, @Nullable Double... starts) {
        for (ShapeParameter kind : values()) {
            Double start = starts[kind.ordinal()];
            if (start == null && (kind == CENTER || kind == FWHM)) {
                throw new BadRequestException("A " + term + " needs a " + kind.word() + ".");
            }
            if (start != null && !(Double.isFinite(start) && start >= kind.least && start <= kind.most)) {
                throw new BadRequestException(
                        "A " + term + "'s " + kind.word() + " must be " + kind.allowed + ", not " + start + ".");
            }
        }
        if (fixed != null && fixed.stream().anyMatch(kind -> kind == null || starts[kind.ordinal()] == null)) {
            throw new BadRequestException("A " + term + " can have only its own parameters fixed.");
        }
        return fixed == null ? List.of() : List.copyOf(fixed);
    }
}
