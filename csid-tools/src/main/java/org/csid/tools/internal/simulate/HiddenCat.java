package org.csid.tools.internal.simulate;

/** The underpainting: a tabby cat, in a wash of vermilion so thin that it barely changes a pixel's total. */
final class HiddenCat {
    private static final double MILLIGRAMS = 0.7;
    private static final double AXIS = 0.66;
    private static final double FUR = 0.62;
    private static final double DARK = 0.08;

    private HiddenCat() {}

    static Paint at(double x, double y) {
        return Paint.of(Pigment.VERMILION, MILLIGRAMS * shade(x - AXIS, y));
    }

    /** From 0 to 1. All but the tail is symmetric about x = 0. */
    private static double shade(double x, double y) {
        double side = Math.abs(x);
        if (oval(side, y - 0.32, 0.2, 0.158) < 1) {
            return face(side, y);
        } else if (isWhisker(side, y)) {
            return 1;
        } else if (earDepth(side, y) > 0) {
            return earDepth(side, y) > 0.022 ? 0.25 : 0.85;
        } else if (oval(side - 0.062, y - 0.925, 0.058, 0.036) < 1) {
            return y > 0.925 && Math.abs(Math.abs(side - 0.062) - 0.018) < 0.003 ? DARK : 1;
        } else if (oval(side, y - 0.68, 0.165, 0.27) < 1 || oval(side - 0.11, y - 0.81, 0.14, 0.14) < 1) {
            return body(side, y);
        }
        return tail(x, y);
    }

    private static double face(double side, double y) {
        double slanted = y - 0.305 + 0.2 * (side - 0.082);
        double eye = oval(side - 0.082, slanted, 0.043, 0.031);
        boolean nose = y > 0.358 && y < 0.39 - 1.2 * side;
        boolean mouth = y > 0.392 && side < 0.056 && Math.abs(Math.hypot(side - 0.028, y - 0.39) - 0.028) < 0.004;
        if (eye < 1) {
            return oval(side - 0.08, slanted, 0.012, 0.029) < 1 ? 0 : 1.25;
        } else if (eye < 1.5 || nose || mouth) {
            return 0;
        } else if (isWhisker(side, y) || oval(side, y - 0.405, 0.075, 0.06) < 1) {
            return 1.1;
        }
        boolean browStripe = y < 0.265 - 0.45 * side && side < 0.09 && Math.cos(165 * side) > 0.3;
        boolean cheekStripe = side > 0.145 && y < 0.37 && Math.sin(140 * (y + 0.2 * side)) > 0.4;
        return browStripe || cheekStripe ? 0.25 : FUR;
    }

    private static boolean isWhisker(double side, double y) {
        double out = side - 0.07;
        for (int whisker = -1; whisker <= 1; whisker++) {
            double path = 0.398 + whisker * (0.01 + 0.2 * out) - 0.1 * out + 0.7 * out * out;
            if (out > 0 && out < 0.24 && Math.abs(y - path) < 0.003) {
                return true;
            }
        }
        return false;
    }

    /** How far inside an ear, which is a wedge below its tip, a point lies. */
    private static double earDepth(double side, double y) {
        double down = y - 0.055;
        return y > 0.3 ? -1 : Math.min(0.175 + 0.08 * down - side, 0.7 * (side - 0.175 + 1.1 * down));
    }

    private static double body(double side, double y) {
        boolean underChin = oval(side, y - 0.32, 0.21, 0.172) < 1;
        boolean legEdge = y > 0.72 && (side < 0.005 || Math.abs(side - 0.115 + 0.08 * (y - 0.72)) < 0.005);
        if (underChin || legEdge) {
            return DARK;
        } else if (oval(side, y - 0.56, 0.075, 0.14) < 1) {
            return 1;
        }
        return Math.sin(85 * (y + 1.6 * side * side)) > 0.45 ? 0.28 : FUR;
    }

    /** It leaves the haunch along the floor, then rises in an S. */
    private static double tail(double x, double y) {
        boolean bend = x > 0.2 && y > 0.78 && Math.abs(Math.hypot(x - 0.24, y - 0.78) - 0.135) < 0.033;
        double rise = 0.78 - Math.max(y, 0.53);
        double path = 0.375 - 0.02 * (1 - Math.cos(18 * rise));
        boolean upright = y <= 0.78 && Math.hypot(x - path, Math.max(0, 0.53 - y)) < 0.033;
        if (!bend && !upright) {
            return 0;
        }
        double along = bend ? -0.135 * Math.atan2(y - 0.78, x - 0.24) : rise;
        return Math.sin(100 * along) > 0.3 ? 0.3 : 0.85;
    }

    /** Below 1 inside an ellipse with these half axes. */
    private static double oval(double x, double y, double halfWidth, double halfHeight) {
        return x * x / (halfWidth * halfWidth) + y * y / (halfHeight * halfHeight);
    }
}
