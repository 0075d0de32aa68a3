package org.csid.core.render;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.IntBinaryOperator;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.csid.core.result.Plot;
import org.csid.core.result.Quantity;
import org.csid.format.BadRequestException;
import org.csid.format.Values;

/**
 * Writes images and plots as PNG. Each method leaves its stream open, and throws {@link IOException} if the stream
 * fails.
 */
public final class Png {
    private static final int LEVELS = 255;
    private static final int TRANSPARENT = LEVELS;

    private Png() {}

    /**
     * Writes an array of (rows, columns) in false colour, pixel for pixel. A NaN is transparent.
     *
     * @param contrast the values of the first and the last colour, such as {@link Contrast#of} gives
     * @throws BadRequestException if the array is no image
     */
    public static void write(Values image, ColorMap colors, Contrast contrast, OutputStream out) throws IOException {
        int[] shape = image.shape();
        if (shape.length != 2 || image.size() == 0) {
            throw new BadRequestException("Only an image can be written as PNG, and this is " + image + ".");
        }
        var picture = new BufferedImage(shape[1], shape[0], BufferedImage.TYPE_BYTE_INDEXED, palette(colors));
        byte[] levels = ((DataBufferByte) picture.getRaster().getDataBuffer()).getData();
        for (int i = 0; i < levels.length; i++) {
            double value = image.get(i);
            levels[i] =
                    (byte) (Double.isNaN(value) ? TRANSPARENT : Math.round((LEVELS - 1) * contrast.position(value)));
        }
        encode(picture, out);
    }

    /**
     * Writes an image in true colour.
     *
     * @param rgb gives the colour at each (x, y), as 0xRRGGBB
     * @throws IllegalArgumentException unless the width and the height are positive
     */
    public static void write(int width, int height, IntBinaryOperator rgb, OutputStream out) throws IOException {
        var picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                picture.setRGB(x, y, rgb.applyAsInt(x, y));
            }
        }
        encode(picture, out);
    }

    private static IndexColorModel palette(ColorMap colors) {
        int[] palette = new int[LEVELS + 1];
        for (int level = 0; level < LEVELS; level++) {
            palette[level] = colors.rgb(level / (LEVELS - 1.0));
        }
        return new IndexColorModel(Byte.SIZE, palette.length, palette, 0, false, TRANSPARENT, DataBuffer.TYPE_BYTE);
    }

    private static void encode(BufferedImage picture, OutputStream out) throws IOException {
        // Left to itself, ImageIO would go through a temporary file.
        try (var stream = new MemoryCacheImageOutputStream(out)) {
            if (!ImageIO.write(picture, "png", stream)) {
                throw new IOException("this Java has no PNG writer");
            }
        }
    }

    /** Draws a plot, 1600 pixels wide and 1000 high. */
    public static void write(Plot plot, OutputStream out) throws IOException {
        encode(PlotRenderer.render(plot), out);
    }

    /**
     * Draws maps side by side, each with its name and its colour scale. Those of scatter and diffraction stand apart.
     *
     * @param maps one or more, all of one shape
     */
    public static void writeSheet(List<Quantity> maps, OutputStream out) throws IOException {
        encode(MapSheet.render(maps), out);
    }
}
