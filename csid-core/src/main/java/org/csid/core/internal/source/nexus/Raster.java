package org.csid.core.internal.source.nexus;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.csid.format.PixelSize;

/** Rows and columns of pixels, and what the positions of a stage tell of them. */
record Raster(int rows, int columns) {
    static final int MAX_ROW_POINTS = 1 << 16;

    int pixels() {
        return rows * columns;
    }

    /**
     * Infers the grid of a list of points, if the fast motor repeats its positions in each row while the slow one
     * stands still.
     */
    static Optional<Raster> traced(PixelValues fast, PixelValues slow, int points) throws IOException {
        double[] start = fast.read(0, Math.min(points, MAX_ROW_POINTS));
        int columns = 2;
        while (columns < start.length && (start[columns] - start[columns - 1]) / (start[1] - start[0]) > 0.4) {
            columns++;
        }
        if (columns >= start.length) {
            return Optional.empty();
        }
        double step = Math.abs(start[columns - 1] - start[0]) / (columns - 1);
        double rowStep = slow.at(columns) - slow.at(0);
        double previous = slow.at(0) - rowStep;
        for (int first = 0; first < points; first += columns) {
            int count = Math.min(columns, points - first);
            double[] along = fast.read(first, count);
            double[] across = slow.read(first, count);
            boolean backwards = first / columns % 2 == 1 && Math.abs(along[0] - start[columns - 1]) < step / 2;
            for (int i = 0; i < count; i++) {
                boolean inPlace = Math.abs(along[i] - start[backwards ? columns - 1 - i : i]) < step / 2
                        && Math.abs((across[i] - previous) / rowStep - 1) < 0.5;
                if (!inPlace) {
                    return Optional.empty();
                }
            }
            previous = across[0];
        }
        return Optional.of(new Raster((points - 1) / columns + 1, columns));
    }

    /** How often a motor crosses its own range: once for the slow one of a grid, and once a row for the fast one. */
    static double travel(double[] positions) {
        double distance = 0;
        for (int i = 1; i < positions.length; i++) {
            distance += Math.abs(positions[i] - positions[i - 1]);
        }
        var range = Arrays.stream(positions).summaryStatistics();
        return distance > 0 ? distance / (range.getMax() - range.getMin()) : 0;
    }

    /** How far a position moves from the first column to the last, in one of the rows. */
    double sweep(PixelValues position, int row) throws IOException {
        return position.at((row + 1) * columns - 1) - position.at(row * columns);
    }

    /** The mean steps over the rows that were recorded whole. */
    Optional<PixelSize> pixelSize(PixelValues fast, PixelValues slow, int recorded) throws IOException {
        int lastRow = recorded / columns - 1;
        if (columns < 2 || lastRow < 1 || !fast.unit().equals(slow.unit())) {
            return Optional.empty();
        }
        double height = (slow.at(lastRow * columns) - slow.at(0)) / lastRow;
        return pixelSize(sweep(fast, 0) / (columns - 1), height, fast.unit());
    }

    static Optional<PixelSize> pixelSize(double width, double height, String unit) {
        return width * height != 0 && Double.isFinite(width * height)
                ? Optional.of(new PixelSize(Math.abs(width), Math.abs(height), unit))
                : Optional.empty();
    }
}
