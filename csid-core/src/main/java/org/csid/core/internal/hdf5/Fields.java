package org.csid.core.internal.hdf5;

import io.jhdf.Superblock;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads the little-endian fields of an HDF5 structure in order. Reading past its end throws an unchecked exception. */
final class Fields {
    /** An address with every bit set, which points nowhere; also a length without limit. */
    static final long UNDEFINED = -1;

    private final ByteBuffer bytes;
    private final Superblock sizes;

    Fields(ByteBuffer bytes, Superblock sizes) {
        this.bytes = bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
        this.sizes = sizes;
    }

    int u8() {
        return bytes.get() & 0xFF;
    }

    int u16() {
        return bytes.getShort() & 0xFFFF;
    }

    /** A field of up to eight bytes. */
    long unsigned(int width) {
        long value = 0;
        for (int i = 0; i < width; i++) {
            value |= (long) u8() << 8 * i;
        }
        return value;
    }

    int count(int width) {
        return Math.toIntExact(unsigned(width));
    }

    long unsignedOrUndefined(int width) {
        long value = unsigned(width);
        return value == -1L >>> 64 - 8 * width ? UNDEFINED : value;
    }

    long address() {
        return unsignedOrUndefined(sizes.getSizeOfOffsets());
    }

    long length() {
        return unsigned(sizes.getSizeOfLengths());
    }

    /** Text that ends with a zero byte. */
    String text() {
        int length = 0;
        while (bytes.get(bytes.position() + length) != 0) {
            length++;
        }
        return new String(take(length + 1), 0, length, StandardCharsets.UTF_8);
    }

    byte[] take(int length) {
        ByteBuffer part = bytes.slice(bytes.position(), length);
        byte[] taken = new byte[length];
        part.get(taken);
        skip(length);
        return taken;
    }

    Fields skip(int length) {
        return at(bytes.position() + length);
    }

    Fields at(int position) {
        bytes.position(position);
        return this;
    }

    int remaining() {
        return bytes.remaining();
    }

    /** Throws the same exception as reading past the end does, for a structure that contradicts the specification. */
    static void require(boolean holds) {
        if (!holds) {
            throw new IllegalStateException("malformed HDF5 structure");
        }
    }
}
