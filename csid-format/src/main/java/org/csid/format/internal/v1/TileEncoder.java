package org.csid.format.internal.v1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.csid.format.Codec;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.internal.bits.BitWriter;
import org.csid.format.internal.codec.BlockWriter;
import org.csid.format.internal.codec.CountEncoder;
import org.csid.format.internal.codec.NibbleEncoder;
import org.csid.format.internal.codec.TileSpectra;
import org.csid.format.internal.codec.WideEncoder;
import org.csid.format.internal.codec.WideRow;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.tile.Maxima;
import org.csid.format.internal.tile.PixelTotals;
import org.csid.format.internal.tile.RawTile;
import org.csid.format.internal.tile.Summary;
import org.csid.format.internal.tile.Sums;

/** Does all the work of writing a tile that does not depend on other tiles. Each thread needs its own. */
public final class TileEncoder {
    private final Scan scan;
    private final Codec codec;
    private final CountEncoder countEncoder;
    private final NibbleEncoder nibbleEncoder = new NibbleEncoder();
    private final BlockWriter blocks = new BlockWriter();
    private final BitWriter scratch = new BitWriter();
    private final WideRow planeCoder = new WideRow(ValueType.FLOAT64);
    private final PixelTotals totals;

    public TileEncoder(Scan scan, Codec codec) {
        this(scan, codec, RowKernels.best());
    }

    TileEncoder(Scan scan, Codec codec, RowKernels kernels) {
        this.scan = scan;
        this.codec = codec;
        countEncoder = new CountEncoder(kernels);
        totals = new PixelTotals(scan.valueType());
    }

    public EncodedTile encode(RawTile raw) {
        raw.zeroUnmeasured();
        int pixels = raw.bounds().pixels();
        BitSet measured = raw.measured();
        var summary = new Summary(scan);
        var planes = new ArrayList<byte[]>();
        for (int plane = 0; plane < scan.planes().size(); plane++) {
            planes.add(encodePlane(raw.plane(plane), pixels));
        }
        var records = new ArrayList<byte[]>();
        var spectra = new TileSpectra[scan.detectors().size()];
        for (int d = 0; d < spectra.length; d++) {
            spectra[d] = new TileSpectra(raw.spectra(d), scan.valueType(), pixels, scan.channels());
            double[] pixelTotals = encodeSpectra(spectra[d], measured, summary.sums(d), summary.maxima(d));
            planes.add(encodePlane(pixelTotals, pixels));
            scratch.clear();
            Masks.write(measured, pixels, scratch);
            blocks.writeHead(scratch);
            records.add(Records.frame(Records.Tag.TILE, raw.tile() * spectra.length + d, scratch, blocks.data()));
        }
        summary.combinedMaxima().ifPresent(maxima -> addCombined(spectra, measured, maxima));
        return new EncodedTile(raw.tile(), records, planes, measured, summary);
    }

    /** Fills {@link #blocks} and the summary spectra, and returns each pixel's total. */
    private double[] encodeSpectra(TileSpectra spectra, BitSet measured, Sums sums, Maxima maxima) {
        totals.clear();
        if (codec == Codec.NIBBLE) {
            nibbleEncoder.encode(spectra, blocks);
        } else if (countEncoder.encode(spectra, blocks, totals)) {
            for (int channel = 0; channel < spectra.channels() && !measured.isEmpty(); channel++) {
                sums.addCount(channel, countEncoder.total(channel));
                maxima.addCount(channel, countEncoder.max(channel));
            }
            return totals.sums().toDoubles();
        } else {
            WideEncoder.encode(spectra, blocks);
        }
        var pixelTotals = new Sums(spectra.type(), spectra.pixels());
        for (int pixel = measured.nextSetBit(0); pixel >= 0; pixel = measured.nextSetBit(pixel + 1)) {
            for (int channel = 0; channel < spectra.channels(); channel++) {
                long word = spectra.word(pixel, channel);
                sums.addWord(channel, word);
                maxima.addWord(channel, word);
                pixelTotals.addWord(pixel, word);
            }
        }
        return pixelTotals.toDoubles();
    }

    private void addCombined(TileSpectra[] detectors, BitSet measured, Maxima maxima) {
        var sum = new Sums(scan.valueType(), scan.channels());
        for (int pixel = measured.nextSetBit(0); pixel >= 0; pixel = measured.nextSetBit(pixel + 1)) {
            sum.clear();
            for (TileSpectra spectra : detectors) {
                for (int channel = 0; channel < scan.channels(); channel++) {
                    sum.addWord(channel, spectra.word(pixel, channel));
                }
            }
            for (int channel = 0; channel < scan.channels(); channel++) {
                maxima.addWord(channel, sum.word(channel));
            }
        }
    }

    private byte[] encodePlane(double[] values, int pixels) {
        long[] words = new long[pixels];
        Arrays.setAll(words, i -> Double.doubleToRawLongBits(values[i]));
        scratch.clear();
        planeCoder.write(words, 0, pixels, scratch);
        return scratch.toBytes();
    }
}
