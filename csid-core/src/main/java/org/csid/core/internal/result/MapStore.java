package org.csid.core.internal.result;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.csid.core.internal.base.Heap;
import org.csid.core.internal.base.ScratchFiles;
import org.csid.format.CsidException;
import org.csid.format.Rectangle;
import org.csid.format.ValueType;
import org.csid.format.Values;

/**
 * Room for the {@code float32} maps of one computation. Maps too large for their share of the heap lie in a mapped
 * file, which vanishes once nothing refers to them. Threads may write separate pixels at once.
 */
public final class MapStore {
    private static final int HEAP_DIVISOR = 6;

    private final int rows;
    private final int columns;
    private final ByteBuffer[] bytes;
    private final FloatBuffer[] floats;

    MapStore(int rows, int columns, int maps, long heapBytes) {
        this.rows = rows;
        this.columns = columns;
        bytes = new ByteBuffer[maps];
        int size = Float.BYTES * rows * columns;
        if ((long) size * maps <= heapBytes) {
            Arrays.setAll(bytes, i -> ByteBuffer.allocate(size));
        } else {
            mapScratchFile(size);
        }
        floats = new FloatBuffer[maps];
        Arrays.setAll(floats, i -> bytes[i].order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer());
    }

    /** Maps to add to. */
    public static MapStore ofZeros(int rows, int columns, int maps) {
        return new MapStore(rows, columns, maps, Heap.share(HEAP_DIVISOR));
    }

    /** Maps in which a pixel has no value until it is set. */
    public static MapStore ofNans(int rows, int columns, int maps) {
        MapStore store = ofZeros(rows, columns, maps);
        for (int map = 0; map < maps; map++) {
            store.replaceAll(map, value -> Double.NaN);
        }
        return store;
    }

    /** Pixels are numbered row by row. */
    public void set(int map, int pixel, float value) {
        floats[map].put(pixel, value);
    }

    /** Adds {@code factors[p] * values[first + p]} at each pixel {@code p} of a tile. */
    public void add(int map, Rectangle tile, float[] values, int first, float[] factors) {
        FloatBuffer sums = floats[map];
        for (int row = 0; row < tile.height(); row++) {
            int at = (tile.y() + row) * columns + tile.x();
            int pixel = row * tile.width();
            for (int i = 0; i < tile.width(); i++) {
                sums.put(at + i, sums.get(at + i) + factors[pixel + i] * values[first + pixel + i]);
            }
        }
    }

    public void replaceAll(int map, DoubleUnaryOperator change) {
        FloatBuffer values = floats[map];
        for (int i = 0; i < values.capacity(); i++) {
            values.put(i, (float) change.applyAsDouble(values.get(i)));
        }
    }

    /** A finished map. It is not copied, so it must not be written to any more. */
    public Values values(int map) {
        return Values.wrapBytes(ValueType.FLOAT32, bytes[map], rows, columns);
    }

    private void mapScratchFile(int size) {
        long total = (long) size * bytes.length;
        try (FileChannel file = ScratchFiles.open("maps")) {
            // Writing the zeros first turns a full disk into an error here, not a fault on some later store.
            ByteBuffer zeros = ByteBuffer.allocate(1 << 20);
            while (file.position() < total) {
                file.write(zeros.clear());
            }
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = file.map(FileChannel.MapMode.READ_WRITE, (long) i * size, size);
            }
        } catch (IOException e) {
            throw new CsidException(
                    "The maps need " + (total >> 20) + " MB, which neither the heap nor "
                            + System.getProperty("java.io.tmpdir") + " has room for.",
                    e);
        }
    }
}
