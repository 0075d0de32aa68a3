package org.csid.core.internal.hdf5;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.csid.core.Setting;
import org.csid.core.internal.base.Heap;

/** The chunks of one dataset: which were written, and what each holds. */
final class Chunks {
    /** Decoding holds a chunk about three times over, on each thread. */
    private static final long MAX_CHUNK_BYTES = Math.min(1L << 30, Heap.share(8));

    /**
     * Limits the search for unwritten chunks, whose number, unlike that of written ones, the file's size does not
     * bound.
     */
    private static final int MAX_COUNTED_GAPS = 1_000_000;

    private final DiskFile file;
    private final String path;
    private final int[] shape;
    private final StorageLayout.Chunked layout;
    private final byte[] fill;
    private final int chunkBytes;
    private final Filters filters;
    private final ChunkIndex index;

    /** @param fill the bytes of the value that stands where none was written */
    Chunks(ObjectHeader header, String path, int[] shape, long[] maxShape, StorageLayout.Chunked layout, byte[] fill)
            throws IOException {
        Fields.require(layout.shape().length == shape.length);
        double size = Arrays.stream(layout.shape()).asDoubleStream().reduce(fill.length, (a, b) -> a * b);
        if (size > MAX_CHUNK_BYTES) {
            throw new IOException(path + " has chunks of " + Arrays.toString(layout.shape())
                    + " values, too large for this heap. Raise " + Setting.HEAP + ", or store smaller chunks");
        }
        this.file = header.file();
        this.path = path;
        this.shape = shape;
        this.layout = layout;
        this.fill = fill;
        this.chunkBytes = (int) size;
        this.filters = new Filters(header, path, chunkBytes);
        this.index = ChunkIndex.of(file, layout, maxShape, chunkBytes);
    }

    /** The chunk whose first value is at an origin. Coordinates beyond the dataset's axes are ignored. */
    byte[] decode(int[] origin) throws IOException {
        return Jhdf.read("a chunk of " + path, () -> {
            ChunkIndex.Entry entry = index.find(placeOf(origin));
            if (entry == null) {
                return filled();
            }
            long size = filters.isEmpty() ? chunkBytes : entry.size();
            if (!file.holds(entry.address(), size)) {
                throw new IOException("it is cut off inside " + path);
            }
            Fields.require(size <= filters.mostBytes());
            byte[] stored = file.map(entry.address(), size).array();
            return layout.rawEdges() && isAtEdge(origin) ? stored : filters.decode(stored, entry.skippedFilters());
        });
    }

    private int[] placeOf(int[] position) {
        int[] place = new int[shape.length];
        Arrays.setAll(place, axis -> position[axis] / layout.shape()[axis]);
        return place;
    }

    private int[] lastPlaceOf(int[] start, int[] count) {
        int[] last = new int[shape.length];
        Arrays.setAll(last, axis -> start[axis] + count[axis] - 1);
        return placeOf(last);
    }

    private boolean isAtEdge(int[] origin) {
        for (int axis = 0; axis < shape.length; axis++) {
            if (layout.shape()[axis] > shape[axis] - origin[axis]) {
                return true;
            }
        }
        return false;
    }

    private byte[] filled() {
        byte[] bytes = Arrays.copyOf(fill, chunkBytes);
        for (int done = fill.length; done < chunkBytes; done *= 2) {
            System.arraycopy(bytes, 0, bytes, done, Math.min(done, chunkBytes - done));
        }
        return bytes;
    }

    /** Whether any chunk that a box touches was written. */
    boolean anyWritten(int[] start, int[] count) throws IOException {
        return Jhdf.read("the chunk index of " + path, () -> {
            int[] first = placeOf(start);
            int[] last = lastPlaceOf(start, count);
            int[] place = first.clone();
            while (index.find(place) == null) {
                if (!advance(place, first, last)) {
                    return false;
                }
            }
            return true;
        });
    }

    /** Which chunks were never written, in words, if there are any. */
    Optional<String> gaps() {
        int[] first = new int[shape.length];
        int[] last = lastPlaceOf(first, shape);
        int[] place = first.clone();
        int[] firstGap = first;
        int[] lastGap = first;
        int gaps = 0;
        do {
            if (index.find(place) == null) {
                lastGap = place.clone();
                firstGap = gaps++ == 0 ? lastGap : firstGap;
            }
        } while (gaps < MAX_COUNTED_GAPS && advance(place, first, last));
        if (gaps <= 1) {
            return gaps == 0
                    ? Optional.empty()
                    : Optional.of("The chunk of " + path + " at " + originOf(firstGap)
                            + " is missing, as it was never written");
        }
        boolean all = gaps < MAX_COUNTED_GAPS;
        return Optional.of((all ? "" : "At least ") + gaps + " chunks of " + path
                + " are missing, as they were never written (the first at " + originOf(firstGap)
                + (all ? ", the last at " + originOf(lastGap) : "") + ")");
    }

    private String originOf(int[] place) {
        int[] origin = new int[place.length];
        Arrays.setAll(origin, axis -> place[axis] * layout.shape()[axis]);
        return Arrays.toString(origin);
    }

    private static boolean advance(int[] place, int[] first, int[] last) {
        for (int axis = place.length - 1; axis >= 0; axis--) {
            if (place[axis]++ < last[axis]) {
                return true;
            }
            place[axis] = first[axis];
        }
        return false;
    }
}
