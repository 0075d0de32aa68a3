package org.csid.core.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.csid.core.result.Plot;
import org.csid.core.result.Plot.Marker;
import org.csid.core.result.Plot.Panel;
import org.csid.core.result.Plot.Series;
import org.csid.core.result.Plot.Style;

/** Draws one panel: its grid, curves, legend and markers. */
final class PanelRenderer {
    static final int TICKS_ACROSS = 18;

    private static final int LINE_HEIGHT = Lettering.SIZE + 5;
    private static final int MAX_IN_LEGEND = 12;
    private static final Color GRID = new Color(0xE8E8E8);
    private static final BasicStroke THIN = new BasicStroke(1, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    private static final BasicStroke THICK = new BasicStroke(1.7f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);

    private final Panel panel;
    private final Rectangle frame;
    private final Span across;
    private final Span up;
    private final Graphics2D graphics;
    private final Lettering lettering;
    private final List<Rectangle2D> taken = new ArrayList<>();

    PanelRenderer(Panel panel, Rectangle frame, Span across, Graphics2D graphics, Lettering lettering) {
        this.panel = panel;
        this.frame = frame;
        this.across = across;
        this.graphics = graphics;
        this.lettering = lettering;
        this.up = Span.of(
                        panel.series().stream()
                                .filter(series -> series.style() != Style.DETAIL)
                                .flatMapToDouble(
                                        series -> Arrays.stream(series.y().toDoubles())),
                        panel.scale() == Plot.Scale.LOG)
                .padded(0.05, panel.markers().isEmpty() ? 0.05 : 0.14);
    }

    void draw() {
        drawGrid();
        graphics.setClip(frame);
        panel.series().forEach(this::drawSeries);
        drawLegend();
        graphics.setStroke(THIN);
        panel.markers().forEach(this::drawMarker);
        graphics.setClip(null);
        graphics.setColor(Color.BLACK);
        graphics.draw(frame);
        lettering.drawUpwards(graphics, panel.yLabel(), 20, frame.getCenterY());
    }

    private void drawGrid() {
        graphics.setStroke(THIN);
        graphics.setColor(GRID);
        for (Span.Tick tick : across.ticks(TICKS_ACROSS)) {
            graphics.draw(new Line2D.Double(x(tick.value()), frame.y, x(tick.value()), frame.getMaxY()));
        }
        for (Span.Tick tick : up.ticks(Math.max(5, frame.height / 55))) {
            double y = y(tick.value());
            graphics.setColor(tick.value() == 0 ? Color.GRAY : GRID);
            graphics.draw(new Line2D.Double(frame.x, y, frame.getMaxX(), y));
            graphics.setColor(Color.BLACK);
            lettering.draw(graphics, tick.label(), frame.x - 8, y, 1);
        }
    }

    private void drawSeries(Series series) {
        useStyleOf(series);
        var line = new Path2D.Double();
        boolean joined = false;
        for (int i = 0; i < series.x().size(); i++) {
            double x = x(series.x().get(i));
            double y = y(series.y().get(i));
            boolean finite = Double.isFinite(series.x().get(i))
                    && Double.isFinite(series.y().get(i));
            if (finite && series.style() == Style.DOTS) {
                drawDot(x, y);
            } else if (finite) {
                if (!joined) {
                    line.moveTo(x, y);
                }
                line.lineTo(x, y);
            }
            joined = finite;
        }
        graphics.draw(line);
    }

    private void drawLegend() {
        List<Series> named = panel.series().stream()
                .filter(series -> !series.name().isEmpty())
                .limit(MAX_IN_LEGEND)
                .toList();
        if (named.isEmpty()) {
            return;
        }
        double width = 55
                + named.stream()
                        .mapToDouble(series -> lettering.width(series.name()))
                        .max()
                        .orElse(0);
        var box =
                new Rectangle2D.Double(frame.getMaxX() - width - 8, frame.y + 8, width, LINE_HEIGHT * named.size() + 6);
        taken.add(box);
        graphics.setColor(new Color(0xD0FFFFFF, true));
        graphics.fill(box);
        double y = box.y + 3 + LINE_HEIGHT / 2.0;
        for (Series series : named) {
            useStyleOf(series);
            if (series.style() == Style.DOTS) {
                drawDot(box.x + 22, y);
            } else {
                graphics.draw(new Line2D.Double(box.x + 8, y, box.x + 36, y));
            }
            graphics.setColor(Color.BLACK);
            lettering.draw(graphics, series.name(), box.x + 45, y, 0);
            y += LINE_HEIGHT;
        }
    }

    /** The label takes the lowest free place above its point, or else the highest below it. */
    private void drawMarker(Marker marker) {
        double x = x(marker.x());
        double y = Math.min(y(marker.y()), frame.getMaxY());
        if (!(x >= frame.x && x <= frame.getMaxX())) {
            return;
        }
        double width = lettering.width(marker.label()) + 8;
        double left = Math.max(frame.x + 1, Math.min(frame.getMaxX() - width - 1, x - width / 2));
        for (int direction : new int[] {-1, 1}) {
            for (int distance = LINE_HEIGHT + 4; distance < frame.height; distance += 4) {
                double middle = y + direction * distance;
                var box = new Rectangle2D.Double(left, middle - LINE_HEIGHT / 2.0, width, LINE_HEIGHT);
                if (frame.contains(box) && taken.stream().noneMatch(box::intersects)) {
                    taken.add(box);
                    graphics.setColor(new Color(marker.rgb()));
                    graphics.draw(new Line2D.Double(x, y + 4 * direction, x, middle - direction * LINE_HEIGHT / 2.0));
                    lettering.draw(graphics, marker.label(), box.getCenterX(), middle, 0.5);
                    return;
                }
            }
        }
    }

    private void useStyleOf(Series series) {
        graphics.setColor(new Color(series.rgb()));
        graphics.setStroke(series.style() == Style.DETAIL ? THIN : THICK);
    }

    private void drawDot(double x, double y) {
        graphics.fill(new Ellipse2D.Double(x - 1.7, y - 1.7, 3.4, 3.4));
    }

    private double x(double value) {
        return frame.x + frame.width * across.position(value);
    }

    private double y(double value) {
        return frame.getMaxY() - frame.height * up.position(value);
    }
}
