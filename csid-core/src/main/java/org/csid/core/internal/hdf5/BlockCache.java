package org.csid.core.internal.hdf5;

import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The blocks of chunk indexes that were last used. No index is held whole, so memory does not grow with the scan. */
final class BlockCache {
    private static final int MAX_BYTES = 2 << 20;

    private record Key(DiskFile file, long address, int length) {}

    private final Map<Key, ByteBuffer> blocks = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    synchronized ByteBuffer get(DiskFile file, long address, int length, Supplier<ByteBuffer> reader) {
        var key = new Key(file, address, length);
        ByteBuffer block = blocks.get(key);
        if (block == null) {
            block = reader.get();
            blocks.put(key, block);
            bytes += length;
            for (Iterator<Key> oldest = blocks.keySet().iterator(); bytes > MAX_BYTES; oldest.remove()) {
                bytes -= oldest.next().length();
            }
        }
        return block;
    }
}
