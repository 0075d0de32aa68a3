package org.csid.tools.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.csid.tools.internal.simulate.Brushwork.Stroke;

/** What stands against the sky: the cypress, the village with its church, and the hills. */
final class Land {
    private static final Paint BLACK = Paint.of(Pigment.BONE_BLACK, 0.8).and(Pigment.PRUSSIAN_BLUE, 0.2);
    private static final Paint DARK_GREEN = Paint.of(Pigment.MALACHITE, 0.55).and(Pigment.BONE_BLACK, 0.45);
    private static final Paint GREEN = Paint.of(Pigment.MALACHITE, 0.75).and(Pigment.UMBER, 0.25);
    private static final Paint BROWN = Paint.of(Pigment.UMBER, 0.95).and(Pigment.CHROME_YELLOW, 0.05);
    private static final Paint NIGHT = Paint.of(Pigment.PRUSSIAN_BLUE, 0.65).and(Pigment.COBALT_BLUE, 0.35);
    private static final Paint HILL =
            Paint.of(Pigment.COBALT_BLUE, 0.5).and(Pigment.PRUSSIAN_BLUE, 0.2).and(Pigment.LEAD_WHITE, 0.3);
    private static final Paint WALL = Paint.of(Pigment.LEAD_WHITE, 0.7).and(Pigment.PRUSSIAN_BLUE, 0.2);
    private static final Paint LAMP = Paint.of(Pigment.CHROME_YELLOW, 1.3);
    private static final double OUTLINE = 0.0035;

    /** The cypress is laid on this many times as thick as the rest. */
    private static final double IMPASTO = 3;

    /** One tongue of the cypress, from its tip to the foot of the canvas. */
    private record Flame(double x, double tip, double halfWidth) {
        /** How far inside its edge a point lies; negative outside. */
        double depth(double pointX, double y) {
            double down = (y - tip) / (1 - tip);
            if (down <= 0) {
                return -1;
            }
            double width = halfWidth * Math.pow(down, 0.85) * (1 + 0.16 * Math.sin(36 * y + 50 * x));
            return width - Math.abs(pointX - x - sway(y));
        }
    }

    private record House(double x, double base, double halfWidth, double wallHeight, double roofHeight, Paint roof) {
        Optional<Paint> at(double pointX, double y) {
            double off = Math.abs(pointX - x);
            double up = base - y;
            if (off > halfWidth || up < 0 || up > wallHeight + roofHeight * (1 - off / halfWidth)) {
                return Optional.empty();
            } else if (off > halfWidth - OUTLINE || up < OUTLINE || Math.abs(up - wallHeight) < OUTLINE / 2) {
                return Optional.of(BLACK);
            } else if (up > wallHeight) {
                return Optional.of(roof);
            }
            boolean window = Math.abs(pointX - x - halfWidth / 4) < 0.005 && Math.abs(up - wallHeight / 2) < 0.006;
            return Optional.of(window ? LAMP : WALL);
        }
    }

    /** Nearest first, like the houses. */
    private static final List<Flame> CYPRESS = List.of(
            new Flame(0.42, 0.7, 0.085),
            new Flame(0.165, 0.6, 0.06),
            new Flame(0.335, 0.43, 0.085),
            new Flame(0.245, 0.06, 0.115));

    private final List<House> village = buildVillage();
    private final Brushwork upright = new Brushwork((x, y) -> Math.atan2(0.02, 2 * (sway(y + 0.02) - sway(y))), 2);
    private final Brushwork rolling =
            new Brushwork((x, y) -> Math.atan2(skyline(x + 0.02) - skyline(x), 0.02) + orchard(x, y), 3);

    /** The y at which the hills meet the sky. */
    static double skyline(double x) {
        return 0.735 - 0.1 * x * x + 0.014 * Math.sin(13 * x) + 0.007 * Math.sin(29 * x);
    }

    /** Empty where the sky shows. */
    Optional<Paint> at(double x, double y) {
        for (Flame flame : CYPRESS) {
            double depth = flame.depth(x, y);
            if (depth > 0) {
                Stroke stroke = upright.at(x, y);
                Paint leaves = stroke.accent() < 0.25 ? BROWN : DARK_GREEN.toward(GREEN, 2 * stroke.tone() - 0.9);
                Paint paint = depth < OUTLINE || stroke.tone() < 0.2 ? BLACK : leaves;
                return Optional.of(paint.times(IMPASTO * stroke.thickness(x, y)));
            }
        }
        for (House house : village) {
            Optional<Paint> paint = house.at(x, y);
            if (paint.isPresent()) {
                return paint;
            }
        }
        return y < skyline(x) ? Optional.empty() : Optional.of(hills(x, y));
    }

    private Paint hills(double x, double y) {
        Stroke stroke = rolling.at(x, y);
        double below = y - skyline(x);
        double ridges = 0.45 + 0.3 * Math.sin(95 * below + 6 * x) + 0.7 * (stroke.tone() - 0.5);
        Paint paint = below < 1.5 * OUTLINE ? BLACK : NIGHT.toward(HILL, ridges);
        if (stroke.y() > 0.81 - 0.04 * x + 0.012 * Math.sin(60 * stroke.x())) {
            Paint trees = stroke.accent() < 0.55 ? DARK_GREEN.toward(GREEN, stroke.tone()) : NIGHT;
            paint = trees.toward(HILL, 2 * stroke.tone() - 1.3);
        }
        return paint.times(stroke.thickness(x, y));
    }

    private static double sway(double y) {
        return 0.008 * Math.sin(24 * y) + 0.004 * Math.sin(53 * y);
    }

    /** Curls the strokes in the valley into the crowns of trees. */
    private static double orchard(double x, double y) {
        return y < 0.79 ? 0 : 0.8 * Math.sin(70 * x + 3 * Math.sin(45 * y));
    }

    private static List<House> buildVillage() {
        var random = new SplittableRandom(4);
        var houses = new ArrayList<House>();
        for (double base : new double[] {0.965, 0.915, 0.865}) {
            for (double x = 0.54 + random.nextDouble(0.04); x < base + 0.22; x += random.nextDouble(0.045, 0.1)) {
                Paint roof = random.nextBoolean() ? BROWN.toward(LAMP, 0.25) : HILL;
                double halfWidth = random.nextDouble(0.02, 0.034);
                houses.add(new House(x, base + random.nextDouble(-0.012, 0.012), halfWidth, 0.026, 0.02, roof));
            }
        }
        houses.add(new House(0.705, 0.85, 0.016, 0.085, 0.145, WALL.toward(HILL, 0.3)));
        houses.add(new House(0.735, 0.85, 0.045, 0.04, 0.028, HILL));
        return List.copyOf(houses);
    }
}
