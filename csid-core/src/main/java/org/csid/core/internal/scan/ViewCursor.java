package org.csid.core.internal.scan;

import static org.csid.format.internal.tile.TileGrid.LANES;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.csid.core.ChannelRange;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.csid.format.internal.tile.Maxima;
import org.csid.format.internal.tile.PixelTotals;
import org.csid.format.internal.tile.RowSink;
import org.csid.format.internal.tile.Summary;
import org.csid.format.internal.tile.Sums;
import org.csid.format.internal.tile.TileCursor;
import org.jspecify.annotations.Nullable;

/**
 * Reads the tiles of a view. This is the one place where detectors are added, and where their counts are multiplied by
 * their factors for dead time. Each thread needs its own.
 */
public final class ViewCursor {
    /** Decoding this many single spectra costs roughly as much as decoding the whole tile. */
    private static final int FEW_PIXELS = 8;

    /**
     * Receives one detector's part of a tile, with each pixel's dead-time factor, or null if there is no correction.
     */
    private interface Term {
        void add(TileCursor counts, double @Nullable [] factors);
    }

    private final ScanView view;
    private final ValueType type;
    private final int channels;
    private final List<TileCursor> streams = new ArrayList<>();
    private ByteBuffer spectra = ByteBuffer.allocate(0);
    private ByteBuffer addend = spectra;
    private @Nullable PixelTotals totals;

    ViewCursor(ScanView view) {
        this.view = view;
        type = view.scan().valueType();
        channels = view.scan().channels();
    }

    /** Stores the spectra of some of a tile's pixels as words of the view's type, each in its own array. */
    public void readSpectra(int tile, int[] pixels, long[][] out) {
        if (view.isAsStored()) {
            forEachDetector(tile, (counts, factors) -> {
                for (int i = 0; i < pixels.length; i++) {
                    counts.readSpectrum(pixels[i], out[i]);
                }
            });
            return;
        }
        var sums = new Sums(view.termType(), pixels.length * channels);
        forEachDetector(tile, (counts, factors) -> {
            for (int i = 0; i < pixels.length; i++) {
                counts.readSpectrum(pixels[i], out[i]);
                for (int channel = 0; channel < channels; channel++) {
                    sums.addWord(i * channels + channel, term(out[i][channel], factors, pixels[i]));
                }
            }
        });
        for (int i = 0; i < pixels.length; i++) {
            int first = i * channels;
            Arrays.setAll(out[i], channel -> sums.word(first + channel));
        }
    }

    /** Whether it is faster to read this many of a tile's spectra one by one than to decode the whole tile. */
    public static boolean areFew(int pixels) {
        return pixels <= 2 * FEW_PIXELS;
    }

    /**
     * The spectra of pixels {@code first} up to {@code last}, which is left out: little-endian, in the view's type, and
     * valid until the next call.
     */
    public ByteBuffer readSpectra(int tile, int first, int last) {
        int values = (last - first) * channels;
        spectra = atLeast(spectra, values * view.valueType().bytes());
        if (view.isAsStored()) {
            forEachDetector(tile, (counts, factors) -> counts.readSpectra(first, last, spectra.array()));
            return spectra;
        }
        addend = atLeast(addend, values * type.bytes());
        var sums = new Sums(view.termType(), values);
        forEachDetector(tile, (counts, factors) -> {
            counts.readSpectra(first, last, addend.array());
            for (int pixel = first, i = 0; pixel < last; pixel++) {
                for (int end = i + channels; i < end; i++) {
                    sums.addWord(i, term(type.get(addend, i * type.bytes()), factors, pixel));
                }
            }
        });
        for (int i = 0; i < values; i++) {
            spectra.putLong(Long.BYTES * i, sums.word(i));
        }
        return spectra;
    }

    /**
     * Adds the spectra of some measured pixels to {@link ScanView#newSums}. A whole tile of raw counts is not decoded.
     */
    public void addSum(int tile, BitSet pixels, Sums into) {
        int count = pixels.cardinality();
        if (count == 0) {
            return;
        }
        forEachDetector(tile, (counts, factors) -> {
            if (factors != null) {
                counts.readRows(
                        0, channels, new WeightedSum(type, pixels.stream().toArray(), factors, into));
            } else if (count == view.store().measuredCount(tile)) {
                counts.addSum(into);
            } else if (count >= FEW_PIXELS) {
                counts.addSum(pixels, into);
            } else {
                long[] spectrum = new long[channels];
                for (int pixel = pixels.nextSetBit(0); pixel >= 0; pixel = pixels.nextSetBit(pixel + 1)) {
                    counts.readSpectrum(pixel, spectrum);
                    for (int channel = 0; channel < channels; channel++) {
                        into.addWord(channel, spectrum[channel]);
                    }
                }
            }
        });
    }

    /** Raises maxima of the view's type to the spectra of some measured pixels. */
    void addMax(int tile, BitSet pixels, Maxima into) {
        if (pixels.isEmpty()) {
            return;
        }
        if (view.isAsStored()) {
            forEachDetector(tile, (counts, factors) -> counts.addMax(pixels, into));
            return;
        }
        ValueType summedType = view.valueType();
        ByteBuffer summed = readSpectra(tile, 0, pixels.length());
        for (int pixel = pixels.nextSetBit(0); pixel >= 0; pixel = pixels.nextSetBit(pixel + 1)) {
            for (int channel = 0; channel < channels; channel++) {
                into.addWord(channel, summedType.get(summed, (pixel * channels + channel) * summedType.bytes()));
            }
        }
    }

    /** The whole scan's sum spectrum, if the store has it precomputed. Stored sums are of uncorrected counts. */
    Optional<Sums> storedSum() {
        return summary().map(summary -> {
            Sums total = view.newSums();
            view.detectors().forEach(detector -> summary.addSum(detector, total));
            return total;
        });
    }

    /** Likewise the maximum spectrum, which is held for each detector and for the sum of all. */
    Optional<Values> storedMax() {
        List<Integer> detectors = view.detectors();
        if (detectors.size() == 1) {
            return summary().map(summary -> summary.max(detectors.get(0)));
        }
        return detectors.size() == view.scan().detectors().size()
                ? summary().flatMap(Summary::combinedMax)
                : Optional.empty();
    }

    /** Stores each pixel's sum over some channels, as words of the type of the view's sums. */
    void readWindow(int tile, ChannelRange window, long[] out) {
        if (totals == null) {
            totals = new PixelTotals(type);
        }
        PixelTotals raw = totals;
        raw.clear();
        if (!view.correctsDeadTime()) {
            forEachDetector(tile, (counts, factors) -> counts.readRows(window.from(), window.to(), raw));
            raw.toWords(out);
            return;
        }
        double[] corrected = new double[LANES];
        forEachDetector(tile, (counts, factors) -> {
            counts.readRows(window.from(), window.to(), raw);
            Sums sums = raw.sums();
            for (int pixel = 0; pixel < Objects.requireNonNull(factors).length; pixel++) {
                corrected[pixel] += factors[pixel] * sums.toDouble(pixel);
            }
            raw.clear();
        });
        Arrays.setAll(out, pixel -> Double.doubleToLongBits(corrected[pixel]));
    }

    /**
     * Each pixel's total counts in one strip, as words of the type of the view's sums. They are stored as
     * {@code float64}, so this is empty if an integer total is too large to be exact.
     */
    Optional<long[]> readTotals(int strip) {
        long[] sums = new long[view.grid().strip(strip).pixels()];
        boolean integers = !view.termType().isFloat();
        for (int detector : view.detectors()) {
            long[] own = view.store().readTotals(detector, strip);
            double[] factors = view.deadTime()
                    .map(deadTime -> deadTime.ofStrip(detector, strip))
                    .orElse(null);
            for (int i = 0; i < sums.length; i++) {
                double total = Double.longBitsToDouble(own[i]) * (factors == null ? 1 : factors[i]);
                if (!integers) {
                    sums[i] = Double.doubleToLongBits(Double.longBitsToDouble(sums[i]) + total);
                } else if (Math.abs(total) < 0x1p53) {
                    sums[i] += (long) total;
                } else {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(sums);
    }

    /**
     * A tile's counts as floats, for the kernels of a fit, valid until the next call. They are not corrected, since a
     * fit needs Poisson statistics; what it finds is then multiplied by {@link #factors}.
     */
    public FloatRows rawCounts(int tile) {
        for (int i = 0; i < view.detectors().size(); i++) {
            if (i == streams.size()) {
                // Each detector keeps a cursor, since a fit takes a few channels of them all at a time.
                streams.add(view.store().newCursor());
            }
            streams.get(i).select(tile, view.detectors().get(i));
        }
        return new Summed(streams);
    }

    /**
     * What a result from {@link #rawCounts} is multiplied by in each pixel: 1 unless the view corrects for dead time.
     * Such a view must have a single detector, since each has its own factors.
     */
    public double[] factors(int tile) {
        if (view.deadTime().isEmpty()) {
            double[] ones = new double[LANES];
            Arrays.fill(ones, 1);
            return ones;
        }
        if (view.detectors().size() > 1) {
            throw new IllegalStateException("raw counts of several detectors have no common factor");
        }
        return view.deadTime().get().ofTile(view.detectors().get(0), tile);
    }

    private void forEachDetector(int tile, Term term) {
        view.cursors().use(counts -> {
            for (int detector : view.detectors()) {
                counts.select(tile, detector);
                term.add(
                        counts,
                        view.deadTime().isEmpty() ? null : view.deadTime().get().ofTile(detector, tile));
            }
        });
    }

    /** A stored word as it enters a sum. */
    private long term(long word, double @Nullable [] factors, int pixel) {
        return factors == null ? word : Double.doubleToRawLongBits(factors[pixel] * type.toDouble(word));
    }

    private Optional<Summary> summary() {
        return view.correctsDeadTime() ? Optional.empty() : view.store().readSummary();
    }

    private static ByteBuffer atLeast(ByteBuffer buffer, int bytes) {
        return buffer.capacity() >= bytes ? buffer : ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private record Summed(List<TileCursor> detectors) implements FloatRows {
        @Override
        public void read(int from, int to, float[] out) {
            detectors.get(0).readFloats(from, to, out);
            for (int i = 1; i < detectors.size(); i++) {
                detectors.get(i).addFloats(from, to, out);
            }
        }

        @Override
        public void prefetch(int from, int to) {
            detectors.forEach(detector -> detector.prefetch(from, to));
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record WeightedSum(ValueType type, int[] pixels, double[] factors, Sums sums) implements RowSink {
        @Override
        public void counts(int channel, int[] row) {
            double sum = 0;
            for (int pixel : pixels) {
                sum += factors[pixel] * row[pixel];
            }
            sums.addWord(channel, Double.doubleToRawLongBits(sum));
        }

        @Override
        public void words(int channel, long[] row) {
            double sum = 0;
            for (int pixel : pixels) {
                sum += factors[pixel] * type.toDouble(row[pixel]);
            }
            sums.addWord(channel, Double.doubleToRawLongBits(sum));
        }
    }
}
