package org.csid.format.internal.v1;

import java.util.Objects;
import org.csid.format.Codec;
import org.csid.format.DamagedFileException;
import org.csid.format.Rectangle;
import org.csid.format.ValueType;
import org.csid.format.internal.bits.Bits;
import org.csid.format.internal.bits.ByteReader;
import org.csid.format.internal.bits.Malformed;
import org.csid.format.internal.codec.Blocks;
import org.csid.format.internal.codec.TileDecoder;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.tile.RowSink;
import org.csid.format.internal.tile.Sums;
import org.csid.format.internal.tile.TileCursor;

/** The cursor over a file, which fetches and checks only the blocks that a query needs. */
final class TileReader extends TileCursor {

    private final CsidReader file;

    private final int channels;

    private final Blocks blocks = new Blocks(this::readBody);
    private final TileDecoder countDecoder;
    private final TileDecoder otherDecoder;

    private byte[] head = {};
    private long bodyOffset;
    private int tile = -1;
    private int detector;
    private boolean isOpen;

    TileReader(CsidReader file, RowKernels kernels) {
        super(file.scan(), kernels);
        this.file = file;
        ValueType type = file.scan().valueType();
        channels = file.scan().channels();
        countDecoder = TileDecoder.of(file.codec(), true, blocks, type, channels, kernels);
        otherDecoder = TileDecoder.of(file.codec(), false, blocks, type, channels, kernels);
    }

    @Override
    public void select(int nextTile, int nextDetector) {
        if (isOpen && nextTile == tile && nextDetector == detector) {
            return;
        }
        isOpen = false;
        tile = Objects.checkIndex(nextTile, file.grid().tiles());
        detector = Objects.checkIndex(nextDetector, file.scan().detectors().size());
        try {
            readHead();
        } catch (Malformed e) {
            throw damage(e);
        }
        isOpen = true;
    }

    @Override
    public void forget() {
        isOpen = false;
    }

    private void readHead() {
        Index index = file.index();
        int record = index.tileRecord(tile, detector);
        int headLength = index.headLength(record);
        int bodyLength = index.bodyLength(record);
        if (head.length < Records.FRAME + headLength + Bits.PADDING) {
            head = new byte[Records.FRAME + headLength + headLength / 8 + Bits.PADDING];
        }
        file.read(index.offset(record), head, 0, Records.FRAME + headLength);
        bodyOffset = index.offset(record) + Records.FRAME + headLength;
        int number = tile * file.scan().detectors().size() + detector;
        ByteReader in = Records.head(head, Records.Tag.TILE, number, headLength, bodyLength);
        int pixels = bounds().pixels();
        Malformed.unless(Masks.readMissing(in, pixels).equals(file.missing(tile)), "its mask is not the index's");
        blocks.open(in, pixels, file.codec() == Codec.NIBBLE ? pixels : channels, bodyLength);
    }

    private void readBody(int offset, byte[] into, int length) {
        file.read(bodyOffset + offset, into, offset, length);
    }

    @Override
    public Rectangle bounds() {
        return file.grid().bounds(tile);
    }

    @Override
    public void prefetch(int from, int to) {
        try {
            decoder().prefetch(from, to);
        } catch (Malformed e) {
            throw damage(e);
        }
    }

    @Override
    public void readRows(int from, int to, RowSink sink) {
        Objects.checkFromToIndex(from, to, channels);
        try {
            if (from < to) {
                decoder().readRows(from, to, sink);
            }
        } catch (Malformed | IndexOutOfBoundsException e) {
            throw damage(e);
        }
    }

    @Override
    public void readSpectrum(int pixel, long[] out) {
        Objects.checkIndex(pixel, bounds().pixels());
        Objects.checkFromIndexSize(0, channels, out.length);
        try {
            decoder().readSpectrum(pixel, out);
        } catch (Malformed | IndexOutOfBoundsException e) {
            throw damage(e);
        }
    }

    /** For counts in the compact codec, this reads the tile's head alone. */
    @Override
    public void addSum(Sums into) {
        try {
            if (decoder().addStoredSum(into)) {
                return;
            }
        } catch (Malformed | IndexOutOfBoundsException e) {
            throw damage(e);
        }
        super.addSum(into);
    }

    private TileDecoder decoder() {
        if (!isOpen) {
            throw new IllegalStateException("no tile is selected");
        }
        return blocks.holdsCounts() ? countDecoder : otherDecoder;
    }

    private DamagedFileException damage(RuntimeException cause) {
        isOpen = false;
        return file.damage(file.grid().describe(tile), cause);
    }
}
