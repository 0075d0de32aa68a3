package org.csid.format.internal.codec;

import java.util.zip.CRC32C;
import org.csid.format.internal.bits.BitWriter;

/**
 * Collects a tile's blocks. Each has data, which go to the record's body, and side information, which goes to its head.
 */
public final class BlockWriter {
    private final BitWriter directory = new BitWriter();
    private final BitWriter notes = new BitWriter();
    private final BitWriter data = new BitWriter();
    private final CRC32C crc = new CRC32C();
    private int blocks;
    private int notesStart;
    private int dataStart;
    private boolean counts;

    /** Forgets what was written, and starts on a tile of counts or of other values. */
    void start(boolean holdsCounts) {
        directory.clear();
        notes.clear();
        data.clear();
        blocks = 0;
        notesStart = 0;
        dataStart = 0;
        counts = holdsCounts;
    }

    BitWriter notes() {
        return notes;
    }

    public BitWriter data() {
        return data;
    }

    /** The bytes of data in the open block. */
    int openBytes() {
        return (int) (data.bitCount() / 8) - dataStart;
    }

    /** Closes the block, which holds the next {@code units} channels or pixels. */
    void endBlock(int units) {
        int dataEnd = data.align();
        int notesEnd = notes.align();
        crc.reset();
        crc.update(data.array(), dataStart, dataEnd - dataStart);
        directory.writeVarint(units);
        directory.writeVarint(notesEnd - notesStart);
        directory.writeVarint(dataEnd - dataStart);
        directory.write(crc.getValue(), 32);
        notesStart = notesEnd;
        dataStart = dataEnd;
        blocks++;
    }

    /** Appends what {@link Blocks#open} reads. */
    public void writeHead(BitWriter head) {
        head.write(counts ? 0 : 1, 8);
        head.writeVarint(blocks);
        head.writeBytes(directory);
        head.writeBytes(notes);
    }
}
