package org.csid.core.internal.hdf5;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.csid.core.internal.array.NumericArray;
import org.csid.core.internal.array.Slab;
import org.csid.format.ValueType;

/**
 * A virtual dataset's values. A later piece overwrites an earlier one, and the fill value stands where there is none.
 */
final class VirtualArray implements NumericArray {
    private static final ByteBuffer NOWHERE = ByteBuffer.allocate(0);

    private final int[] shape;
    private final FillValue fill;
    private final List<VirtualPiece> pieces;
    private final HyperslabIndex index;

    VirtualArray(int[] shape, FillValue fill, List<VirtualPiece> pieces) {
        this.shape = shape.clone();
        this.fill = fill;
        this.pieces = pieces;
        this.index = new HyperslabIndex(pieces.stream().map(VirtualPiece::to).toList());
    }

    @Override
    public ValueType type() {
        return fill.type();
    }

    @Override
    public int[] shape() {
        return shape.clone();
    }

    @Override
    public void read(Slab slab) throws IOException {
        int[] touching = index.touching(slab.start(), slab.count());
        if (touching.length == 0 || !pieces.get(touching[0]).covers(slab)) {
            fill.fill(slab);
        }
        for (int number : touching) {
            pieces.get(number).read(slab);
        }
    }

    @Override
    public boolean anyWritten(int[] start, int[] count) throws IOException {
        var box = new Slab(start, count, NOWHERE, 0, new long[start.length]);
        for (int number : index.touching(start, count)) {
            if (pieces.get(number).anyWritten(box)) {
                return true;
            }
        }
        return false;
    }
}
