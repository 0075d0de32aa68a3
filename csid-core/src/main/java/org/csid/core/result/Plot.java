package org.csid.core.result;

import java.util.List;
import org.csid.format.Values;

/** Panels of curves, one above the other, that share their horizontal axis. */
public record Plot(String title, String xLabel, List<Panel> panels) {
    public static final int BLACK = 0x000000;
    public static final int GRAY = 0x808080;
    public static final int RED = 0xD7191C;
    public static final int BLUE = 0x0060B0;

    private static final int[] COLORS = {
        0x0072B2, 0xD58A00, 0x009E73, 0xB0509A, 0x3A9BD5, 0x8C564B, 0x6A3D9A, 0x7F8C00, 0xD55E00, 0x00838F
    };

    public Plot {
        panels = List.copyOf(panels);
    }

    public enum Scale {
        LINEAR,
        /** What is not positive lies below the panel. */
        LOG
    }

    public enum Style {
        LINE,
        DOTS,
        /** A thin line that does not widen the panel's range, such as one component of a fit. */
        DETAIL
    }

    /** A curve, broken where it is not finite. It is left out of the legend if its name is empty. */
    public record Series(String name, Values x, Values y, Style style, int rgb) {
        public Series {
            if (x.size() != y.size()) {
                throw new IllegalArgumentException("The curve " + name + " has " + x + " against " + y);
            }
        }
    }

    /** A label that points at a place. Where there is no room for all, the first ones get it. */
    public record Marker(String label, double x, double y, int rgb) {}

    /** One frame. Its height is in proportion to its weight. */
    public record Panel(String yLabel, Scale scale, int weight, List<Series> series, List<Marker> markers) {
        public Panel {
            series = List.copyOf(series);
            markers = List.copyOf(markers);
        }
    }

    /** Colours that are told apart on white, as 0xRRGGBB. They repeat after ten. */
    public static int color(int index) {
        return COLORS[index % COLORS.length];
    }
}
