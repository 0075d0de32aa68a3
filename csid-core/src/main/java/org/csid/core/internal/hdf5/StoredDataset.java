package org.csid.core.internal.hdf5;

import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.csid.core.Setting;
import org.csid.core.internal.array.ChunkedArray;
import org.csid.core.internal.array.NumericArray;
import org.csid.core.internal.array.RawArray;
import org.csid.core.internal.array.Slab;
import org.csid.core.internal.base.Heap;
import org.csid.format.ValueType;

/** A dataset's values, in whichever layout they are stored. A scalar is read as an array of one value. */
final class StoredDataset {
    private static final int EXTERNAL_FILES_MESSAGE = 7;

    /** For datasets that are read whole, at eight bytes a value. */
    private static final long MAX_WHOLE_BYTES = Math.min(1L << 30, Heap.share(4));

    private final Hdf5File file;
    private final Hdf5Node node;
    private final ObjectHeader header;
    private final String path;
    private final DataSpace space;

    StoredDataset(Hdf5File file, Hdf5Node node, ObjectHeader header) {
        this.file = file;
        this.node = node;
        this.header = header;
        this.path = node.path();
        this.space = DataSpace.readDataSpace(
                header.bodies(DataSpaceMessage.MESSAGE_TYPE).get(0),
                header.file().getSuperblock());
    }

    static DataType typeOf(ObjectHeader header) {
        return DataType.readDataType(header.bodies(DataTypeMessage.MESSAGE_TYPE).get(0));
    }

    String path() {
        return path;
    }

    String identity() {
        return node.identity();
    }

    int[] shape() throws IOException {
        return shape(List.of());
    }

    /** @param readers the virtual datasets through which this one was reached */
    private int[] shape(List<String> readers) throws IOException {
        boolean grows = Arrays.stream(space.getMaxSizes()).anyMatch(length -> length == Fields.UNDEFINED);
        return grows && StorageLayout.of(header) instanceof StorageLayout.Virtual virtual
                ? virtual(virtual, readers).shape()
                : space.getDimensions();
    }

    /** The shape, with one axis for a scalar. */
    int[] extent(List<String> readers) throws IOException {
        int[] shape = shape(readers);
        return shape.length > 0 ? shape : new int[] {(int) space.getTotalLength()};
    }

    static long sizeOf(int[] shape) {
        return Arrays.stream(shape).asLongStream().reduce(1, Math::multiplyExact);
    }

    private VirtualSources virtual(StorageLayout.Virtual layout, List<String> readers) throws IOException {
        if (readers.contains(identity())) {
            throw new IOException(path + " is a virtual dataset that draws on itself");
        }
        List<String> chain = new ArrayList<>(readers);
        chain.add(identity());
        int[] declared = space.getDimensions().length > 0 ? space.getDimensions() : new int[] {1};
        return new VirtualSources(node, declared, Mapping.allIn(header.file(), layout, path), chain);
    }

    NumericArray array() throws IOException {
        return array(List.of(), ChunkedArray.Demand.ALL);
    }

    NumericArray array(List<String> readers, ChunkedArray.Demand demand) throws IOException {
        int[] shape = extent(readers);
        if (sizeOf(shape) == 0) {
            throw new IOException(path + " is empty: no value was ever written to it");
        }
        NumberType number = NumberType.of(typeOf(header), path);
        byte[] fillBytes = FillValue.bytesIn(header, number.stored().bytes());
        var fill = new FillValue(number.type(), number.word(fillBytes));
        StorageLayout layout = layout();
        if (layout instanceof StorageLayout.Virtual virtual) {
            return virtual(virtual, readers).array(fill, file::warn);
        }
        if (isUnwritten(layout)) {
            file.warn("All of " + path + " is missing, as it was never written" + fill.consequence(fill.isData()));
            return new ReadableArray(fill.type(), shape, fill::fill, (start, count) -> fill.isData());
        }
        if (layout instanceof StorageLayout.Chunked chunked) {
            var chunks = new Chunks(header, path, shape, space.getMaxSizes(), chunked, fillBytes);
            Optional<String> gaps = chunks.gaps();
            gaps.ifPresent(words -> file.warn(words + fill.consequence(fill.isData())));
            ChunkedArray values = file.own(
                    new ChunkedArray(number.stored(), number.order(), shape, chunked.shape(), chunks::decode, demand));
            ReadableArray.Coverage coverage =
                    gaps.isEmpty() || fill.isData() ? ReadableArray.Coverage.WHOLE : chunks::anyWritten;
            return number.widened(new ReadableArray(number.stored(), shape, values::read, coverage));
        }
        return number.widened(plain(layout, number.stored(), number.order(), shape));
    }

    private StorageLayout layout() throws IOException {
        if (header.has(EXTERNAL_FILES_MESSAGE)) {
            throw new IOException(path + " keeps its values in external raw files, which CSID does not read");
        }
        return StorageLayout.of(header);
    }

    private static boolean isUnwritten(StorageLayout layout) {
        return layout instanceof StorageLayout.Contiguous contiguous && contiguous.address() == Fields.UNDEFINED;
    }

    private NumericArray plain(StorageLayout layout, ValueType type, ByteOrder order, int[] shape) throws IOException {
        long bytes = Math.multiplyExact(sizeOf(shape), type.bytes());
        if (layout instanceof StorageLayout.Compact compact) {
            byte[] values = compact.values().take(Math.toIntExact(bytes));
            return file.own(new ChunkedArray(type, order, shape, shape, origin -> values));
        }
        DiskFile disk = header.file();
        long address = ((StorageLayout.Contiguous) layout).address();
        if (!disk.holds(address, bytes)) {
            throw new IOException("it is cut off inside " + path);
        }
        long position = disk.getUserBlockSize() + address;
        ReadableArray.Reader reader =
                slab -> disk.use(raw -> new RawArray(raw, position, type, order, shape).read(slab));
        return new ReadableArray(type, shape, reader, ReadableArray.Coverage.WHOLE);
    }

    double[] numbers() throws IOException {
        if (wholeSize(Double.BYTES) == 0) {
            return new double[0];
        }
        NumericArray array = array();
        return array.readDoubles(new int[array.shape().length], array.shape());
    }

    /** Strings are read as an array of bytes with one more axis. */
    List<String> texts() throws IOException {
        DataType type = typeOf(header);
        int count = wholeSize(type.getSize());
        StorageLayout layout = layout();
        if (count == 0 || isUnwritten(layout) || layout instanceof StorageLayout.Virtual) {
            return List.of();
        }
        int[] extent = extent(List.of());
        int[] shape = withAxis(extent, type.getSize());
        ByteOrder order = ByteOrder.LITTLE_ENDIAN;
        NumericArray bytes;
        if (layout instanceof StorageLayout.Chunked chunked) {
            byte[] fill = FillValue.bytesIn(header, type.getSize());
            var chunks = new Chunks(header, path, extent, space.getMaxSizes(), chunked, fill);
            int[] chunkShape = withAxis(chunked.shape(), type.getSize());
            bytes = file.own(new ChunkedArray(ValueType.UINT8, order, shape, chunkShape, chunks::decode));
        } else {
            bytes = plain(layout, ValueType.UINT8, order, shape);
        }
        return Texts.of(type, readWhole(bytes).out(), count, header.file());
    }

    private int wholeSize(int valueBytes) throws IOException {
        long size = sizeOf(extent(List.of()));
        if (size > MAX_WHOLE_BYTES / valueBytes) {
            throw new IOException(path + " has " + size + " values, too many for this heap. Raise " + Setting.HEAP);
        }
        return (int) size;
    }

    private static Slab readWhole(NumericArray array) throws IOException {
        Slab all = Slab.allocate(
                new int[array.shape().length], array.shape(), array.type().bytes());
        array.read(all);
        return all;
    }

    private static int[] withAxis(int[] shape, int length) {
        int[] longer = Arrays.copyOf(shape, shape.length + 1);
        longer[shape.length] = length;
        return longer;
    }
}
