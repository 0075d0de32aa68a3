package org.csid.format.internal.tile;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import org.csid.format.Rectangle;
import org.csid.format.Scan;

/** A reusable buffer for one tile as its source gives it: spectrum after spectrum, for every detector. */
public final class RawTile {
    private final TileGrid grid;
    private final int spectrumBytes;
    private final ByteBuffer[] spectra;
    private final double[][] planes;
    private final BitSet measured = new BitSet(TileGrid.LANES);
    private int tile;

    public RawTile(Scan scan) {
        grid = TileGrid.of(scan);
        spectrumBytes = scan.channels() * scan.valueType().bytes();
        int pixels = grid.bounds(0).pixels();
        spectra = new ByteBuffer[scan.detectors().size()];
        Arrays.setAll(spectra, d -> ByteBuffer.allocate(pixels * spectrumBytes).order(ByteOrder.LITTLE_ENDIAN));
        planes = new double[scan.planes().size()][TileGrid.LANES];
    }

    /** Starts on a tile, with no pixel measured and every plane NaN. */
    public void reset(int number) {
        tile = number;
        measured.clear();
        for (double[] plane : planes) {
            Arrays.fill(plane, Double.NaN);
        }
    }

    public int tile() {
        return tile;
    }

    public Rectangle bounds() {
        return grid.bounds(tile);
    }

    /** Little-endian values of the scan's type. The values of unmeasured pixels are ignored. */
    public ByteBuffer spectra(int detector) {
        return spectra[detector];
    }

    public double[] plane(int index) {
        return planes[index];
    }

    public void setMeasured(int pixel, boolean isMeasured) {
        measured.set(pixel, isMeasured);
    }

    public boolean isMeasured(int pixel) {
        return measured.get(pixel);
    }

    public BitSet measured() {
        return measured.get(0, bounds().pixels());
    }

    public void zeroUnmeasured() {
        int pixels = bounds().pixels();
        for (int p = measured.nextClearBit(0); p < pixels; p = measured.nextClearBit(p + 1)) {
            for (ByteBuffer buffer : spectra) {
                Arrays.fill(buffer.array(), p * spectrumBytes, (p + 1) * spectrumBytes, (byte) 0);
            }
        }
    }
}
