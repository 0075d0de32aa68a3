package org.csid.core.internal.source.edf;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import org.csid.core.internal.source.CutOffException;
import org.csid.format.ValueType;

/**
 * Where and how one frame's numbers are stored.
 *
 * @param position in the file, or among its unpacked blocks
 * @param end the position in the file after the block and its padding
 * @param shape slowest axis first, without the axes of length 1 that a writer may or may not state
 * @param bytes how much of the block there is
 */
record EdfFrame(long position, boolean isUnpacked, long bytes, long end, ValueType type, ByteOrder order, int[] shape) {
    static final long MAX_BLOCK_BYTES = 1L << 50;

    /** A frame whose numbers follow its header plainly. */
    static EdfFrame inPlace(EdfHeader header, long fileSize) throws IOException {
        long stated = statedBytes(header);
        ValueType type = type(header, stated);
        long needed = requireRoom(header, type, stated, "fit in its Size of ");
        long end = header.end() + (stated < 0 ? needed : stated);
        return new EdfFrame(
                header.end(), false, fileSize - header.end(), end, type, order(header, type), shape(header));
    }

    static EdfFrame unpacked(EdfHeader header, long position, long bytes, boolean cutOff, long end) throws IOException {
        double values = values(shape(header));
        if (cutOff
                && bytes != 4 * values
                && bytes != 8 * values
                && header.text("DataType").matches("(?i).*long")) {
            throw new CutOffException("it is cut off, so the width of its " + header.text("DataType") + " is unknown");
        }
        ValueType type = type(header, bytes);
        requireRoom(header, type, cutOff ? -1 : bytes, "its block unpacks to: ");
        return new EdfFrame(position, true, bytes, end, type, order(header, type), shape(header));
    }

    /** The stored length of the block, or -1. */
    static long statedBytes(EdfHeader header) throws IOException {
        return header.count("Size", header.count("EDF_BinarySize", -1, MAX_BLOCK_BYTES), MAX_BLOCK_BYTES);
    }

    /** The length of the numbers alone, assuming the default width for the types named "long". */
    static long plainBytes(EdfHeader header) throws IOException {
        return requireRoom(header, type(header, -1), -1, "");
    }

    private static long requireRoom(EdfHeader header, ValueType type, long room, String what) throws IOException {
        int[] shape = shape(header);
        double needed = values(shape) * type.bytes();
        if (needed > (room < 0 ? MAX_BLOCK_BYTES : room)) {
            throw new IOException("its header gives " + Arrays.toString(shape) + " values of " + type + ", more than "
                    + (room < 0 ? "any file holds" : what + room + " bytes"));
        }
        return (long) needed;
    }

    /** Whether a header has no numbers after it, as a general block has none. */
    static boolean isEmpty(EdfHeader header) throws IOException {
        boolean general = header.has("EDF_DataFormatVersion");
        long stated = header.count("EDF_BinarySize", general ? 0 : -1, MAX_BLOCK_BYTES);
        return header.count("Size", stated, MAX_BLOCK_BYTES) == 0 && !header.has("EDF_BinaryFileName");
    }

    long values() {
        return (long) values(shape);
    }

    /** A double, since the lengths in a garbled header can overflow a long. */
    private static double values(int[] shape) {
        double values = 1;
        for (int length : shape) {
            values *= length;
        }
        return values;
    }

    /** How many of the values are there. */
    long present() {
        return Math.min(values(), bytes / type.bytes());
    }

    private static int[] shape(EdfHeader header) throws IOException {
        if (!header.has("Dim_1")) {
            throw new IOException("its EDF header has no Dim_1");
        }
        if (header.count("Dim_4", 1, Integer.MAX_VALUE) != 1) {
            throw new IOException("its frames have more than three dimensions");
        }
        int[] shape = new int[3];
        int rank = 0;
        for (int dimension = 3; dimension >= 1; dimension--) {
            int length = (int) header.count("Dim_" + dimension, 1, Integer.MAX_VALUE);
            if (length != 1 || (dimension == 1 && rank == 0)) {
                shape[rank++] = length;
            }
        }
        return Arrays.copyOf(shape, rank);
    }

    /** @param blockBytes the plain length of the block, or -1 */
    static ValueType type(EdfHeader header, long blockBytes) throws IOException {
        double bytesEach = blockBytes / values(shape(header));
        boolean eightBytesEach = bytesEach == 8;
        return switch (header.text("DataType").toLowerCase(Locale.ROOT)) {
            case "signedbyte", "signed8" -> ValueType.INT8;
            case "unsignedbyte", "unsigned8" -> ValueType.UINT8;
            case "signedshort", "signed16" -> ValueType.INT16;
            case "unsignedshort", "unsigned16", "unsignedshortinteger" -> ValueType.UINT16;
            case "signedinteger", "signed32" -> ValueType.INT32;
            case "unsignedinteger", "unsigned32" -> ValueType.UINT32;
            // The width of a long depends on the writer's compiler, and can only be inferred from the block's size.
            case "signedlong" -> eightBytesEach ? ValueType.INT64 : ValueType.INT32;
            case "unsignedlong" -> eightBytesEach ? ValueType.UINT64 : ValueType.UINT32;
            case "signed64" -> ValueType.INT64;
            case "unsigned64" -> ValueType.UINT64;
            case "floatvalue", "float", "floatieee32", "float32" -> ValueType.FLOAT32;
            case "doublevalue", "double", "floatieee64", "doubleieee64" -> ValueType.FLOAT64;
            case "" -> {
                if (bytesEach != 2) {
                    throw new IOException("its EDF header has no DataType");
                }
                yield ValueType.UINT16;
            }
            default ->
                throw new IOException("its DataType is " + header.text("DataType")
                        + ", and CSID stores integers and floats of up to 64 bits");
        };
    }

    static ByteOrder order(EdfHeader header, ValueType type) throws IOException {
        String order = header.text("ByteOrder");
        if (order.equalsIgnoreCase("HighByteFirst")) {
            return ByteOrder.BIG_ENDIAN;
        }
        if (order.equalsIgnoreCase("LowByteFirst") || type.bytes() == 1) {
            return ByteOrder.LITTLE_ENDIAN;
        }
        throw new IOException("its ByteOrder is \"" + order + "\", not LowByteFirst or HighByteFirst");
    }
}
