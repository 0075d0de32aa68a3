package org.csid.format.internal.v1;

import java.util.Arrays;
import java.util.zip.CRC32C;
import org.csid.format.CsidException;
import org.csid.format.internal.bits.BitWriter;
import org.csid.format.internal.bits.ByteReader;
import org.csid.format.internal.bits.Malformed;

/** The frame around every record: tag, number and lengths, then the head and a checksum of all that, then the body. */
final class Records {
    enum Tag {
        SCAN,
        TILE,
        PLAN,
        SUMS,
        INDX;

        /** The four letters as a little-endian number. */
        final int code = name().charAt(0) | name().charAt(1) << 8 | name().charAt(2) << 16 | name().charAt(3) << 24;
    }

    static final int HEAD_START = 16;

    /** The bytes of a record that are neither head nor body. */
    static final int FRAME = HEAD_START + 4;

    /** Bits are addressed by an {@code int}. */
    static final int MAX_PART = (1 << 28) - 1024;

    /** A copy of the preamble, the index's position, and a checksum. */
    static final int TRAILER = Preamble.LENGTH + 12;

    static final String WRONG_CHECKSUM = "it does not match its checksum";

    private Records() {}

    static byte[] frame(Tag tag, int number, BitWriter head) {
        return frame(tag, number, head, new BitWriter());
    }

    static byte[] frame(Tag tag, int number, BitWriter head, BitWriter body) {
        if (head.align() > MAX_PART || body.align() > MAX_PART) {
            throw new CsidException("The scan's " + tag + " record would pass the limit of 256 MB.");
        }
        var out = new BitWriter();
        out.write(tag.code, 32);
        out.write(number, 32);
        out.write(head.align(), 32);
        out.write(body.align(), 32);
        out.writeBytes(head);
        appendChecksum(out);
        byte[] record = Arrays.copyOf(out.array(), out.align() + body.align());
        System.arraycopy(body.array(), 0, record, out.align(), body.align());
        return record;
    }

    /** Checks a record's frame, which starts the array, and returns a reader of its head. */
    static ByteReader head(byte[] bytes, Tag tag, int number, int headLength, int bodyLength) {
        Malformed.unless(endsInChecksum(bytes, FRAME + headLength), WRONG_CHECKSUM);
        var in = new ByteReader(bytes, 0, HEAD_START + headLength);
        Malformed.unless(
                in.i32() == tag.code && in.i32() == number && in.i32() == headLength && in.i32() == bodyLength,
                "another record stands in its place");
        return in;
    }

    static void appendChecksum(BitWriter out) {
        int length = out.align();
        out.write(checksum(out.array(), length) & 0xFFFFFFFFL, 32);
    }

    /** Whether the last four of the first {@code length} bytes are the checksum of the others. */
    static boolean endsInChecksum(byte[] bytes, int length) {
        return checksum(bytes, length - 4) == new ByteReader(bytes, length - 4, length).i32();
    }

    private static int checksum(byte[] bytes, int length) {
        var crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
