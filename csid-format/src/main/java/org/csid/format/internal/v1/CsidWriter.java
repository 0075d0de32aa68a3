package org.csid.format.internal.v1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.Arrays;
import org.csid.format.Codec;
import org.csid.format.Scan;
import org.csid.format.internal.bits.BitWriter;
import org.csid.format.internal.bits.ByteReader;
import org.csid.format.internal.tile.Summary;
import org.csid.format.internal.tile.TileGrid;

/** Writes a file front to back without seeking. It holds the index, the summary and one strip's planes. */
public final class CsidWriter {
    /** A channel copies a heap buffer whole to native memory, and keeps that for the thread. */
    private static final int MAX_BYTES_A_WRITE = 1 << 20;

    private final WritableByteChannel channel;
    private final Preamble preamble;
    private final Summary summary;
    private final BitWriter lengths = new BitWriter();
    private final BitWriter masks = new BitWriter();
    private final BitWriter[] planes;
    private long position;
    private int nextTile;

    public CsidWriter(WritableByteChannel channel, Scan scan, Codec codec) throws IOException {
        Capacity.require(scan);
        this.channel = channel;
        preamble = Preamble.of(scan, codec);
        summary = new Summary(scan);
        planes = new BitWriter[preamble.storedPlanes()];
        Arrays.setAll(planes, plane -> new BitWriter());
        put(preamble.toBytes());
        putIndexed(ScanRecord.write(scan));
    }

    /** Takes the tiles in the order of their numbers. */
    public void write(EncodedTile tile) throws IOException {
        if (tile.number != nextTile) {
            throw new IllegalStateException("tile " + tile.number + " came in place of tile " + nextTile);
        }
        TileGrid grid = preamble.grid();
        for (byte[] record : tile.records) {
            putIndexed(record);
        }
        Masks.write(tile.measured, grid.bounds(nextTile).pixels(), masks);
        summary.addAll(tile.summary);
        for (int plane = 0; plane < planes.length; plane++) {
            planes[plane].writeBytes(tile.planes.get(plane), 0, tile.planes.get(plane).length);
        }
        if (++nextTile % grid.across() == 0) {
            int strip = tile.number / grid.across();
            for (int plane = 0; plane < planes.length; plane++) {
                putIndexed(Records.frame(Records.Tag.PLAN, strip * planes.length + plane, planes[plane]));
                planes[plane].clear();
            }
        }
    }

    /** Ends the file. The caller must sync and close the channel. */
    public void finish() throws IOException {
        if (nextTile != preamble.grid().tiles()) {
            throw new IllegalStateException("only " + nextTile + " tiles were written");
        }
        putIndexed(SummaryRecord.write(summary));
        var trailer = new BitWriter();
        trailer.writeBytes(preamble.toBytes(), 0, Preamble.LENGTH);
        trailer.writeWide(position, 64);
        Records.appendChecksum(trailer);
        lengths.writeBytes(masks);
        put(Records.frame(Records.Tag.INDX, 0, lengths));
        put(trailer.toBytes());
    }

    private void putIndexed(byte[] record) throws IOException {
        var frame = new ByteReader(record, 8, Records.HEAD_START);
        lengths.writeVarint(frame.i32());
        lengths.writeVarint(frame.i32());
        put(record);
    }

    private void put(byte[] bytes) throws IOException {
        for (int done = 0; done < bytes.length; ) {
            done += channel.write(ByteBuffer.wrap(bytes, done, Math.min(bytes.length - done, MAX_BYTES_A_WRITE)));
        }
        position += bytes.length;
    }
}
