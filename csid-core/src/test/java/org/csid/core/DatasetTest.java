package org.csid.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.BiPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.csid.core.internal.access.Datasets;
import org.csid.core.internal.scan.CubeStream;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;
import org.csid.format.Codec;
import org.csid.format.DamagedFileException;
import org.csid.format.Detector;
import org.csid.format.PixelSize;
import org.csid.format.Plane;
import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.csid.format.internal.tile.RawTile;
import org.csid.format.internal.tile.TileGrid;
import org.csid.format.internal.v1.CsidWriter;
import org.csid.format.internal.v1.TileEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every query against plain loops over the cube that was written. */
class DatasetTest {
    private static final int ROWS = 37;
    private static final int COLUMNS = 50;
    private static final int CHANNELS = 21;

    @TempDir
    Path folder;

    private final long[][][][] cube = new long[2][ROWS][COLUMNS][CHANNELS];
    private List<Integer> detectors = List.of(0, 1);

    private static boolean measured(int x, int y) {
        return y != 20 && !(y >= 32 && x >= 30);
    }

    private Path write(Codec codec, ValueType type, long lowest, int range) throws IOException {
        var random = new Random(5);
        Scan scan = Scan.of(ROWS, COLUMNS, CHANNELS, type)
                .withDetectors(List.of(
                        new Detector("left", Axis.linear(-0.1, 0.1, "keV")),
                        new Detector(
                                "right", Axis.listed(Axis.linear(9, -0.2, "").toDoubles(CHANNELS), "eV"))))
                .withPlanes(List.of(new Plane("monitor", "counts")))
                .withPixelSize(new PixelSize(0.5, 0.25, "mm"))
                .withMetadata(Map.of("Title", "Café"));
        Path path = folder.resolve("scan.csid");
        try (var channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            var writer = new CsidWriter(channel, scan, codec);
            var encoder = new TileEncoder(scan, codec);
            var raw = new RawTile(scan);
            for (int tile = 0; tile < TileGrid.of(scan).tiles(); tile++) {
                raw.reset(tile);
                Rectangle bounds = raw.bounds();
                for (int p = 0; p < bounds.pixels(); p++) {
                    int x = bounds.x() + p % bounds.width();
                    int y = bounds.y() + p / bounds.width();
                    raw.setMeasured(p, measured(x, y));
                    raw.plane(0)[p] = x + y / 64.0;
                    for (int i = 0; i < 2 * CHANNELS; i++) {
                        long value = lowest + random.nextInt(range);
                        type.put(raw.spectra(i % 2), (p * CHANNELS + i / 2) * type.bytes(), type.wordOf(value));
                        cube[i % 2][y][x][i / 2] = measured(x, y) ? value : 0;
                    }
                }
                writer.write(encoder.encode(raw));
            }
            writer.finish();
        }
        try (Dataset dataset = Dataset.open(path)) {
            assertThat(dataset.scan()).isEqualTo(scan);
        }
        return path;
    }

    private long value(int x, int y, int c) {
        return detectors.stream().mapToLong(d -> cube[d][y][x][c]).sum();
    }

    private static void assertHolds(Values values, IntToLongFunction expected) {
        long[] words = IntStream.range(0, values.size()).mapToLong(values::word).toArray();
        assertThat(words)
                .isNotEmpty()
                .isEqualTo(IntStream.range(0, words.length)
                        .mapToLong(expected)
                        .map(values.type()::wordOf)
                        .toArray());
    }

    private void checkRegion(Dataset dataset, Region region, BiPredicate<Integer, Integer> inside) {
        int[] pixels = IntStream.range(0, ROWS * COLUMNS)
                .filter(i -> inside.test(i % COLUMNS, i / COLUMNS) && measured(i % COLUMNS, i / COLUMNS))
                .toArray();
        assertThat(dataset.measuredPixels(region)).isEqualTo(pixels.length);
        assertHolds(
                dataset.sum(region),
                c -> IntStream.of(pixels)
                        .mapToLong(i -> value(i % COLUMNS, i / COLUMNS, c))
                        .sum());
        assertHolds(
                dataset.max(region),
                c -> IntStream.of(pixels)
                        .mapToLong(i -> value(i % COLUMNS, i / COLUMNS, c))
                        .max()
                        .orElse(0));
    }

    @ParameterizedTest
    @CsvSource({
        "COMPACT, UINT16, 0, 9",
        "NIBBLE, UINT16, 0, 400",
        "COMPACT, UINT32, 4294967000, 296",
        "COMPACT, INT16, -90, 80",
        "NIBBLE, INT8, -90, 80",
        "COMPACT, FLOAT32, 0, 50",
        "COMPACT, FLOAT64, -3, 50",
        "COMPACT, INT64, 1125899906842625, 1000",
    })
    void queriesAreExact(Codec codec, ValueType type, long lowest, int range) throws IOException {
        try (Dataset both = Dataset.open(write(codec, type, lowest, range))) {
            both.verify();
            assertThat(both.missingPixels()).isEqualTo(COLUMNS + 5 * 20);
            assertThat(both.plane("monitor").get(32 * COLUMNS + 49)).isEqualTo(49.5);
            checkQueries(both);
            detectors = List.of(1);
            assertThat(both.detector(1).valueType()).isEqualTo(type);
            checkQueries(both.detector(1));
        }
    }

    private void checkQueries(Dataset dataset) {
        assertHolds(dataset.spectrum(49, 17), c -> value(49, 17, c));
        assertHolds(
                dataset.image(new ChannelRange(3, 5)),
                i -> value(i % COLUMNS, i / COLUMNS, 3) + value(i % COLUMNS, i / COLUMNS, 4));
        assertHolds(
                dataset.totalCounts(),
                i -> IntStream.range(0, CHANNELS)
                        .mapToLong(c -> value(i % COLUMNS, i / COLUMNS, c))
                        .sum());
        assertHolds(
                dataset.block(7, 12, 30, 23), i -> value(7 + i / CHANNELS % 30, 12 + i / CHANNELS / 30, i % CHANNELS));

        var random = new Random(1);
        var pixels = new ArrayList<Pixel>();
        while (pixels.size() < 150) {
            pixels.add(new Pixel(random.nextInt(COLUMNS), random.nextInt(ROWS)));
        }
        assertHolds(
                dataset.spectra(pixels),
                i -> value(
                        pixels.get(i / CHANNELS).x(), pixels.get(i / CHANNELS).y(), i % CHANNELS));
        checkRegion(dataset, Region.pixels(pixels), (x, y) -> pixels.contains(new Pixel(x, y)));
        checkRegion(dataset, Region.pixels(List.of()), (x, y) -> false);
        checkRegion(dataset, Region.all(), (x, y) -> true);
        checkRegion(dataset, Region.rectangle(15, 3, 35, 33), (x, y) -> x >= 15 && y >= 3 && y < 36);
        checkRegion(
                dataset,
                Region.polygon(new double[] {2, 60.2, 2}, new double[] {-4, -4, 54.2}),
                (x, y) -> x >= 2 && x + y + 1 < 56.2);
        double[] mask =
                IntStream.range(0, ROWS * COLUMNS).mapToDouble(i -> i % 3).toArray();
        checkRegion(dataset, Region.mask(Values.of(mask, ROWS, COLUMNS)), (x, y) -> (y * COLUMNS + x) % 3 != 0);
    }

    @Test
    void aCubeStreamsTheSameThroughAnyBuffer() throws IOException {
        try (Dataset dataset =
                Dataset.open(write(Codec.COMPACT, ValueType.UINT8, 0, 100)).detector(0)) {
            for (int bufferBytes : new int[] {1, 20 * CHANNELS, 150 * CHANNELS, 1 << 20}) {
                var out = new ByteArrayOutputStream();
                CubeStream.write(
                        Datasets.view(dataset),
                        new Rectangle(3, 5, 45, 30),
                        bufferBytes,
                        (x, y, spectra) -> out.write(spectra.array(), spectra.arrayOffset(), spectra.remaining()));
                byte[] expected = new byte[45 * 30 * CHANNELS];
                for (int i = 0; i < expected.length; i++) {
                    expected[i] = (byte) cube[0][5 + i / CHANNELS / 45][3 + i / CHANNELS % 45][i % CHANNELS];
                }
                assertThat(out.toByteArray()).isEqualTo(expected);
            }
        }
    }

    @Test
    void windowsFollowTheAxisAndWrongRequestsAreRefused() throws IOException {
        try (Dataset dataset = Dataset.open(write(Codec.COMPACT, ValueType.UINT8, 0, 3))) {
            assertThat(dataset.channelsBetween(0.2, 0.6)).isEqualTo(new ChannelRange(3, 8));
            assertThat(dataset.detector(1).channelsBetween(8.1, 8.7)).isEqualTo(new ChannelRange(2, 5));
            for (Runnable wrong : List.<Runnable>of(
                    () -> dataset.channelsBetween(30, 40),
                    () -> dataset.spectrum(COLUMNS, 0),
                    () -> dataset.detector(2),
                    () -> dataset.plane("live_time"),
                    () -> dataset.image(ChannelRange.parse("0:22")),
                    () -> dataset.sum(Region.rectangle(1, 1, Integer.MAX_VALUE, 1)),
                    () -> dataset.sum(Region.mask(Values.of(new double[ROWS * COLUMNS], COLUMNS, ROWS))))) {
                assertThatThrownBy(wrong::run).isInstanceOf(BadRequestException.class);
            }
        }
    }

    @Test
    void cancellingStopsAQuery() throws IOException {
        var cancelsAtOnce = new Progress() {
            @Override
            public void report(double fraction) {}

            @Override
            public boolean isCancelled() {
                return true;
            }
        };
        try (Dataset dataset = Dataset.open(write(Codec.COMPACT, ValueType.UINT8, 0, 3))) {
            assertThatThrownBy(() -> dataset.with(cancelsAtOnce).image(new ChannelRange(0, 2)))
                    .isInstanceOf(CancellationException.class);
            assertHolds(dataset.spectrum(1, 1), c -> value(1, 1, c));
        }
    }

    @Test
    void damageIsNamedAndSparesOtherTiles() throws IOException {
        Path path = write(Codec.COMPACT, ValueType.UINT8, 0, 100);
        byte[] bytes = Files.readAllBytes(path);
        bytes[2000] ^= 1;
        try (Dataset dataset = Dataset.open(Files.write(path, bytes))) {
            assertThatThrownBy(dataset::verify)
                    .isInstanceOf(DamagedFileException.class)
                    .hasMessageEndingWith("tile 0 (x 0:16, y 0:16).");
            assertThatThrownBy(() -> dataset.spectrum(0, 0)).isInstanceOf(DamagedFileException.class);
            assertHolds(dataset.spectrum(16, 0), c -> value(16, 0, c));
        }
    }
}
