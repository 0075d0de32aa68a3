package org.csid.core.internal.hdf5;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the chunks of a dataset are. jHDF's readers load an index whole, and misplace the chunks of arrays that have
 * gaps or room to grow.
 */
@FunctionalInterface
interface ChunkIndex {
    /**
     * @param size zero where the index has no sizes, as the dataset has no filters
     * @param skippedFilters a bit for each filter that this chunk did not pass through
     */
    record Entry(long address, long size, int skippedFilters) {
        /** Reads an address and, if the record is longer, a size and a filter mask. */
        static @Nullable Entry read(Fields record, int recordBytes, DiskFile file) {
            long address = record.address();
            int sizeBytes = recordBytes - file.getSizeOfOffsets() - Integer.BYTES;
            if (address == Fields.UNDEFINED) {
                return null;
            }
            return sizeBytes > 0
                    ? new Entry(address, record.unsigned(sizeBytes), (int) record.unsigned(Integer.BYTES))
                    : new Entry(address, 0, 0);
        }
    }

    /** The chunk at a place in the grid of chunks, or null if it was never written. */
    @Nullable
    Entry find(int[] place);

    /** @param maxShape the lengths that the dataset may grow to */
    static ChunkIndex of(DiskFile file, StorageLayout.Chunked layout, long[] maxShape, int chunkBytes) {
        long address = layout.address();
        if (address == Fields.UNDEFINED) {
            return place -> null;
        }
        return switch (layout.index()) {
            case BTREE_V1 -> new ChunkTreeV1(file, address, layout.shape());
            case BTREE_V2 -> new ChunkTreeV2(file, address, maxShape.length);
            case SINGLE -> place -> layout.single();
            case IMPLICIT -> {
                long[] steps = steps(layout.shape(), maxShape);
                yield place -> new Entry(address + number(place, steps) * chunkBytes, 0, 0);
            }
            case FIXED_ARRAY -> {
                long[] steps = steps(layout.shape(), maxShape);
                var array = new FixedArray(file, address);
                yield place -> array.get(number(place, steps));
            }
            case EXTENSIBLE_ARRAY -> {
                long[] steps = steps(layout.shape(), maxShape);
                var array = new ExtensibleArray(file, address);
                yield place -> array.get(number(place, steps));
            }
        };
    }

    /**
     * The strides by which array indexes number their chunks. They follow the maximum shape, with an unlimited axis
     * slowest.
     */
    private static long[] steps(int[] chunkShape, long[] maxShape) {
        long[] steps = new long[maxShape.length];
        long step = 1;
        for (int axis = maxShape.length - 1; axis >= 0; axis--) {
            if (maxShape[axis] != Fields.UNDEFINED) {
                steps[axis] = step;
                step = Math.multiplyExact(step, (maxShape[axis] - 1) / chunkShape[axis] + 1);
            }
        }
        for (int axis = 0; axis < maxShape.length; axis++) {
            if (maxShape[axis] == Fields.UNDEFINED) {
                steps[axis] = step;
            }
        }
        return steps;
    }

    private static long number(int[] place, long[] steps) {
        return IntStream.range(0, place.length)
                .mapToLong(axis -> place[axis] * steps[axis])
                .sum();
    }

    /** The last of some ascending keys that is not above the one sought, or -1. */
    static int lastAtMost(int keys, IntUnaryOperator comparedWithSought) {
        int low = -1;
        for (int high = keys - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (comparedWithSought.applyAsInt(middle) <= 0) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** Compares a key, which has eight bytes for each axis, with coordinates. */
    static int compare(Fields key, int[] coordinates) {
        int order = 0;
        for (int axis = 0; axis < coordinates.length && order == 0; axis++) {
            order = Long.compareUnsigned(key.unsigned(Long.BYTES), coordinates[axis]);
        }
        return order;
    }
}
