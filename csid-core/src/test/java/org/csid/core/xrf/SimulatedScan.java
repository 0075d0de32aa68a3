package org.csid.core.xrf;

import com.github.tschoonj.xraylib.Xraylib;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import org.csid.core.Dataset;
import org.csid.format.Axis;
import org.csid.format.Codec;
import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.internal.tile.RawTile;
import org.csid.format.internal.tile.TileGrid;
import org.csid.format.internal.v1.CsidWriter;
import org.csid.format.internal.v1.TileEncoder;
import org.jspecify.annotations.Nullable;

/** Spectra of known areas, made without any of the fit's own code: Gaussian K lines on a smooth continuum. */
final class SimulatedScan {
    static final int CHANNELS = 700;
    static final double ZERO = -0.04;
    static final double GAIN = 0.02;
    static final double NOISE = 0.11;
    static final double FANO = 0.12;

    /** A calibration as wrong as users' are. */
    static final Axis ROUGH_AXIS = Axis.linear(ZERO + 0.015, GAIN * 0.997, "keV");

    /** The mean counts of a pixel, or null if it was not measured. */
    interface Means {
        double @Nullable [] at(int x, int y, int detector);
    }

    /** Changes the counts of a pixel. */
    interface Mishap {
        void change(int x, int y, double[] counts);
    }

    private SimulatedScan() {}

    static Scan scan(int rows, int columns) {
        return Scan.of(rows, columns, CHANNELS, ValueType.UINT32).withAxis(ROUGH_AXIS);
    }

    static FitSettings settings(String elements) {
        return FitSettings.ofElements(elements).with(FitOption.ESCAPE, false).withRange(2.5, 13.6);
    }

    /** One count's worth of an element's K lines, with its K beta lines scaled by a factor. */
    static double[] profile(String symbol, double gain, double betaFactor) {
        int element = Xraylib.SymbolToAtomicNumber(symbol);
        double[] profile = new double[CHANNELS];
        for (int line : new int[] {Xraylib.KL2_LINE, Xraylib.KL3_LINE, Xraylib.KM2_LINE, Xraylib.KM3_LINE}) {
            double energy = Xraylib.LineEnergy(element, line);
            double rate = Xraylib.RadRate(element, line) * (line < Xraylib.KL3_LINE ? betaFactor : 1);
            double variance = Math.pow(NOISE / 2.3548, 2) + 0.00385 * FANO * energy;
            for (int c = 0; c < CHANNELS; c++) {
                profile[c] +=
                        rate * Math.exp(-Math.pow(ZERO + gain * c - energy, 2) / (2 * variance)) / Math.sqrt(variance);
            }
        }
        return unit(profile);
    }

    static double[] profile(String symbol) {
        return profile(symbol, GAIN, 1);
    }

    /** One count's worth of a Gaussian. */
    static double[] peak(double energy, double sigma) {
        double[] peak = new double[CHANNELS];
        Arrays.setAll(
                peak, c -> GAIN / sigma / 2.5066 * Math.exp(-0.5 * Math.pow((ZERO + GAIN * c - energy) / sigma, 2)));
        return peak;
    }

    static double[] continuum() {
        double[] continuum = new double[CHANNELS];
        Arrays.setAll(continuum, c -> c < 60 ? 0 : 1 + Math.sin(c / 250.0));
        return unit(continuum);
    }

    static double[] mix(double[][] shapes, double... areas) {
        double[] sum = new double[CHANNELS];
        for (int i = 0; i < shapes.length; i++) {
            for (int c = 0; c < CHANNELS; c++) {
                sum[c] += areas[i] * shapes[i][c];
            }
        }
        return sum;
    }

    /** Adds the sum peaks of every pair of photons, times a factor. */
    static double[] withPileUp(double[] spectrum, double factor) {
        double[] piled = spectrum.clone();
        int offset = (int) Math.round(ZERO / GAIN);
        for (int i = -offset; i < CHANNELS; i++) {
            for (int j = 0; j < CHANNELS - i; j++) {
                piled[i + j + offset] += factor * spectrum[i] * spectrum[j];
            }
        }
        return piled;
    }

    /** Writes Poisson counts about the means. Each plane of the scan holds {@code planes(x, plane)}. */
    static Dataset write(Path file, Scan scan, Means means, IntBinaryOperator planes) throws IOException {
        return write(file, scan, means, planes, (x, y, counts) -> {});
    }

    /** The same, with the counts of each spectrum passed through a mishap. */
    static Dataset write(Path file, Scan scan, Means means, IntBinaryOperator planes, Mishap mishap)
            throws IOException {
        ValueType type = scan.valueType();
        var random = new SplittableRandom(7);
        TileGrid grid = TileGrid.of(scan);
        var raw = new RawTile(scan);
        var encoder = new TileEncoder(scan, Codec.COMPACT);
        try (var channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            var writer = new CsidWriter(channel, scan, Codec.COMPACT);
            for (int tile = 0; tile < grid.tiles(); tile++) {
                raw.reset(tile);
                Rectangle bounds = raw.bounds();
                for (int pixel = 0; pixel < bounds.pixels(); pixel++) {
                    int x = bounds.x() + pixel % bounds.width();
                    int y = bounds.y() + pixel / bounds.width();
                    for (int detector = 0; detector < scan.detectors().size(); detector++) {
                        double[] mean = means.at(x, y, detector);
                        raw.setMeasured(pixel, mean != null);
                        double[] counts = new double[CHANNELS];
                        Arrays.setAll(counts, c -> mean == null ? 0 : poisson(random, mean[c]));
                        mishap.change(x, y, counts);
                        for (int c = 0; c < CHANNELS; c++) {
                            long word =
                                    type == ValueType.FLOAT64 ? Double.doubleToLongBits(counts[c]) : (long) counts[c];
                            type.put(raw.spectra(detector), type.bytes() * (pixel * CHANNELS + c), word);
                        }
                    }
                    for (int plane = 0; plane < scan.planes().size(); plane++) {
                        raw.plane(plane)[pixel] = planes.applyAsInt(x, plane);
                    }
                }
                writer.write(encoder.encode(raw));
            }
            writer.finish();
        }
        return Dataset.open(file);
    }

    static Dataset write(Path file, Scan scan, Means means) throws IOException {
        return write(file, scan, means, (x, plane) -> 1);
    }

    private static int poisson(SplittableRandom random, double mean) {
        if (mean > 100) {
            return (int) Math.round(mean + Math.sqrt(mean) * random.nextGaussian());
        }
        // By inversion: the library's sampler is slow to set up for each new mean.
        int count = 0;
        double probability = Math.exp(-mean);
        for (double left = random.nextDouble() - probability; left > 0 && count < 400; left -= probability) {
            probability *= mean / ++count;
        }
        return count;
    }

    private static double[] unit(double[] shape) {
        double total = Arrays.stream(shape).sum();
        return Arrays.stream(shape).map(value -> value / total).toArray();
    }
}
