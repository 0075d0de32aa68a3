package org.csid.core.internal.kernel;

/** An immutable matrix laid out for the product kernel: in panels of eight rows, column after column. */
public final class PackedMatrix {
    static final int PANEL = 8;

    private final int rows;
    private final int columns;
    private final float[] packed;

    public PackedMatrix(double[][] matrix, int columns) {
        this.rows = matrix.length;
        this.columns = columns;
        this.packed = new float[paddedRows() * columns];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                packed[index(row, column)] = (float) matrix[row][column];
            }
        }
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** The rows that a product writes; those past {@link #rows()} are zero. */
    public int paddedRows() {
        return (rows + PANEL - 1) / PANEL * PANEL;
    }

    int index(int row, int column) {
        return (row / PANEL * columns + column) * PANEL + row % PANEL;
    }

    float[] packed() {
        return packed;
    }
}
