package org.csid.tools.internal.simulate;

import java.util.List;
import java.util.stream.Stream;

/**
 * A night landscape after Van Gogh's The Starry Night, painted over a cat. It is a function of position, so it can
 * be scanned at any resolution: x runs from 0 to {@link #WIDTH}, and y from 0 at the top to 1.
 */
final class Painting {
    static final double WIDTH = 1.25;

    /** Between the paint and the instrument, measured straight up. */
    static final double AIR_CM = 1;

    static final double AIR_DENSITY = 0.0012;

    private static final double PAINT_MILLIGRAMS = 6;
    private static final double OIL_TO_PIGMENT = 0.35;
    private static final double THREADS = 70;
    private static final double BAR_WIDTH = 0.07;
    private static final Paint AIR = Paint.of(Pigment.AIR, 1000 * AIR_DENSITY * AIR_CM);
    private static final Paint GROUND = Paint.of(Pigment.LEAD_WHITE, 20).and(Pigment.CHALK, 6);
    private static final Paint CANVAS = Paint.of(Pigment.CELLULOSE, 35);
    private static final Paint CANVAS_ON_WOOD = CANVAS.and(Pigment.CELLULOSE, 600);

    private final Sky sky = new Sky();
    private final Land land = new Land();

    /** The layer that the eye sees. */
    Paint surface(double x, double y) {
        return land.at(x, y).orElseGet(() -> sky.at(x, y)).times(PAINT_MILLIGRAMS);
    }

    /** From the air down to the stretcher, without those that are absent here. */
    List<Paint> layers(double x, double y) {
        return Stream.of(AIR, inOil(surface(x, y)), inOil(HiddenCat.at(x, y)), inOil(ground(x, y)), support(x, y))
                .filter(layer -> layer.mass() > 0)
                .toList();
    }

    /** It fills the weave, and was spread unevenly. */
    private static Paint ground(double x, double y) {
        double weave = Math.sin(2 * Math.PI * THREADS * x) * Math.sin(2 * Math.PI * THREADS * y);
        return GROUND.times(1 + 0.06 * weave + 0.12 * Math.sin(7 * x + 4 * y + 2 * Math.sin(5 * y)));
    }

    /** The canvas lies on a frame with one upright bar. */
    private static Paint support(double x, double y) {
        double fromEdge = Math.min(Math.min(x, WIDTH - x), Math.min(y, 1 - y));
        return fromEdge < BAR_WIDTH || Math.abs(x - WIDTH / 2) < BAR_WIDTH / 2 ? CANVAS_ON_WOOD : CANVAS;
    }

    private static Paint inOil(Paint pigments) {
        return pigments.and(Pigment.LINSEED_OIL, OIL_TO_PIGMENT * pigments.mass());
    }
}
