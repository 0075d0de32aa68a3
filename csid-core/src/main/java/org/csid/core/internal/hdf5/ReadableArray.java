package org.csid.core.internal.hdf5;

import java.io.IOException;
import org.csid.core.internal.array.NumericArray;
import org.csid.core.internal.array.Slab;
import org.csid.format.ValueType;

/** An array made of two functions: one reads values, and one tells whether a box was written. */
record ReadableArray(ValueType type, int[] lengths, Reader reader, Coverage coverage) implements NumericArray {
    @FunctionalInterface
    interface Reader {
        void read(Slab slab) throws IOException;
    }

    @FunctionalInterface
    interface Coverage {
        Coverage WHOLE = (start, count) -> true;

        boolean anyWritten(int[] start, int[] count) throws IOException;
    }

    @Override
    public int[] shape() {
        return lengths.clone();
    }

    @Override
    public void read(Slab slab) throws IOException {
        reader.read(slab);
    }

    @Override
    public boolean anyWritten(int[] start, int[] count) throws IOException {
        return coverage.anyWritten(start, count);
    }
}
