package org.csid.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.csid.format.ByteSource;
import org.csid.format.Codec;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.internal.tile.RawTile;
import org.csid.format.internal.tile.TileCursor;
import org.csid.format.internal.tile.TileGrid;
import org.csid.format.internal.v1.CsidReader;
import org.csid.format.internal.v1.CsidWriter;
import org.csid.format.internal.v1.EncodedTile;
import org.csid.format.internal.v1.TileEncoder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The time for one tile of simulated counts: 256 spectra of 2048 channels. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class CodecBenchmark extends Microbenchmark {
    private static final int CHANNELS = 2048;
    private static final int WINDOW = 20;
    private static final Scan SCAN = Scan.of(16, 16, CHANNELS, ValueType.UINT32);

    @Param
    public Codec codec;

    /** The mean count of a channel. */
    @Param({"0.3", "6"})
    public double mean;

    private final RawTile raw = new RawTile(SCAN);
    private final float[] floats = new float[CHANNELS * TileGrid.LANES];
    private final long[] spectrum = new long[CHANNELS];
    private TileEncoder encoder;
    private TileCursor reader;
    private int pixel;

    @Setup
    public void simulate() throws IOException {
        var poisson = new PoissonDistribution(new Well19937c(1), mean, 1e-12, 1000);
        for (int i = 0; i < TileGrid.LANES * CHANNELS; i++) {
            raw.setMeasured(i / CHANNELS, true);
            raw.spectra(0).putInt(4 * i, poisson.sample());
        }
        encoder = new TileEncoder(SCAN, codec);
        var file = new ByteArrayOutputStream();
        var writer = new CsidWriter(Channels.newChannel(file), SCAN, codec);
        writer.write(encode());
        writer.finish();
        reader = new CsidReader(new InMemory(file.toByteArray())).newCursor();
    }

    @Benchmark
    public EncodedTile encode() {
        return encoder.encode(raw);
    }

    @Benchmark
    public float[] decode() {
        freshReader().readFloats(0, CHANNELS, floats);
        return floats;
    }

    @Benchmark
    public long[] oneSpectrum() {
        freshReader().readSpectrum(pixel++ * 7 & 0xFF, spectrum);
        return spectrum;
    }

    @Benchmark
    public float[] window() {
        freshReader().readFloats(CHANNELS / 4, CHANNELS / 4 + WINDOW, floats);
        return floats;
    }

    /** A new cursor, so that each invocation pays for fetching and checksums. */
    private TileCursor freshReader() {
        reader.forget();
        reader.select(0, 0);
        return reader;
    }

    private record InMemory(byte[] bytes) implements ByteSource {
        @Override
        public String name() {
            return "a simulated tile";
        }

        @Override
        public long size() {
            return bytes.length;
        }

        @Override
        public void read(long position, byte[] into, int offset, int length) {
            System.arraycopy(bytes, (int) position, into, offset, length);
        }

        @Override
        public void close() {}
    }
}
