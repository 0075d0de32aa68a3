package org.csid.server.internal.http;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Compresses a body only once it is long enough to be worth it, so a single spectrum is sent uncompressed. */
final class CodedStream extends OutputStream {
    static final int MIN_BYTES = 1 << 16;

    private final Coding coding;
    private final ReplyStream reply;
    private final ByteArrayOutputStream start = new ByteArrayOutputStream();
    private @Nullable OutputStream compressor;

    CodedStream(Coding coding, ReplyStream reply) {
        this.coding = coding;
        this.reply = reply;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
        if (compressor == null && count >= MIN_BYTES - start.size()) {
            reply.declare(coding);
            compressor = coding.around(new KeptOpen(reply));
            start.writeTo(compressor);
        }
        (compressor == null ? start : compressor).write(bytes, offset, count);
    }

    /** Ends the compressed stream. Call it only if the body is complete, since the client takes it as proof of that. */
    void finish() throws IOException {
        if (compressor == null) {
            start.writeTo(reply);
        } else {
            compressor.close();
        }
    }

    private static final class KeptOpen extends FilterOutputStream {
        KeptOpen(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
            out.write(bytes, offset, count);
        }

        @Override
        public void close() {}
    }
}
