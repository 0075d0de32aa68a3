package org.csid.core.internal.repair;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.csid.core.internal.source.Source;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.internal.tile.RowSink;
import org.csid.format.internal.tile.TileGrid;
import org.csid.format.internal.v1.Salvage;

/**
 * The intact part of a damaged file, as the input of a conversion. Each thread holds one tile and one strip's planes.
 */
final class SalvagedSource implements Source {
    private final Salvage file;
    private final RepairSelection selection;
    private final Losses losses;
    private final TileGrid grid;
    private final int spectrumBytes;

    /** Not a ThreadLocal, so that the cursors are freed together with the source. */
    private final Map<Thread, Cursor> cursors = new ConcurrentHashMap<>();

    SalvagedSource(Salvage file, RepairSelection selection, Losses losses) {
        this.file = file;
        this.selection = selection;
        this.losses = losses;
        grid = file.grid();
        spectrumBytes =
                selection.scan().channels() * selection.scan().valueType().bytes();
    }

    @Override
    public Scan scan() {
        return selection.scan();
    }

    @Override
    public boolean isMeasured(int spectrum) {
        Cursor cursor = cursor();
        int pixel = cursor.moveTo(spectrum);
        return !cursor.missing.get(pixel);
    }

    @Override
    public void read(int detector, int first, int count, ByteBuffer out, int offset) throws IOException {
        Cursor cursor = cursor();
        for (int i = 0; i < count; i++) {
            int pixel = cursor.moveTo(first + i);
            if (!cursor.missing.get(pixel)) {
                out.put(offset + i * spectrumBytes, cursor.spectra(detector), pixel * spectrumBytes, spectrumBytes);
            }
        }
    }

    @Override
    public void readPlane(int plane, int first, int count, double[] out, int offset) throws IOException {
        Cursor cursor = cursor();
        int stripPixels = grid.tileHeight() * grid.columns();
        for (int i = 0; i < count; i++) {
            long[] words = cursor.planes((first + i) / stripPixels)[plane];
            out[offset + i] =
                    words.length == 0 ? Double.NaN : Double.longBitsToDouble(words[(first + i) % stripPixels]);
        }
    }

    private Cursor cursor() {
        return cursors.computeIfAbsent(Thread.currentThread(), thread -> new Cursor());
    }

    /** The error for a file that changed after the assessment. Continuing would lose more than was reported. */
    private static IOException changed() {
        return new IOException(
                "a part of it that was intact no longer is. Copy it to another disk, and repair the copy");
    }

    private final class Cursor {
        private final Salvage.Tiles reader = file.new Tiles();
        private final ByteBuffer[] spectra =
                new ByteBuffer[selection.detectors().size()];
        private final BitSet decoded = new BitSet();
        private final long[][] planes = new long[selection.planes().size()][];
        private BitSet missing = new BitSet();
        private int tile = -1;
        private int strip = -1;

        /** Moves to a spectrum's tile, and returns its pixel there. */
        int moveTo(int spectrum) {
            int x = spectrum % grid.columns();
            int y = spectrum / grid.columns();
            if (grid.tileAt(x, y) != tile) {
                tile = grid.tileAt(x, y);
                decoded.clear();
                if (losses.tiles().get(tile)) {
                    missing = new BitSet();
                    missing.set(0, TileGrid.LANES);
                } else {
                    // If the mask has become unreadable since the assessment, so has the tile, and decoding it will
                    // fail.
                    missing = file.missing(tile).orElseGet(BitSet::new);
                }
            }
            return grid.bounds(tile).pixelAt(x, y);
        }

        ByteBuffer spectra(int detector) throws IOException {
            if (spectra[detector] == null) {
                spectra[detector] = ByteBuffer.allocate(grid.bounds(0).pixels() * spectrumBytes)
                        .order(ByteOrder.LITTLE_ENDIAN);
            }
            if (!decoded.get(detector)) {
                var sink =
                        new ToSpectra(scan().valueType(), grid.bounds(tile).pixels(), spectrumBytes, spectra[detector]);
                if (!reader.read(tile, selection.detectors().get(detector), sink)) {
                    throw changed();
                }
                decoded.set(detector);
            }
            return spectra[detector];
        }

        /** A lost plane is an empty array. */
        long[][] planes(int nextStrip) throws IOException {
            for (int i = 0; nextStrip != strip && i < planes.length; i++) {
                int plane = selection.planes().get(i);
                BitSet lost =
                        losses.strips().get(file.scan().planes().get(plane).name());
                planes[i] = lost != null && lost.get(nextStrip)
                        ? new long[0]
                        : file.readPlane(plane, nextStrip).orElseThrow(SalvagedSource::changed);
            }
            strip = nextStrip;
            return planes;
        }
    }

    private record ToSpectra(ValueType type, int pixels, int spectrumBytes, ByteBuffer out) implements RowSink {
        @Override
        public void counts(int channel, int[] row) {
            for (int pixel = 0; pixel < pixels; pixel++) {
                type.put(out, pixel * spectrumBytes + channel * type.bytes(), type.wordOf(row[pixel]));
            }
        }

        @Override
        public void words(int channel, long[] row) {
            for (int pixel = 0; pixel < pixels; pixel++) {
                type.put(out, pixel * spectrumBytes + channel * type.bytes(), row[pixel]);
            }
        }
    }
}
