package org.csid.spark.internal.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.unsafe.types.UTF8String;
import org.csid.core.CropAndBin;
import org.csid.core.Dataset;
import org.csid.format.CsidException;
import org.csid.format.Plane;
import org.csid.format.Rectangle;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.jspecify.annotations.Nullable;

/** The rows of one partition. Nothing is read from the file until a column needs it. */
final class PixelReader implements PartitionReader<InternalRow> {
    private final Dataset dataset;

    private final PixelScan.Tiles tiles;
    private final List<String> columns;
    private final boolean floats;

    private final UTF8String file;
    private final List<String> planeNames;
    private final GenericArrayData planeKeys;

    private int tile;
    /** The part of the tile that lies in the box. */
    private Rectangle part = new Rectangle(0, 0, 0, 0);

    /** The pixels of that part that give rows. */
    private final BitSet pixels = new BitSet();

    private int pixel = -1;
    private @Nullable Values spectra;

    /** Totals and planes are stored by the strip, so they are kept until the strip changes. */
    private Rectangle strip = new Rectangle(0, 0, 0, 0);

    private @Nullable Values totals;
    private final Map<String, Values> planes = new HashMap<>();

    PixelReader(Dataset dataset, PixelScan.Tiles tiles, List<String> columns, boolean floats) {
        this.dataset = dataset;
        this.tiles = tiles;
        this.columns = columns;
        this.floats = floats;

        file = UTF8String.fromString(dataset.name());
        planeNames = dataset.scan().planes().stream().map(Plane::name).toList();
        planeKeys = new GenericArrayData(
                planeNames.stream().map(UTF8String::fromString).toArray());
        tile = tiles.first() - 1;
    }

    @Override
    public boolean next() {
        pixel = pixels.nextSetBit(pixel + 1);
        while (pixel < 0 && tile < tiles.last()) {
            nextTile();
            pixel = pixels.nextSetBit(0);
        }
        return pixel >= 0;
    }

    @Override
    public InternalRow get() {
        int x = part.columnOf(pixel);
        int y = part.rowOf(pixel);
        Object[] cells = new Object[columns.size()];
        Arrays.setAll(cells, i -> switch (columns.get(i)) {
            case "file" -> file;
            case "x" -> x;
            case "y" -> y;
            case "total" -> total(strip.pixelAt(x, y));
            case "spectrum" -> spectrum();
            case "planes" -> planes(strip.pixelAt(x, y));
            default -> throw new IllegalArgumentException("There is no column " + columns.get(i));
        });
        return new GenericInternalRow(cells);
    }

    @Override
    public void close() {
        dataset.close();
    }

    private void nextTile() {
        Rectangle bounds = tiles.file().grid().bounds(++tile);
        pixels.clear();
        spectra = null;
        tiles.box().clip(bounds).ifPresent(clipped -> {
            part = clipped;
            for (int i = 0; i < part.pixels(); i++) {
                pixels.set(i, dataset.isMeasured(part.columnOf(i), part.rowOf(i)));
            }
            var whole = new Rectangle(0, bounds.y(), dataset.scan().columns(), bounds.height());
            Rectangle next = tiles.box().clip(whole).orElseThrow();
            if (!next.equals(strip)) {
                strip = next;
                totals = null;
                planes.clear();
            }
        });
    }

    private Object total(int at) {
        if (totals == null) {
            totals = dataset.totalCounts(new CropAndBin(Optional.of(strip), 1));
        }
        if (floats) {
            return totals.get(at);
        }
        return signed(totals.type(), totals.word(at));
    }

    private UnsafeArrayData spectrum() {

        if (spectra == null) {
            spectra = dataset.block(part.x(), part.y(), part.width(), part.height());
        }
        ValueType type = dataset.valueType();
        long[] words = new long[dataset.scan().channels()];
        int start = pixel * words.length;
        for (int channel = 0; channel < words.length; channel++) {
            long word = spectra.word(start + channel);
            words[channel] = floats ? word : signed(type, word);
        }
        return floats
                ? UnsafeArrayData.fromPrimitiveArray(
                        Arrays.stream(words).mapToDouble(type::toDouble).toArray())
                : UnsafeArrayData.fromPrimitiveArray(words);
    }

    private ArrayBasedMapData planes(int at) {
        double[] values = planeNames.stream()
                .map(name ->
                        planes.computeIfAbsent(name, key -> dataset.plane(key, new CropAndBin(Optional.of(strip), 1))))
                .mapToDouble(plane -> plane.get(at))
                .toArray();
        return new ArrayBasedMapData(planeKeys, UnsafeArrayData.fromPrimitiveArray(values));
    }

    private long signed(ValueType type, long word) {
        if (type == ValueType.UINT64 && word < 0) {
            throw new CsidException(dataset.name() + " holds " + Long.toUnsignedString(word) + " in "
                    + tiles.file().grid().describe(tile) + ", which is too large for Spark's long.");
        }
        return word;
    }
}
