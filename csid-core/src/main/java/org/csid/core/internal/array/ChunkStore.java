package org.csid.core.internal.array;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.csid.core.internal.base.Heap;
import org.csid.core.internal.base.ScratchFiles;
import org.jspecify.annotations.Nullable;

/** Holds decoded chunks of one size: on the heap while all stores together have room, then in a temporary file. */
final class ChunkStore implements Closeable {
    /**
     * The heap left for all stores. It starts at a fifth, since a large array can cost the collector twice its size.
     */
    private static final AtomicLong SHARED_ROOM = new AtomicLong(Heap.share(5));

    /** Slots are mapped many at a time, since a process may hold only some 65,000 mappings. */
    private static final int SEGMENT_BYTES = 16 << 20;

    private final AtomicLong room;
    private final Map<ByteBuffer, Long> positions = new IdentityHashMap<>();
    private final Deque<ByteBuffer> freeSlots = new ArrayDeque<>();
    private @Nullable FileChannel file;
    private long fileBytes;
    private long heapBytes;

    ChunkStore() {
        this(SHARED_ROOM);
    }

    ChunkStore(AtomicLong room) {
        this.room = room;
    }

    synchronized ByteBuffer keep(byte[] chunk) throws IOException {
        if (room.addAndGet(-chunk.length) >= 0) {
            heapBytes += chunk.length;
            return ByteBuffer.wrap(chunk);
        }
        room.addAndGet(chunk.length);
        try {
            return spill(chunk);
        } catch (IOException e) {
            throw new IOException(
                    "its chunks fit neither in memory nor in " + System.getProperty("java.io.tmpdir") + " ("
                            + e.getMessage() + ")",
                    e);
        }
    }

    synchronized void release(ByteBuffer chunk) {
        if (chunk.isDirect()) {
            freeSlots.push(chunk);
        } else {
            heapBytes -= chunk.capacity();
            room.addAndGet(chunk.capacity());
        }
    }

    private ByteBuffer spill(byte[] chunk) throws IOException {
        if (file == null) {
            file = ScratchFiles.open("chunks");
        }
        if (freeSlots.isEmpty()) {
            addSlots(file, chunk.length);
        }
        ByteBuffer slot = freeSlots.pop();
        long position = positions.getOrDefault(slot, 0L);
        // Written through the channel, because a full disk under a mapping is a crash and not an exception.
        for (int done = 0; done < chunk.length; ) {
            done += file.write(ByteBuffer.wrap(chunk, done, Math.min(chunk.length - done, 1 << 20)), position + done);
        }
        return slot;
    }

    private void addSlots(FileChannel channel, int slotBytes) throws IOException {
        int slots = Math.max(1, SEGMENT_BYTES / slotBytes);
        ByteBuffer segment = channel.map(FileChannel.MapMode.READ_WRITE, fileBytes, (long) slots * slotBytes);
        for (int i = 0; i < slots; i++) {
            ByteBuffer slot = segment.slice(i * slotBytes, slotBytes);
            positions.put(slot, fileBytes);
            freeSlots.add(slot);
            fileBytes += slotBytes;
        }
    }

    @Override
    public synchronized void close() throws IOException {
        room.addAndGet(heapBytes);
        heapBytes = 0;
        if (file != null) {
            try (FileChannel closing = file) {
                file = null;
                truncate(closing);
            }
        }
    }

    /**
     * Truncates the file. Its mappings last until they are garbage collected, and would hold the disk space until then.
     */
    private static void truncate(FileChannel channel) {
        try {
            channel.truncate(0);
        } catch (IOException e) {
            // Windows cannot truncate a mapped file, so there the space is freed when the mappings are collected.
        }
    }
}
