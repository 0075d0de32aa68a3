package org.csid.format.internal.v1;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import org.csid.format.ByteSource;
import org.csid.format.Codec;
import org.csid.format.CsidException;
import org.csid.format.DamagedFileException;
import org.csid.format.NotCsidException;
import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.internal.bits.Bits;
import org.csid.format.internal.bits.ByteReader;
import org.csid.format.internal.bits.Malformed;
import org.csid.format.internal.codec.WideRow;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.tile.Summary;
import org.csid.format.internal.tile.TileCursor;
import org.csid.format.internal.tile.TileGrid;
import org.csid.format.internal.tile.TileStore;

/** An open file of version 1. It reads the description and the index at once, and the rest when asked. */
public final class CsidReader implements TileStore {
    private static final BitSet NO_PIXELS = new BitSet(0);

    private final ByteSource source;
    private final Preamble preamble;
    private final Index index;
    private final Scan scan;

    /** Closing the reader closes the source. If this throws, the source is left open. */
    public CsidReader(ByteSource source) {
        this.source = source;
        byte[] start = read(0, (int) Math.min(source.size(), Preamble.LENGTH));
        boolean longEnough = source.size() >= Preamble.LENGTH + Records.FRAME + Records.TRAILER;
        byte[] trailer = longEnough ? read(source.size() - Records.TRAILER, Records.TRAILER) : new byte[0];
        if (!Preamble.hasMagic(start) && !Preamble.hasMagic(trailer)) {
            throw new NotCsidException(name(), start.length == 0 ? "it is empty" : "it does not start as one does");
        }
        if (start.length < Preamble.LENGTH) {
            throw new DamagedFileException(name(), "it is cut short");
        }
        preamble = guarded("its preamble", () -> Preamble.parse(start, name()));
        if (!longEnough || !Records.endsInChecksum(trailer, Records.TRAILER)) {
            throw new DamagedFileException(name(), "it is cut short, or its last bytes were changed");
        }
        index = guarded("its index", () -> readIndex(start, trailer));
        scan = guarded(
                "its description", () -> ScanRecord.read(head(index.scanRecord(), Records.Tag.SCAN, 0), preamble));
    }

    private Index readIndex(byte[] start, byte[] trailer) {
        Malformed.unless(
                (long) preamble.detectors() * preamble.channels() <= Capacity.MAX_VALUES_A_PIXEL,
                "the scan has more channels than a file may");
        var in = new ByteReader(trailer, 0, Records.TRAILER);
        Malformed.unless(Arrays.equals(in.bytes(Preamble.LENGTH), start), "it belongs to another file");
        long offset = in.i64();
        long length = source.size() - Records.TRAILER - Records.FRAME - offset;
        Malformed.unless(offset >= 0 && length >= 0 && length <= Records.MAX_PART, "its position is out of range");
        byte[] bytes = read(offset, (int) length + Records.FRAME);
        var parsed = new Index(Records.head(bytes, Records.Tag.INDX, 0, (int) length, 0), preamble);
        Malformed.unless(parsed.end() == offset, "its lengths do not add up");
        return parsed;
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public Scan scan() {
        return scan;
    }

    @Override
    public TileGrid grid() {
        return preamble.grid();
    }

    @Override
    public Codec codec() {
        return preamble.codec();
    }

    @Override
    public int formatVersion() {
        return preamble.version();
    }

    @Override
    public int missingPixels() {
        int count = 0;
        for (BitSet mask : index.missing().values()) {
            count += mask.cardinality();
        }
        return count;
    }

    @Override
    public TileCursor newCursor() {
        return new TileReader(this, RowKernels.best());
    }

    @Override
    public Optional<Summary> readSummary() {
        return Optional.of(guarded(
                "its sum and maximum spectra",
                () -> SummaryRecord.read(head(index.sumsRecord(), Records.Tag.SUMS, 0), scan)));
    }

    @Override
    public long size() {
        return source.size();
    }

    /** Each detector's total counts are stored as one more plane, after the scan's own. */
    @Override
    public long[] readTotals(int detector, int strip) {
        return readPlane(preamble.planes() + detector, strip);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    @Override
    public long[] readPlane(int plane, int strip) {
        TileGrid grid = grid();
        Rectangle first = grid.bounds(strip * grid.across());
        String what =
                plane < preamble.planes() ? "plane " + scan.planes().get(plane).name() : "the total counts";
        return guarded(what + " from row " + first.y(), () -> {
            int number = strip * preamble.storedPlanes() + plane;
            return decodePlane(head(index.planeRecord(strip, plane), Records.Tag.PLAN, number), grid, strip);
        });
    }

    static long[] decodePlane(ByteReader in, TileGrid grid, int strip) {
        Malformed.unless(in.remaining() >= grid.across(), "it is too short");
        Rectangle area = grid.strip(strip);
        long[] words = new long[area.pixels()];
        long[] tile = new long[TileGrid.LANES];
        var coder = new WideRow(ValueType.FLOAT64);
        for (int column = 0; column < grid.across(); column++) {
            Rectangle bounds = grid.bounds(strip * grid.across() + column);
            coder.readAligned(in, tile, 0, bounds.pixels());
            TileGrid.copy(tile, bounds, words, area);
        }
        return words;
    }

    Index index() {
        return index;
    }

    @Override
    public BitSet missing(int tile) {
        return index.missing().isEmpty() ? NO_PIXELS : index.missing().getOrDefault(tile, NO_PIXELS);
    }

    void read(long position, byte[] into, int offset, int length) {
        try {
            source.read(position, into, offset, length);
        } catch (EOFException e) {
            throw new DamagedFileException(name(), "it was cut short while it was open");
        } catch (IOException e) {
            throw CsidException.of("Cannot read " + name(), e);
        }
    }

    /** Reports a decoder's exception as damage, since bytes with a valid checksum can still be malformed. */
    DamagedFileException damage(String part, RuntimeException cause) {
        String why = cause instanceof Malformed ? cause.getMessage() : "it cannot be decoded";
        return new DamagedFileException(name(), "in " + part + ", " + why);
    }

    private <T> T guarded(String part, Supplier<T> parser) {
        try {
            return parser.get();
        } catch (Malformed | IndexOutOfBoundsException e) {
            throw damage(part, e);
        }
    }

    private ByteReader head(int record, Records.Tag tag, int number) {
        int length = index.headLength(record);
        Malformed.unless(index.bodyLength(record) == 0, "it has a body");
        byte[] bytes = new byte[Records.FRAME + length + Bits.PADDING];
        read(index.offset(record), bytes, 0, Records.FRAME + length);
        return Records.head(bytes, tag, number, length, 0);
    }

    private byte[] read(long position, int length) {
        byte[] bytes = new byte[length];
        read(position, bytes, 0, length);
        return bytes;
    }
}
