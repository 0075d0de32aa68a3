package org.csid.format.internal.v1;

import java.util.Arrays;
import java.util.List;
import org.csid.format.Codec;
import org.csid.format.Scan;
import org.csid.format.TooNewException;
import org.csid.format.ValueType;
import org.csid.format.internal.bits.BitWriter;
import org.csid.format.internal.bits.ByteReader;
import org.csid.format.internal.bits.Malformed;
import org.csid.format.internal.tile.TileGrid;

/** The first bytes of a file: all that is needed to decode its tiles. The trailer repeats them. */
record Preamble(int version, Codec codec, ValueType type, TileGrid grid, int channels, int detectors, int planes) {
    static final int VERSION = 1;

    /** Every version keeps this length and its checksum, so that a newer file is never taken for a damaged one. */
    static final int LENGTH = 36;

    private static final byte[] MAGIC = {(byte) 0x89, 'C', 'S', 'I', 'D', '\r', '\n', 0x1A};

    // The place in each list is the stored id, whatever the order of the enums.
    private static final List<Codec> CODECS = List.of(Codec.COMPACT, Codec.NIBBLE);
    private static final List<ValueType> TYPES = List.of(
            ValueType.UINT8,
            ValueType.INT8,
            ValueType.UINT16,
            ValueType.INT16,
            ValueType.UINT32,
            ValueType.INT32,
            ValueType.UINT64,
            ValueType.INT64,
            ValueType.FLOAT32,
            ValueType.FLOAT64);

    static Preamble of(Scan scan, Codec codec) {
        return new Preamble(
                VERSION,
                codec,
                scan.valueType(),
                TileGrid.of(scan),
                scan.channels(),
                scan.detectors().size(),
                scan.planes().size());
    }

    /** Whether some bytes start with the magic, or with as much of it as they hold. */
    static boolean hasMagic(byte[] bytes) {
        int length = Math.min(bytes.length, MAGIC.length);
        return length > 0 && Arrays.equals(bytes, 0, length, MAGIC, 0, length);
    }

    static Preamble parse(byte[] bytes, String file) {
        Malformed.unless(Records.endsInChecksum(bytes, LENGTH), Records.WRONG_CHECKSUM);
        var in = new ByteReader(bytes, MAGIC.length, LENGTH);
        int version = in.u16();
        if (version > VERSION) {
            throw new TooNewException(file, "its format is version " + version + ", and this one reads " + VERSION);
        }
        int codec = in.u8();
        int type = in.u8();
        if (codec >= CODECS.size() || type >= TYPES.size()) {
            throw new TooNewException(file, "it uses codec " + codec + " with value type " + type);
        }
        int rows = in.i32();
        int columns = in.i32();
        int channels = in.i32();
        int detectors = in.u16();
        int planes = in.u16();
        var grid = new TileGrid(rows, columns, in.u16(), in.u16());
        Malformed.unless(
                version > 0
                        && within(rows, Scan.MAX_PIXELS)
                        && within(columns, Scan.MAX_PIXELS / rows)
                        && within(channels, Scan.MAX_CHANNELS)
                        && within(detectors, Scan.MAX_DETECTORS)
                        && planes <= Scan.MAX_PLANES
                        && within(grid.tileHeight(), TileGrid.LANES)
                        && within(grid.tileWidth(), TileGrid.LANES / grid.tileHeight()),
                "its sizes are out of range");
        return new Preamble(version, CODECS.get(codec), TYPES.get(type), grid, channels, detectors, planes);
    }

    byte[] toBytes() {
        var out = new BitWriter();
        out.writeBytes(MAGIC, 0, MAGIC.length);
        out.write(version, 16);
        out.write(CODECS.indexOf(codec), 8);
        out.write(TYPES.indexOf(type), 8);
        out.write(grid.rows(), 32);
        out.write(grid.columns(), 32);
        out.write(channels, 32);
        out.write(detectors, 16);
        out.write(planes, 16);
        out.write(grid.tileHeight(), 16);
        out.write(grid.tileWidth(), 16);
        Records.appendChecksum(out);
        return out.toBytes();
    }

    /** The planes of the scan, and after them each detector's total counts. */
    int storedPlanes() {
        return planes + detectors;
    }

    private static boolean within(int value, int most) {
        return value >= 1 && value <= most;
    }
}
