package org.csid.core.result;

import java.util.List;
import org.csid.format.Values;

/**
 * A plot as data: panels of curves, one above the other, that share their horizontal axis.
 * {@link org.csid.core.render.Png} draws it. Colours are 0xRRGGBB.
 *
 * @param xLabel the label of the horizontal axis
 * @param panels from top to bottom; the list is copied
 */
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

    /** The scale of a panel's vertical axis. */
    public enum Scale {
        LINEAR,
        /** Logarithmic. A value that is not positive lies below the panel. */
        LOG
    }

    /** How a curve is drawn. */
    public enum Style {
        LINE,
        DOTS,
        /** A thin line that does not widen the panel's range, such as one component of a fit. */
        DETAIL
    }

    /**
     * A curve, with a gap wherever it is not finite.
     *
     * @param name its entry in the legend; empty for none
     * @param rgb its colour, as 0xRRGGBB
     */
    public record Series(String name, Values x, Values y, Style style, int rgb) {
        /** @throws IllegalArgumentException if {@code x} and {@code y} differ in size */
        public Series {
            if (x.size() != y.size()) {
                throw new IllegalArgumentException("The curve " + name + " has " + x + " against " + y);
            }
        }
    }

    /**
     * A label at a point, given in the units of the axes. If there is no room for all labels, the first ones are drawn.
     */
    public record Marker(String label, double x, double y, int rgb) {}

    /**
     * One panel, with its own vertical axis. The lists are copied.
     *
     * @param weight its height, relative to the weights of the other panels
     */
    public record Panel(String yLabel, Scale scale, int weight, List<Series> series, List<Marker> markers) {
        public Panel {
            series = List.copyOf(series);
            markers = List.copyOf(markers);
        }
    }

    /**
     * One of ten colours that are easy to distinguish on white, as 0xRRGGBB.
     *
     * @param index from 0; the colours repeat after ten
     */
    public static int color(int index) {
        return COLORS[index % COLORS.length];
    }
}
