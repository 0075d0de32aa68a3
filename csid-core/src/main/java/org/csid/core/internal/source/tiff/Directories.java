package org.csid.core.internal.source.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.csid.core.internal.array.RawFile;
import org.csid.format.Scan;
import org.csid.format.ValueType;

/** Reads the chain of image file directories of a TIFF or BigTIFF file. */
final class Directories {
    private static final int BIG_TIFF = 43;
    private static final int ASCII = 2;
    private static final int DESCRIPTION = 270;
    private static final int MAX_ENTRIES = 4096;
    private static final int MAX_FIELD_BYTES = 16 << 20;

    /** BYTE, SHORT, LONG and LONG8. Fields of other types say nothing about the pixels. */
    private static final Map<Integer, ValueType> INTEGERS =
            Map.of(1, ValueType.UINT8, 3, ValueType.UINT16, 4, ValueType.UINT32, 16, ValueType.UINT64);

    private final RawFile file;
    private final ByteOrder order;
    private final ValueType offsetType;
    private long next;

    private Directories(RawFile file) throws IOException {
        this.file = file;
        ByteBuffer start = ByteBuffer.allocate(16);
        file.read(0, start, 0, 16);
        order = start.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        offsetType = start.order(order).getShort(2) == BIG_TIFF ? ValueType.UINT64 : ValueType.UINT32;
        next = offsetType.get(start, offsetType.bytes());
    }

    /** The pages, without thumbnails. */
    static List<Page> pages(RawFile file) throws IOException {
        var reader = new Directories(file);
        var pages = new ArrayList<Page>();
        var seen = new HashSet<Long>();
        while (reader.next != 0) {
            if (!seen.add(reader.next) || seen.size() > 2 * Scan.MAX_CHANNELS) {
                throw new IOException("its pages loop, or number over " + Scan.MAX_CHANNELS);
            }
            Page page = reader.nextPage();
            if (!page.isThumbnail()) {
                pages.add(page);
            }
        }
        if (pages.isEmpty()) {
            throw new IOException("it has no image");
        }
        return pages;
    }

    private Page nextPage() throws IOException {
        int word = offsetType.bytes();
        ValueType countType = word == 8 ? ValueType.UINT64 : ValueType.UINT16;
        long count = countType.get(read(next, countType.bytes()), 0);
        if (count < 0 || count > MAX_ENTRIES) {
            throw new IOException("a page claims " + count + " tags");
        }
        int entryBytes = 4 + 2 * word;
        ByteBuffer entries = read(next + countType.bytes(), count * entryBytes + word);
        var tags = new HashMap<Integer, long[]>();
        String description = "";
        for (int at = 0; at < count * entryBytes; at += entryBytes) {
            int tag = entries.getShort(at) & 0xFFFF;
            ValueType type = INTEGERS.get((int) entries.getShort(at + 2));
            if (type != null && Page.TAGS.contains(tag)) {
                ByteBuffer field = field(entries, at, type.bytes());
                long[] values = new long[field.capacity() / type.bytes()];
                Arrays.setAll(values, i -> type.get(field, i * type.bytes()));
                tags.put(tag, values);
            } else if (tag == DESCRIPTION && entries.getShort(at + 2) == ASCII && description.isEmpty()) {
                description = StandardCharsets.UTF_8
                        .decode(field(entries, at, 1))
                        .toString()
                        .trim();
            }
        }
        next = offsetType.get(entries, (int) count * entryBytes);
        return new Page(tags, description, order);
    }

    /** An entry's values, which stand in the entry itself if they fit there. */
    private ByteBuffer field(ByteBuffer entries, int at, int valueBytes) throws IOException {
        int word = offsetType.bytes();
        long count = offsetType.get(entries, at + 4);
        if (count < 0 || count > MAX_FIELD_BYTES / valueBytes) {
            throw new IOException("a tag claims " + count + " values");
        }
        int length = (int) count * valueBytes;
        return length <= word
                ? entries.slice(at + 4 + word, length).order(order)
                : read(offsetType.get(entries, at + 4 + word), length);
    }

    private ByteBuffer read(long position, long length) throws IOException {
        if (position < 0 || position > file.size() - length) {
            throw new IOException("it ends before its list of pages does");
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) length).order(order);
        file.read(position, bytes, 0, (int) length);
        return bytes;
    }
}
