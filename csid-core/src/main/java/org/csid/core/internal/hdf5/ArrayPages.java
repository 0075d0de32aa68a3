package org.csid.core.internal.hdf5;

import org.jspecify.annotations.Nullable;

/** The paging of a fixed or extensible array: a long block is cut into pages, and a bitmap marks the written ones. */
record ArrayPages(DiskFile file, int entryBytes, int pageEntries) {
    /** The number of pages; 0 if there are so few entries that the block stores them directly. */
    int count(long entries) {
        return entries > pageEntries ? Math.toIntExact((entries - 1) / pageEntries + 1) : 0;
    }

    static int bitmapBytes(int pages) {
        return (pages + 7) / 8;
    }

    static boolean isWritten(Fields bitmap, long page) {
        return (bitmap.skip(Math.toIntExact(page / 8)).u8() & 0x80 >> page % 8) != 0;
    }

    ChunkIndex.@Nullable Entry get(long firstPage, long entries, long number) {
        long page = number / pageEntries;
        long address = firstPage + page * ((long) pageEntries * entryBytes + DiskFile.CHECKSUM_BYTES);
        int length = Math.toIntExact(Math.min(pageEntries, entries - page * pageEntries) * entryBytes);
        return entry(file.checkedBlock(address, length, ""), number % pageEntries);
    }

    /** Reads the entry with this number, counted from the current position of {@code entries}. */
    ChunkIndex.@Nullable Entry entry(Fields entries, long number) {
        return ChunkIndex.Entry.read(entries.skip(Math.toIntExact(number * entryBytes)), entryBytes, file);
    }
}
