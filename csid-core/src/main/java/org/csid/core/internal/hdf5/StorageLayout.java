package org.csid.core.internal.hdf5;

import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.message.DataLayoutMessage;

/** Where a dataset keeps its values: the data layout message, of which jHDF reads neither all kinds nor all flags. */
sealed interface StorageLayout {
    /** The values are in the header itself. */
    record Compact(Fields values) implements StorageLayout {}

    record Contiguous(long address) implements StorageLayout {}

    /**
     * @param single the chunk of a dataset that has only one, with a size of zero unless it is filtered
     * @param rawEdges whether chunks that reach over the dataset's edge skip the filters
     */
    record Chunked(int[] shape, IndexKind index, long address, ChunkIndex.Entry single, boolean rawEdges)
            implements StorageLayout {}

    /** The mappings are an object of a global heap. */
    record Virtual(long heap, int object) implements StorageLayout {}

    enum IndexKind {
        BTREE_V1,
        SINGLE,
        IMPLICIT,
        FIXED_ARRAY,
        EXTENSIBLE_ARRAY,
        BTREE_V2
    }

    static StorageLayout of(ObjectHeader header) {
        Fields message = header.fields(DataLayoutMessage.MESSAGE_TYPE).orElseThrow();
        int version = message.u8();
        if (version < 3) {
            return earliest(message);
        }
        if (version > 5) {
            throw new UnsupportedHdfException("data layout version " + version);
        }
        return switch (message.u8()) {
            case 0 -> new Compact(message.skip(2));
            case 1 -> new Contiguous(message.address());
            case 2 -> version == 3 ? inBTree(message.u8(), message) : indexed(message);
            case 3 -> new Virtual(message.address(), message.count(4));
            default -> throw new UnsupportedHdfException("an unknown kind of storage");
        };
    }

    private static StorageLayout earliest(Fields message) {
        int lengths = message.u8();
        int kind = message.u8();
        message.skip(5);
        return switch (kind) {
            case 0 -> new Compact(message.skip(4 * lengths + 4));
            case 1 -> new Contiguous(message.address());
            default -> inBTree(lengths, message);
        };
    }

    private static StorageLayout inBTree(int lengths, Fields message) {
        long address = message.address();
        var unused = new ChunkIndex.Entry(address, 0, 0);
        return new Chunked(chunkShape(message, lengths, 4), IndexKind.BTREE_V1, address, unused, false);
    }

    private static StorageLayout indexed(Fields message) {
        int flags = message.u8();
        int[] shape = chunkShape(message, message.u8(), message.u8());
        IndexKind index = switch (message.u8()) {
            case 1 -> IndexKind.SINGLE;
            case 2 -> IndexKind.IMPLICIT;
            case 3 -> IndexKind.FIXED_ARRAY;
            case 4 -> IndexKind.EXTENSIBLE_ARRAY;
            case 5 -> IndexKind.BTREE_V2;
            default -> throw new UnsupportedHdfException("an unknown chunk index");
        };
        boolean filteredSingle = index == IndexKind.SINGLE && (flags & 2) != 0;
        long size = filteredSingle ? message.length() : 0;
        int skippedFilters = filteredSingle ? (int) message.unsigned(4) : 0;
        // The index's own header repeats these parameters.
        message.skip(
                switch (index) {
                    case FIXED_ARRAY -> 1;
                    case EXTENSIBLE_ARRAY -> 5;
                    case BTREE_V2 -> 6;
                    default -> 0;
                });
        long address = message.address();
        return new Chunked(
                shape, index, address, new ChunkIndex.Entry(address, size, skippedFilters), (flags & 1) != 0);
    }

    /** The last of the lengths is the size of a value. */
    private static int[] chunkShape(Fields message, int lengths, int width) {
        int[] shape = new int[lengths - 1];
        for (int axis = 0; axis < shape.length; axis++) {
            shape[axis] = message.count(width);
            Fields.require(shape[axis] > 0);
        }
        message.skip(width);
        return shape;
    }
}
