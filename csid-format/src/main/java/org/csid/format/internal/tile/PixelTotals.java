package org.csid.format.internal.tile;

import static org.csid.format.internal.tile.TileGrid.LANES;

import java.util.Arrays;
import org.csid.format.ValueType;

/** Adds up rows for each pixel of a tile. Counts gather in 32 bits first, which the compiler turns into vector code. */
public final class PixelTotals implements RowSink {
    private static final int ROWS_THAT_FIT = Integer.MAX_VALUE / Counts.LIMIT;

    private final Sums sums;
    private final int[] pending = new int[LANES];
    private int pendingRows;
    private boolean allPending = true;
    private final ValueType type;

    public PixelTotals(ValueType type) {
        this.type = type;
        sums = new Sums(type, LANES);
    }

    public void clear() {
        Arrays.fill(pending, 0);
        pendingRows = 0;
        if (!allPending) {
            sums.clear();
            allPending = true;
        }
    }

    @Override
    public void counts(int channel, int[] row) {
        for (int i = 0; i < LANES; i++) {
            pending[i] += row[i];
        }
        if (++pendingRows == ROWS_THAT_FIT) {
            sums();
        }
    }

    @Override
    public void words(int channel, long[] row) {
        allPending = false;
        for (int i = 0; i < LANES; i++) {
            sums.addWord(i, row[i]);
        }
    }

    /** The totals so far. */
    public Sums sums() {
        allPending = false;
        for (int i = 0; i < LANES; i++) {
            sums.addCount(i, pending[i]);
        }
        Arrays.fill(pending, 0);
        pendingRows = 0;
        return sums;
    }

    /** Stores the totals as words of {@link Sums#typeFor}. */
    public void toWords(long[] out) {
        if (allPending && !type.isFloat()) {
            for (int i = 0; i < LANES; i++) {
                out[i] = pending[i];
            }
        } else {
            Arrays.setAll(out, sums()::word);
        }
    }
}
