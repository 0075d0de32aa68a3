package org.csid.core.internal.source.bcf;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/** The compression of a member of a .bcf: a header, then blocks that are each a zlib stream. */
final class ZlibBlocks {
    private static final int COMPRESSED = 0x53434141;
    private static final int FIRST_BLOCK = 0x80;
    private static final int BLOCK_HEADER = 16;
    private static final int MAX_BLOCK_BYTES = 64 << 20;

    private ZlibBlocks() {}

    static boolean isCompressed(Container.Bytes member) throws IOException {
        return member.size() >= FIRST_BLOCK && member.read(0, Integer.BYTES).getInt(0) == COMPRESSED;
    }

    /** Appends the plain bytes of a compressed member. */
    static void inflate(Container.Bytes member, TemporaryBytes out) throws IOException {
        long position = FIRST_BLOCK;
        for (long left = Integer.toUnsignedLong(member.read(12, Integer.BYTES).getInt(0)); left > 0; left--) {
            int stored = member.read(position, Integer.BYTES).getInt(0);
            if (stored < 0 || stored > MAX_BLOCK_BYTES) {
                throw new IOException("a compressed block is garbled");
            }
            byte[] block = member.read(position + BLOCK_HEADER, stored).array();
            try (var in = new InflaterInputStream(new ByteArrayInputStream(block))) {
                out.append(in);
            } catch (ZipException | EOFException e) {
                throw new IOException("a compressed block is garbled", e);
            }
            position += BLOCK_HEADER + stored;
        }
    }
}
