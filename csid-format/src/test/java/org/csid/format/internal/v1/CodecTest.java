package org.csid.format.internal.v1;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.csid.format.Codec;
import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.kernel.VectorSupport;
import org.csid.format.internal.tile.TileCursor;
import org.csid.format.internal.tile.TileGrid;

class CodecTest {
    @Example
    void theVectorKernelsAreInUse() {
        assertThat(VectorSupport.enabled()).as(VectorSupport.reason()).isTrue();
        assertThat(RowKernels.best()).hasSameClassAs(RowKernels.vector()).doesNotHaveSameClassAs(RowKernels.scalar());
    }

    @Property(seed = "1", tries = 600, shrinking = ShrinkingMode.OFF)
    void everyWayOfReadingGivesTheBitsWritten(
            @ForAll Codec codec,
            @ForAll ValueType type,
            @ForAll TestCube.Content content,
            @ForAll @IntRange(min = 1, max = 33) int rows,
            @ForAll @IntRange(min = 1, max = 33) int columns,
            @ForAll @IntRange(min = 1, max = 150) int channels,
            @ForAll long seed) {
        check(TestCube.of(Scan.of(rows, columns, channels, type), content, seed), codec, seed);
    }

    @Property(seed = "2", shrinking = ShrinkingMode.OFF)
    void fullTilesOfManyBands(@ForAll Codec codec, @ForAll TestCube.Content content) {
        check(TestCube.of(Scan.of(16, 32, 1100, ValueType.UINT32), content, 7), codec, 7);
    }

    @Example
    void poissonCountsTakeLittleMoreThanTheirEntropy() {
        var cube = TestCube.of(Scan.of(32, 32, 200, ValueType.UINT16), TestCube.Content.POISSON, 3);
        double bits = 0;
        for (int c = 1; c < 200; c++) {
            double mean = 0.1 * c;
            double p = Math.exp(-mean);
            for (int k = 0; k < 100; p *= mean / ++k) {
                bits -= 1024 * p * Math.log(p) / Math.log(2);
            }
        }
        assertThat(cube.write(Codec.COMPACT, RowKernels.best()).length * 8 / bits)
                .isBetween(1.0, 1.10);
    }

    @Property(seed = "3")
    void noiseGrowsByLittle(@ForAll ValueType type) {
        var cube = TestCube.of(Scan.of(32, 32, 100, type), TestCube.Content.RANDOM_BITS, 4);
        double raw = cube.words().length * type.bytes();
        assertThat(cube.write(Codec.COMPACT, RowKernels.best()).length / raw).isLessThan(1.1);
    }

    private static void check(TestCube cube, Codec codec, long seed) {
        byte[] bytes = cube.write(codec, RowKernels.vector());
        assertThat(Arrays.mismatch(bytes, cube.write(codec, RowKernels.scalar())))
                .as("first byte in which the scalar twin differs")
                .isEqualTo(-1);
        CsidReader file = TestCube.open(bytes);
        assertThat(file.scan()).isEqualTo(cube.scan());
        for (RowKernels kernels : new RowKernels[] {RowKernels.vector(), RowKernels.scalar()}) {
            var reader = new TileReader(file, kernels);
            var random = new Random(seed);
            int channels = cube.scan().channels();
            for (int tile = 0; tile < file.grid().tiles(); tile++) {
                reader.select(tile, 0);
                for (int i = 0; i < 4; i++) {
                    int from = random.nextInt(channels);
                    int to = from + 1 + random.nextInt(channels - from);
                    checkRows(cube, reader, from, to);
                    checkRows(cube, reader, to, Math.min(channels, to + 9));
                    checkSpectrum(cube, reader, random.nextInt(reader.bounds().pixels()));
                }
                checkRows(cube, reader, 0, channels);
                int first = random.nextInt(reader.bounds().pixels());
                checkSpectra(
                        cube,
                        reader,
                        first,
                        first + 1 + random.nextInt(reader.bounds().pixels() - first));
                checkSpectra(cube, reader, 0, reader.bounds().pixels());
                checkSpectrum(cube, reader, 0);
                checkSpectrum(cube, reader, reader.bounds().pixels() - 1);
            }
        }
    }

    private static void checkRows(TestCube cube, TileCursor reader, int from, int to) {
        Rectangle bounds = reader.bounds();
        long[] expected = new long[(to - from) * TileGrid.LANES];
        float[] expectedFloats = new float[expected.length];
        for (int i = 0; i < expected.length; i++) {
            int pixel = i % TileGrid.LANES;
            expected[i] = pixel < bounds.pixels() ? cube.word(bounds, pixel, from + i / TileGrid.LANES) : 0;
            expectedFloats[i] = 2 * (float) cube.scan().valueType().toDouble(expected[i]);
        }

        float[] floats = new float[expected.length];

        Arrays.fill(floats, 77);

        reader.readFloats(from, to, floats);
        reader.addFloats(from, to, floats);

        assertThat(Arrays.mismatch(floats, expectedFloats))
                .as("first wrong float")
                .isEqualTo(-1);
    }

    private static void checkSpectra(TestCube cube, TileCursor reader, int first, int last) {
        ValueType type = cube.scan().valueType();
        int channels = cube.scan().channels();
        ByteBuffer expected =
                ByteBuffer.allocate((last - first) * channels * type.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < (last - first) * channels; i++) {
            type.put(expected, i * type.bytes(), cube.word(reader.bounds(), first + i / channels, i % channels));
        }
        byte[] spectra = new byte[expected.capacity()];
        Arrays.fill(spectra, (byte) 77);
        reader.readSpectra(first, last, spectra);
        assertThat(Arrays.mismatch(spectra, expected.array()))
                .as("first wrong byte")
                .isEqualTo(-1);
    }

    private static void checkSpectrum(TestCube cube, TileCursor reader, int pixel) {
        long[] spectrum = new long[cube.scan().channels()];
        long[] expected = new long[spectrum.length];
        Arrays.setAll(expected, c -> cube.word(reader.bounds(), pixel, c));
        reader.readSpectrum(pixel, spectrum);
        assertThat(spectrum).isEqualTo(expected);
    }
}
