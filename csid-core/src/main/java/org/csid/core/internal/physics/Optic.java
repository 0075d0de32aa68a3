package org.csid.core.internal.physics;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import org.csid.format.BadRequestException;

/**
 * What a lens or a mirror lets through between the source and the sample. Only the curve's shape matters.
 *
 * @param points each an energy in keV and a transmission; none if there is no optic
 */
public record Optic(@JsonValue List<List<Double>> points) {
    public static final Optic NONE = new Optic(List.of());

    private static final int MAX_POINTS = 10_000;

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Optic {
        if (points.size() > MAX_POINTS) {
            throw new BadRequestException("An optic takes up to " + MAX_POINTS + " points, not " + points.size() + ".");
        }
        double before = Double.NEGATIVE_INFINITY;
        for (List<Double> point : points) {
            if (point.size() != 2
                    || !(point.get(0) > before && point.get(0) <= 300)
                    || !(point.get(1) >= 0 && Double.isFinite(point.get(1)))) {
                throw new BadRequestException("An optic needs pairs of an energy and a transmission. The energies must"
                        + " rise, up to 300 keV, and no transmission may be negative, but one pair is " + point + ".");
            }
            before = point.get(0);
        }
        points = points.stream().map(List::copyOf).toList();
    }

    /** Along straight lines between the points, and level beyond them. */
    double transmission(double energy) {
        if (points.isEmpty()) {
            return 1;
        }
        List<Double> below = points.get(0);
        for (List<Double> above : points) {
            if (above.get(0) >= energy) {
                double span = above.get(0) - below.get(0);
                double along = span > 0 ? (energy - below.get(0)) / span : 0;
                return below.get(1) + along * (above.get(1) - below.get(1));
            }
            below = above;
        }
        return below.get(1);
    }
}
