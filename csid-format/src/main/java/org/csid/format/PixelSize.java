package org.csid.format;

/**
 * The distance between the centres of neighbouring pixels.
 *
 * @param width from one column to the next
 * @param height from one row to the next
 * @param unit of both distances
 */
public record PixelSize(double width, double height, String unit) {
    /** @throws CsidException unless both distances are positive and finite */
    public PixelSize {
        if (!(width > 0 && height > 0 && Double.isFinite(width) && Double.isFinite(height))) {
            throw new CsidException("A pixel size must be positive, not " + width + " x " + height + ".");
        }
    }
}
