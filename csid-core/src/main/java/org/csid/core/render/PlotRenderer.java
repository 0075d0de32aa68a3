package org.csid.core.render;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.csid.core.result.Plot;
import org.csid.core.result.Plot.Panel;

/** Lays out a plot's title, panels and horizontal axis. */
final class PlotRenderer {
    private static final int WIDTH = 1600;
    private static final int HEIGHT = 1000;
    private static final int LEFT = 115;
    private static final int RIGHT = 35;
    private static final int TOP = 50;
    private static final int BOTTOM = 65;
    private static final int GAP = 16;

    private PlotRenderer() {}

    static BufferedImage render(Plot plot) {
        BufferedImage picture = blank(WIDTH, HEIGHT);
        Graphics2D graphics = graphicsOf(picture);
        draw(plot, graphics, new Lettering());
        graphics.dispose();
        return picture;
    }

    static BufferedImage blank(int width, int height) {
        // Nothing here needs a display, and a stale DISPLAY variable would otherwise be an error.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        var picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = picture.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        graphics.dispose();
        return picture;
    }

    static Graphics2D graphicsOf(BufferedImage picture) {
        Graphics2D graphics = picture.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        return graphics;
    }

    private static void draw(Plot plot, Graphics2D graphics, Lettering lettering) {
        Span across = Span.of(
                plot.panels().stream()
                        .flatMap(panel -> panel.series().stream())
                        .flatMapToDouble(series -> Arrays.stream(series.x().toDoubles())),
                false);
        int width = WIDTH - LEFT - RIGHT;
        int room = HEIGHT - TOP - BOTTOM - GAP * (plot.panels().size() - 1);
        int weights = plot.panels().stream().mapToInt(Panel::weight).sum();
        int top = TOP;
        for (Panel panel : plot.panels()) {
            var place = new Rectangle(LEFT, top, width, room * panel.weight() / weights);
            new PanelRenderer(panel, place, across, graphics, lettering).draw();
            top += place.height + GAP;
        }
        graphics.setColor(Color.BLACK);
        for (Span.Tick tick : across.ticks(PanelRenderer.TICKS_ACROSS)) {
            lettering.draw(
                    graphics, tick.label(), LEFT + width * across.position(tick.value()), HEIGHT - BOTTOM + 16, 0.5);
        }
        lettering.draw(graphics, plot.xLabel(), LEFT + width / 2.0, HEIGHT - 22, 0.5);
        lettering.draw(graphics, plot.title(), LEFT, TOP / 2.0, 0);
    }
}
