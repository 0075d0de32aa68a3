package org.csid.core.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;
import org.csid.core.result.Plot;
import org.csid.core.result.Plot.Panel;
import org.csid.core.result.Plot.Series;
import org.csid.core.result.Plot.Style;

/** Draws one panel: its legend, its markers' labels, and below them the grid and the curves. */
final class PanelRenderer {
    static final int TICKS_ACROSS = 18;

    private static final int LINE_HEIGHT = Lettering.SIZE + 5;
    private static final int MAX_IN_LEGEND = 12;
    private static final int LEGEND_KEY = 36;
    private static final int LEGEND_GAP = 24;
    private static final Color GRID = new Color(0xE8E8E8);
    private static final BasicStroke THIN = new BasicStroke(1, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    private static final BasicStroke THICK = new BasicStroke(1.7f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);

    private final Panel panel;
    private final Rectangle frame;
    private final Span across;
    private final Span up;
    private final Graphics2D graphics;
    private final Lettering lettering;
    private final List<Series> named;
    private final MarkerRow markers;
    private final int legendWidth;
    private final int legendColumns;
    private final int top;

    PanelRenderer(Panel panel, Rectangle room, Span across, Graphics2D graphics, Lettering lettering) {
        this.panel = panel;
        this.across = across;
        this.graphics = graphics;
        this.lettering = lettering;
        this.up = Span.of(
                        panel.series().stream()
                                .filter(series -> series.style() != Style.DETAIL)
                                .flatMapToDouble(
                                        series -> Arrays.stream(series.y().toDoubles())),
                        panel.scale() == Plot.Scale.LOG)
                .padded(0.05, 0.05);
        named = panel.series().stream()
                .filter(series -> !series.name().isEmpty())
                .limit(MAX_IN_LEGEND)
                .toList();
        double longest = named.stream()
                .mapToDouble(series -> lettering.width(series.name()))
                .max()
                .orElse(0);
        legendWidth = LEGEND_KEY + (int) longest + LEGEND_GAP;
        legendColumns = Math.max(1, room.width / legendWidth);
        markers = new MarkerRow(panel.markers(), across, room.width, lettering);
        int legendRows = (named.size() + legendColumns - 1) / legendColumns;
        int header = (named.isEmpty() ? 0 : legendRows * LINE_HEIGHT + 6) + markers.height();
        top = room.y;
        frame = new Rectangle(room.x, top + header, room.width, room.height - header);
    }

    void draw() {
        drawLegend();
        drawGrid();
        markers.draw(graphics, frame, this::y);
        graphics.setClip(frame);
        panel.series().forEach(this::drawSeries);
        graphics.setStroke(THIN);
        graphics.setClip(null);
        graphics.setColor(Color.BLACK);
        graphics.draw(frame);
        lettering.drawUpwards(graphics, panel.yLabel(), 20, frame.getCenterY(), 0.5);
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
        for (int i = 0; i < named.size(); i++) {
            Series series = named.get(i);
            int x = frame.x + i % legendColumns * legendWidth;
            int y = top + i / legendColumns * LINE_HEIGHT + LINE_HEIGHT / 2;
            useStyleOf(series);
            if (series.style() == Style.DOTS) {
                drawDot(x + 14, y);
            } else {
                graphics.draw(new Line2D.Double(x, y, x + 28, y));
            }
            graphics.setColor(Color.BLACK);
            lettering.draw(graphics, series.name(), x + LEGEND_KEY, y, 0);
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
