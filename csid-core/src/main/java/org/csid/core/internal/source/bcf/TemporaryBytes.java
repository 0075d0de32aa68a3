package org.csid.core.internal.source.bcf;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import org.csid.core.internal.base.ScratchFiles;

/**
 * A temporary file that is written once and then read by position. It vanishes when closed, or when the process ends.
 */
final class TemporaryBytes implements Container.Bytes, Closeable {

    private final FileChannel channel;
    private final OutputStream out;
    private long size;

    TemporaryBytes() throws IOException {
        channel = ScratchFiles.open("bcf");
        out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
    }

    void append(InputStream in) throws IOException {
        size += in.transferTo(out);
        out.flush();
    }

    void append(ByteBuffer bytes) throws IOException {
        out.write(bytes.array());
        out.flush();
        size += bytes.capacity();
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public void read(long position, ByteBuffer into, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int count = channel.read(into.slice(offset + done, Math.min(length - done, 1 << 20)), position + done);
            if (count < 0) {
                throw new EOFException("it ends before its data do");
            }
            done += count;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
