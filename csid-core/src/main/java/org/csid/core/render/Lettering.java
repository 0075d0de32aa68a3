package org.csid.core.render;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/**
 * Text as outlines from a font in the jar. Java's own text drawing fails on a server without fontconfig, even for a
 * font that is handed to it. Not thread-safe.
 */
final class Lettering {
    static final int SIZE = 17;

    private static final String FONT = "/fonts/ttf/OpenSans/OpenSans-Regular.ttf";
    private static final double DIGIT_HEIGHT = 0.7 * SIZE;

    private final TrueTypeFont font;

    Lettering() {
        try (InputStream in = Objects.requireNonNull(Lettering.class.getResourceAsStream(FONT), FONT)) {
            font = new TTFParser().parse(new RandomAccessReadBuffer(in));
            font.setEnableGsub(false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    double width(String text) {
        return outline(text).getBounds2D().getMaxX();
    }

    /** Draws text whose middle is at height {@code y}, with the share {@code anchor} of it left of {@code x}. */
    void draw(Graphics2D graphics, String text, double x, double y, double anchor) {
        fill(graphics, text, AffineTransform.getTranslateInstance(x, y), anchor);
    }

    /** Draws text that reads upwards, with the share {@code anchor} of it below {@code y}. */
    void drawUpwards(Graphics2D graphics, String text, double x, double y, double anchor) {
        AffineTransform place = AffineTransform.getTranslateInstance(x, y);
        place.quadrantRotate(-1);
        fill(graphics, text, place, anchor);
    }

    private void fill(Graphics2D graphics, String text, AffineTransform place, double anchor) {
        Path2D outline = outline(text);
        place.translate(-anchor * outline.getBounds2D().getMaxX(), DIGIT_HEIGHT / 2);
        graphics.fill(outline.createTransformedShape(place));
    }

    /** The glyphs of a text on a baseline at the origin. A character that the font lacks is drawn as a box. */
    Path2D outline(String text) {
        try {
            var outline = new Path2D.Double();
            double scale = (double) SIZE / font.getUnitsPerEm();
            double x = 0;
            for (int character : text.codePoints().toArray()) {
                int id = font.getUnicodeCmapLookup().getGlyphId(character);
                GlyphData glyph = font.getGlyph().getGlyph(id);
                if (glyph != null) {
                    outline.append(
                            glyph.getPath().getPathIterator(new AffineTransform(scale, 0, 0, -scale, x, 0)), false);
                }
                x += scale * font.getAdvanceWidth(id);
            }
            return outline;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
