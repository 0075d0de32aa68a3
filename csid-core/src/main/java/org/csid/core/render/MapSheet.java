package org.csid.core.render;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.csid.core.internal.physics.NamedLines;
import org.csid.core.result.Quantity;
import org.csid.format.Values;

/**
 * An overview of maps of one shape, side by side, each with its name and its colour scale. Those of scatter and
 * diffraction come last, in grey and under a heading, so that nobody takes them for elements.
 */
final class MapSheet {
    private static final int SIDE = 384;
    private static final int MIN_BAR_WIDTH = 200;
    private static final int MARGIN = 16;
    private static final int CAPTION = 26;
    private static final int BAR = 10;
    private static final int HEADING = 2 * CAPTION;

    private final int width;
    private final int height;
    private final int barWidth;
    private final int across;
    private final int cellHeight;
    private final BufferedImage picture;
    private final Lettering lettering = new Lettering();

    private MapSheet(int[] shape, int maps, int scatterMaps) {
        double zoom = (double) SIDE / Math.max(shape[0], shape[1]);
        width = (int) Math.max(1, Math.round(zoom * shape[1]));
        height = (int) Math.max(1, Math.round(zoom * shape[0]));
        barWidth = Math.max(width, MIN_BAR_WIDTH);
        cellHeight = height + 2 * CAPTION + BAR + MARGIN;
        across = (int) Math.ceil(Math.sqrt(maps + scatterMaps));
        picture = PlotRenderer.blank(
                MARGIN + across * (barWidth + MARGIN),
                heightOf(maps) + (scatterMaps == 0 ? 0 : HEADING + heightOf(scatterMaps)));
    }

    static BufferedImage render(List<Quantity> all) {
        List<Quantity> maps =
                all.stream().filter(map -> !NamedLines.isScatter(map.name())).toList();
        List<Quantity> scatter =
                all.stream().filter(map -> NamedLines.isScatter(map.name())).toList();
        var sheet = new MapSheet(all.get(0).values().shape(), maps.size(), scatter.size());
        Graphics2D graphics = PlotRenderer.graphicsOf(sheet.picture);
        sheet.drawAll(maps, 0, ColorMap.VIRIDIS, graphics);
        if (!scatter.isEmpty()) {
            int top = sheet.heightOf(maps.size());
            graphics.setColor(Color.BLACK);
            graphics.fillRect(MARGIN, top + MARGIN / 2, sheet.picture.getWidth() - 2 * MARGIN, 1);
            sheet.lettering.draw(graphics, "Scatter and diffraction", MARGIN, top + HEADING - MARGIN, 0);
            sheet.drawAll(scatter, top + HEADING, ColorMap.GRAY, graphics);
        }
        graphics.dispose();
        return sheet.picture;
    }

    private int heightOf(int maps) {
        return (maps + across - 1) / across * cellHeight;
    }

    private void drawAll(List<Quantity> maps, int top, ColorMap colors, Graphics2D graphics) {
        for (int i = 0; i < maps.size(); i++) {
            int left = MARGIN + i % across * (barWidth + MARGIN);
            draw(maps.get(i), left, top + i / across * cellHeight + CAPTION + MARGIN / 2, colors, graphics);
        }
    }

    private void draw(Quantity map, int left, int top, ColorMap colors, Graphics2D graphics) {
        Values image = resized(map.values());
        Contrast contrast = Contrast.of(image);
        for (int i = 0; i < image.size(); i++) {
            if (!Double.isNaN(image.get(i))) {
                picture.setRGB(left + i % width, top + i / width, colors.rgb(contrast.position(image.get(i))));
            }
        }
        int bar = top + height + 4;
        for (int x = 0; x < barWidth; x++) {
            graphics.setColor(new Color(colors.rgb(x / (barWidth - 1.0))));
            graphics.fillRect(left + x, bar, 1, BAR);
        }
        graphics.setColor(Color.BLACK);
        lettering.draw(graphics, map.label(), left, top - CAPTION / 2.0, 0);
        lettering.draw(graphics, rounded(contrast.low(), contrast), left, bar + BAR + CAPTION / 2.0, 0);
        lettering.draw(graphics, rounded(contrast.high(), contrast), left + barWidth, bar + BAR + CAPTION / 2.0, 1);
    }

    /** Each pixel is the mean of the measured ones that it covers. */
    private Values resized(Values map) {
        long rows = map.shape()[0];
        long columns = map.shape()[1];
        double[] means = new double[width * height];
        for (int i = 0; i < means.length; i++) {
            long top = i / width * rows / height;
            long left = i % width * columns / width;
            double sum = 0;
            int count = 0;
            for (long y = top; y < Math.max(top + 1, (i / width + 1) * rows / height); y++) {
                for (long x = left; x < Math.max(left + 1, (i % width + 1) * columns / width); x++) {
                    double value = map.get((int) (y * columns + x));
                    if (Double.isFinite(value)) {
                        sum += value;
                        count++;
                    }
                }
            }
            means[i] = sum / count;
        }
        return Values.of(means);
    }

    /** To three digits of the range, which for an edge energy is a small part of the value. */
    private static String rounded(double value, Contrast range) {
        double shared = Math.log10(Math.abs(value) / (range.high() - range.low()));
        int digits = 3 + (int) Math.max(0, Math.min(10, shared));
        BigDecimal number = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        return Math.abs(number.scale()) < 7 ? number.toPlainString() : number.toString();
    }
}
