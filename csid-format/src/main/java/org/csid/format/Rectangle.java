package org.csid.format;

/**
 * A rectangle of pixels, from its top left corner. Its own pixels are numbered row by row from there. It is checked
 * only against the scan on which it is used.
 *
 * @param x the first column, from 0
 * @param y the first row, from 0
 */
public record Rectangle(int x, int y, int width, int height) {
    /** All pixels of a scan. */
    public static Rectangle of(Scan scan) {
        return new Rectangle(0, 0, scan.columns(), scan.rows());
    }

    public int pixels() {
        return width * height;
    }

    /** The number within this rectangle of a pixel of the scan. */
    public int pixelAt(int scanX, int scanY) {
        return (scanY - y) * width + scanX - x;
    }

    /** The scan's column of one of this rectangle's pixels. */
    public int columnOf(int pixel) {
        return x + pixel % width;
    }

    /** The scan's row of one of this rectangle's pixels. */
    public int rowOf(int pixel) {
        return y + pixel / width;
    }

    /**
     * Checks this against a scan or an image of some size.
     *
     * @return this
     * @throws BadRequestException if it is empty, or reaches outside
     */
    public Rectangle requireWithin(int rows, int columns) {
        if (width <= 0 || height <= 0) {
            throw new BadRequestException(
                    "The rectangle " + this + " is empty: its width and height must be at least 1.");
        }
        if (x < 0 || y < 0 || width > columns - x || height > rows - y) {
            throw new BadRequestException("The rectangle " + this + " reaches outside the scan, where x runs from 0 to "
                    + (columns - 1) + " and y from 0 to " + (rows - 1) + ".");
        }
        return this;
    }

    /** As {@code X,Y,WIDTH,HEIGHT}. */
    @Override
    public String toString() {
        return x + "," + y + "," + width + "," + height;
    }
}
