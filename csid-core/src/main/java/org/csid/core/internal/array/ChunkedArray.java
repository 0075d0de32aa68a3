package org.csid.core.internal.array;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.csid.format.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * An array that is stored in chunks, each of which must be decoded whole.
 *
 * <p>A conversion reads every value once, so a decoded chunk is kept until all its values have been read and no
 * longer. Each chunk is thus decoded once, whatever its shape and the order of reading.
 */
public final class ChunkedArray implements NumericArray, Closeable {
    /** Gives the bytes of the chunk whose first value is at an origin. Chunks at an edge have the full size too. */
    @FunctionalInterface
    public interface Decoder {
        byte[] decode(int[] origin) throws IOException;
    }

    /** Counts the values of a box that will be read, so that a chunk is freed even if some of its values never are. */
    @FunctionalInterface
    public interface Demand {
        Demand ALL = (start, count) -> Arrays.stream(count).asLongStream().reduce(1, Math::multiplyExact);

        long valuesIn(int[] start, int[] count);
    }

    private static final class Chunk {
        private @Nullable ByteBuffer bytes;
        private long unread;
    }

    private final ValueType type;
    private final ByteOrder order;
    private final int[] shape;
    private final int[] chunkShape;
    private final long[] chunkStrides;
    private final Decoder decoder;
    private final Demand demand;
    private final ChunkStore store = new ChunkStore();
    private final Map<Long, Chunk> chunks = new ConcurrentHashMap<>();

    public ChunkedArray(ValueType type, ByteOrder order, int[] shape, int[] chunkShape, Decoder decoder) {
        this(type, order, shape, chunkShape, decoder, Demand.ALL);
    }

    public ChunkedArray(
            ValueType type, ByteOrder order, int[] shape, int[] chunkShape, Decoder decoder, Demand demand) {
        this.type = type;
        this.order = order;
        this.shape = shape.clone();
        this.chunkShape = chunkShape.clone();
        this.chunkStrides = Slab.stridesOf(chunkShape, type.bytes());
        this.decoder = decoder;
        this.demand = demand;
    }

    @Override
    public ValueType type() {
        return type;
    }

    @Override
    public int[] shape() {
        return shape.clone();
    }

    @Override
    public void read(Slab slab) throws IOException {
        visit(slab, 0, new int[shape.length], 0);
    }

    private void visit(Slab slab, int axis, int[] origin, long number) throws IOException {
        if (axis == shape.length) {
            copy(slab.within(origin, chunkShape), origin, number);
            return;
        }
        int step = chunkShape[axis];
        int last = (slab.start()[axis] + slab.count()[axis] - 1) / step;
        for (int i = slab.start()[axis] / step; i <= last; i++) {
            origin[axis] = i * step;
            visit(slab, axis + 1, origin, number * ((shape[axis] - 1) / step + 1) + i);
        }
    }

    private void copy(Slab part, int[] origin, long number) throws IOException {
        while (true) {
            Chunk chunk = chunks.computeIfAbsent(number, key -> new Chunk());
            synchronized (chunk) {
                if (chunks.get(number) != chunk) {
                    continue; // Another thread read its last values meanwhile.
                }
                ByteBuffer bytes = chunk.bytes;
                if (bytes == null) {
                    chunk.unread = valuesIn(origin);
                    if (part.size() >= chunk.unread) {
                        chunks.remove(number);
                        copyFrom(ByteBuffer.wrap(decode(origin)).order(order), part);
                        return;
                    }
                    bytes = store.keep(decode(origin)).order(order);
                    chunk.bytes = bytes;
                }
                copyFrom(bytes, part);
                chunk.unread -= part.size();
                if (chunk.unread <= 0) {
                    chunks.remove(number);
                    store.release(bytes);
                }
                return;
            }
        }
    }

    private void copyFrom(ByteBuffer bytes, Slab part) {
        part.copyFrom(bytes, (int) part.startIn(chunkStrides), chunkStrides, type.bytes());
    }

    private byte[] decode(int[] origin) throws IOException {
        byte[] bytes = decoder.decode(origin);
        long expected = chunkStrides[0] * chunkShape[0];
        if (bytes.length != expected) {
            throw new IOException(
                    "the chunk at " + Arrays.toString(origin) + " holds " + bytes.length + " bytes, not " + expected);
        }
        return bytes;
    }

    private long valuesIn(int[] origin) {
        int[] count = new int[shape.length];
        Arrays.setAll(count, axis -> Math.min(chunkShape[axis], shape[axis] - origin[axis]));
        return demand.valuesIn(origin, count);
    }

    @Override
    public void close() throws IOException {
        chunks.clear();
        store.close();
    }
}
