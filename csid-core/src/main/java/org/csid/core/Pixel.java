package org.csid.core;

import org.csid.format.BadRequestException;
import org.csid.format.Scan;

/** A place in a scan: {@code x} is the column and {@code y} the row, both from 0. */
public record Pixel(int x, int y) {
    /**
     * Checks this against a scan.
     *
     * @throws BadRequestException if it lies outside
     */
    public void requireWithin(Scan scan) {
        if (x < 0 || y < 0 || x >= scan.columns() || y >= scan.rows()) {
            throw new BadRequestException("Pixel " + x + "," + y + " is outside the scan, where x runs from 0 to "
                    + (scan.columns() - 1) + " and y from 0 to " + (scan.rows() - 1) + ".");
        }
    }
}
