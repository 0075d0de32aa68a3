package org.csid.core.render;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.csid.core.result.Plot.Marker;

/**
 * A panel's labels, in one row above it and in the order of their points. So no label covers a curve or another label,
 * and no two of the lines that lead to the points cross.
 */
final class MarkerRow {
    /** The width that a label takes when it reads upwards. */
    private static final int PITCH = Lettering.SIZE + 1;

    /** Labels lie flat unless that moves one further than this from its point. */
    private static final int MAX_FLAT_SHIFT = 60;

    private static final int SLANT_HEIGHT = 40;
    private static final int GAP = 5;
    private static final int LEADER_ALPHA = 0x80;

    private final Lettering lettering;
    private final List<Marker> markers;
    private final double[] points;
    private final double[] centres;
    private final boolean flat;
    private final double textHeight;

    /** Lays the labels out across {@code width} pixels. */
    MarkerRow(List<Marker> all, Span across, int width, Lettering lettering) {
        this.lettering = lettering;
        markers = all.stream()
                .filter(marker -> across.position(marker.x()) >= 0 && across.position(marker.x()) <= 1)
                .limit(width / PITCH)
                .sorted(Comparator.comparingDouble(Marker::x))
                .toList();
        points = markers.stream()
                .mapToDouble(marker -> width * across.position(marker.x()))
                .toArray();
        double[] lengths = markers.stream()
                .mapToDouble(marker -> lettering.width(marker.label()) + 2 * GAP)
                .toArray();
        double[] lying = spread(points, lengths, width);
        flat = Arrays.stream(lengths).sum() <= width
                && IntStream.range(0, points.length).allMatch(i -> Math.abs(lying[i] - points[i]) <= MAX_FLAT_SHIFT);
        centres = flat
                ? lying
                : spread(points, Arrays.stream(points).map(x -> PITCH).toArray(), width);
        textHeight = flat ? PITCH + GAP : Arrays.stream(lengths).max().orElseThrow();
    }

    int height() {
        return markers.isEmpty() ? 0 : (int) textHeight + SLANT_HEIGHT;
    }

    /** @param rowOf the row of the picture at which a value lies */
    void draw(Graphics2D graphics, Rectangle frame, DoubleUnaryOperator rowOf) {
        double base = frame.y - SLANT_HEIGHT;
        for (int i = 0; i < markers.size(); i++) {
            Marker marker = markers.get(i);
            double x = frame.x + centres[i];
            graphics.setColor(new Color(marker.rgb()));
            if (flat) {
                lettering.draw(graphics, marker.label(), x, base - textHeight / 2, 0.5);
            } else {
                lettering.drawUpwards(graphics, marker.label(), x, base - GAP, 0);
            }
            var leader = new Path2D.Double();
            leader.moveTo(x, base);
            leader.lineTo(frame.x + points[i], frame.y);
            double end = Math.min(rowOf.applyAsDouble(marker.y()) - GAP, frame.getMaxY());
            leader.lineTo(frame.x + points[i], end > frame.y ? end : frame.y);
            graphics.setColor(new Color(LEADER_ALPHA << 24 | (marker.rgb() & 0xFFFFFF), true));
            graphics.draw(leader);
        }
    }

    /**
     * The centres of boxes that keep their order, do not overlap, stay between 0 and {@code room}, and lie as near to
     * the wanted places as they can in the sense of least squares.
     */
    static double[] spread(double[] wanted, double[] widths, double room) {
        // With the widths before it taken off each place, the places need only ascend: pool adjacent violators.
        double[] packed = new double[wanted.length];
        double[] means = new double[wanted.length];
        int[] sizes = new int[wanted.length];
        int pools = 0;
        double used = 0;
        for (int i = 0; i < wanted.length; i++) {
            packed[i] = used + widths[i] / 2;
            used += widths[i];
            double mean = wanted[i] - packed[i];
            int size = 1;
            for (; pools > 0 && means[pools - 1] > mean; pools--) {
                mean = (size * mean + sizes[pools - 1] * means[pools - 1]) / (size + sizes[pools - 1]);
                size += sizes[pools - 1];
            }
            means[pools] = mean;
            sizes[pools++] = size;
        }
        int next = 0;
        for (int pool = 0; pool < pools; pool++) {
            for (int member = 0; member < sizes[pool]; member++) {
                packed[next++] += Math.max(0, Math.min(room - used, means[pool]));
            }
        }
        return packed;
    }
}
