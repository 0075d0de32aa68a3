package org.csid.core.internal.source.bcf;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.csid.core.internal.array.RawFile;

/** The little file system inside a .bcf: members whose bytes lie in chunks, in any order. */
final class Container {
    private static final int FIRST_CHUNK = 0x118;
    private static final int CHUNK_HEADER = 32;
    private static final int ENTRY = 512;
    private static final int MAX_ENTRIES = 1 << 16;

    private record Entry(int table, long size) {}

    /** Bytes that can be read by position, from any thread. */
    interface Bytes {
        long size();

        void read(long position, ByteBuffer out, int offset, int length) throws IOException;

        default ByteBuffer read(long position, int length) throws IOException {
            if (position < 0 || length < 0 || position > size() - length) {
                throw new EOFException("it ends before its data do");
            }
            ByteBuffer out = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
            read(position, out, 0, length);
            return out;
        }
    }

    private final RawFile file;
    private final int chunkBytes;
    private final Map<String, Entry> entries = new HashMap<>();

    Container(RawFile file) throws IOException {
        this.file = file;
        ByteBuffer head = read(0, 0x14C);
        chunkBytes = head.getInt(0x128);
        int count = head.getInt(0x144);
        if (chunkBytes < CHUNK_HEADER + ENTRY
                || chunkBytes > 1 << 26
                || count < 0
                || count > Math.min(MAX_ENTRIES, file.size() / ENTRY)) {
            throw new IOException("its directory is garbled");
        }
        ByteBuffer directory = readChain(head.getInt(0x140), count, ENTRY);
        for (int at = 0; at < count * ENTRY; at += ENTRY) {
            int parent = directory.getInt(at + 40);
            String folder = parent >= 0 && parent < count ? name(directory, parent * ENTRY) + "/" : "";
            entries.put(folder + name(directory, at), new Entry(directory.getInt(at), directory.getLong(at + 4)));
        }
    }

    /** A member as it is stored, by its folder and name. */
    Optional<Bytes> member(String path) throws IOException {
        Entry entry = entries.get(path);
        if (entry == null) {
            return Optional.empty();
        }
        if (entry.size < 0 || entry.size > file.size()) {
            throw new IOException("it is cut off: its " + path + " alone is longer than the file");
        }
        int payload = chunkBytes - CHUNK_HEADER;
        ByteBuffer chunks = readChain(entry.table, (int) ((entry.size + payload - 1) / payload), Integer.BYTES);
        return Optional.of(new Bytes() {
            @Override
            public long size() {
                return entry.size;
            }

            @Override
            public void read(long position, ByteBuffer out, int offset, int length) throws IOException {
                for (int done = 0; done < length; ) {
                    long at = position + done;
                    int within = (int) (at % payload);
                    int run = Math.min(length - done, payload - within);
                    long chunk = start(chunks.getInt((int) (at / payload) * Integer.BYTES));
                    file.read(chunk + CHUNK_HEADER + within, out, offset + done, run);
                    done += run;
                }
            }
        });
    }

    /** Items from a chain of chunks, each of which holds whole items and names the next. */
    private ByteBuffer readChain(int first, int items, int itemBytes) throws IOException {
        ByteBuffer out = ByteBuffer.allocate(items * itemBytes).order(ByteOrder.LITTLE_ENDIAN);
        int most = (chunkBytes - CHUNK_HEADER) / itemBytes * itemBytes;
        int chunk = first;
        for (int done = 0; done < out.capacity(); done += most) {
            file.read(start(chunk) + CHUNK_HEADER, out, done, Math.min(most, out.capacity() - done));
            chunk = read(start(chunk), Integer.BYTES).getInt(0);
        }
        return out;
    }

    private long start(int chunk) {
        return FIRST_CHUNK + Integer.toUnsignedLong(chunk) * chunkBytes;
    }

    private ByteBuffer read(long position, int length) throws IOException {
        ByteBuffer out = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        file.read(position, out, 0, length);
        return out;
    }

    private static String name(ByteBuffer directory, int entry) {
        return new String(directory.array(), entry + 224, 256, StandardCharsets.ISO_8859_1).split("\0", -1)[0];
    }
}
