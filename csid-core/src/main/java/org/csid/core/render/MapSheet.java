package org.csid.core.render;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.csid.core.result.Quantity;
import org.csid.format.Values;

/** An overview of maps of one shape, side by side, each with its name and its colour scale. */
final class MapSheet {
    private static final int SIDE = 384;
    private static final int MIN_BAR_WIDTH = 200;
    private static final int MARGIN = 16;
    private static final int CAPTION = 26;
    private static final int BAR = 10;
    private static final ColorMap COLORS = ColorMap.VIRIDIS;

    private final int width;
    private final int height;
    private final int barWidth;
    private final int across;
    private final int cellHeight;
    private final BufferedImage picture;
    private final Lettering lettering = new Lettering();

    private MapSheet(int[] shape, int maps) {
        double zoom = (double) SIDE / Math.max(shape[0], shape[1]);
        width = (int) Math.max(1, Math.round(zoom * shape[1]));
        height = (int) Math.max(1, Math.round(zoom * shape[0]));
        barWidth = Math.max(width, MIN_BAR_WIDTH);
        cellHeight = height + 2 * CAPTION + BAR + MARGIN;
        across = (int) Math.ceil(Math.sqrt(maps));
        picture = PlotRenderer.blank(MARGIN + across * (barWidth + MARGIN), (maps + across - 1) / across * cellHeight);
    }

    static BufferedImage render(List<Quantity> maps) {
        var sheet = new MapSheet(maps.get(0).values().shape(), maps.size());
        Graphics2D graphics = PlotRenderer.graphicsOf(sheet.picture);
        for (int i = 0; i < maps.size(); i++) {
            sheet.draw(maps.get(i), i, graphics);
        }
        graphics.dispose();
        return sheet.picture;
    }

    private void draw(Quantity map, int index, Graphics2D graphics) {
        int left = MARGIN + index % across * (barWidth + MARGIN);
        int top = index / across * cellHeight + CAPTION + MARGIN / 2;
        Values image = resized(map.values());
        Contrast contrast = Contrast.of(image);
        for (int i = 0; i < image.size(); i++) {
            if (!Double.isNaN(image.get(i))) {
                picture.setRGB(left + i % width, top + i / width, COLORS.rgb(contrast.position(image.get(i))));
            }
        }
        int bar = top + height + 4;
        for (int x = 0; x < barWidth; x++) {
            graphics.setColor(new Color(COLORS.rgb(x / (barWidth - 1.0))));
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
