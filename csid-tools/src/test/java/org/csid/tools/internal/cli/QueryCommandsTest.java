package org.csid.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.csid.tools.internal.cli.Run.csid;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.csid.core.internal.array.Npy;
import org.csid.core.internal.base.AtomicFile;
import org.csid.format.Axis;
import org.csid.format.Codec;
import org.csid.format.Detector;
import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.csid.format.internal.tile.RawTile;
import org.csid.format.internal.tile.TileGrid;
import org.csid.format.internal.v1.CsidWriter;
import org.csid.format.internal.v1.TileEncoder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scan's counts are a formula, so that every answer is known without reading the file. */
class QueryCommandsTest {
    private static final int ROWS = 18;
    private static final int COLUMNS = 21;
    private static final int CHANNELS = 10;

    @TempDir
    private Path folder;

    private Path file;

    private static long count(int detector, int x, int y, int channel) {
        return 5000L * detector + 100 * y + x + 3 * channel;
    }

    private static long both(int x, int y, int channel) {
        return count(0, x, y, channel) + count(1, x, y, channel);
    }

    @BeforeEach
    void writeScan() throws IOException {
        file = folder.resolve("scan.csid");
        Axis axis = Axis.linear(1, 0.5, "keV");
        Scan scan = Scan.of(ROWS, COLUMNS, CHANNELS, ValueType.UINT16)
                .withDetectors(List.of(new Detector("left", axis), new Detector("right", axis)));
        try (var out = AtomicFile.create(file, false)) {
            var writer = new CsidWriter(out.channel(), scan, Codec.COMPACT);
            var tile = new RawTile(scan);
            for (int i = 0; i < TileGrid.of(scan).tiles(); i++) {
                tile.reset(i);
                fill(tile);
                writer.write(new TileEncoder(scan, Codec.COMPACT).encode(tile));
            }
            writer.finish();
            out.commit();
        }
    }

    private static void fill(RawTile tile) {
        Rectangle bounds = tile.bounds();
        for (int i = 0; i < bounds.pixels() * CHANNELS; i++) {
            int pixel = i / CHANNELS;
            tile.setMeasured(pixel, true);
            for (int detector = 0; detector < 2; detector++) {
                int x = bounds.x() + pixel % bounds.width();
                int y = bounds.y() + pixel / bounds.width();
                tile.spectra(detector).putShort(2 * i, (short) count(detector, x, y, i % CHANNELS));
            }
        }
    }

    @Test
    void infoDescribesTheScan() throws IOException {
        assertThat(csid("info", file).succeeded().out()).contains("18 rows x 21 columns", "right", "gain 0.5");
        JsonNode json = new ObjectMapper()
                .readTree(csid("info", file, "--json").succeeded().out());
        assertThat(json.at("/detectors").asInt()).isEqualTo(2);
        assertThat(json.at("/calibration/zero").asDouble()).isEqualTo(1);
    }

    @Test
    void exportKeepsADetectorsTypeAndSumsOtherwise() {
        int[] shape = {ROWS, COLUMNS, CHANNELS};
        Values one = written("export", "--detector", 1);
        assertThat(one.type()).isEqualTo(ValueType.UINT16);
        assertHolds(one, i -> count(1, i / CHANNELS % COLUMNS, i / CHANNELS / COLUMNS, i % CHANNELS), shape);
        assertHolds(written("export"), i -> both(i / CHANNELS % COLUMNS, i / CHANNELS / COLUMNS, i % CHANNELS), shape);
    }

    @Test
    void spectraOfPixels() {
        assertHolds(written("spectrum", "--pixel", "20,3"), c -> both(20, 3, c), CHANNELS);
        assertHolds(
                written("spectrum", "--pixel", "20,17", "--pixel", "0,1"),
                i -> i < CHANNELS ? both(20, 17, i) : both(0, 1, i - CHANNELS),
                2,
                CHANNELS);
        assertHolds(
                written("spectrum", "--pixel", "20,17", "--pixel", "0,1", "--sum"),
                c -> both(20, 17, c) + both(0, 1, c),
                CHANNELS);
        assertThat(csid("spectrum", file, "--pixel", "1,2", "--detector", 0)
                        .succeeded()
                        .out())
                .contains("energy (keV),counts\n1.0,201\n1.5,204\n");
    }

    @Test
    void spectraOfRegions() throws IOException {
        IntToLongFunction twoPixels = c -> both(15, 2, c) + both(16, 2, c);
        assertHolds(written("spectrum", "--rect", "15,2,2,1"), twoPixels, CHANNELS);
        assertHolds(written("spectrum", "--polygon", "14.9,1.9 16.9,1.9 16.9,2.9 14.9,2.9"), twoPixels, CHANNELS);

        double[] mask = new double[ROWS * COLUMNS];
        mask[2 * COLUMNS + 15] = 1;
        mask[2 * COLUMNS + 16] = 1;
        try (var out = Files.newOutputStream(folder.resolve("mask.npy"))) {
            Npy.write(Values.of(mask, ROWS, COLUMNS), out);
        }
        assertHolds(written("spectrum", "--mask", folder.resolve("mask.npy")), twoPixels, CHANNELS);
        assertHolds(written("spectrum", "--max"), c -> both(20, 17, c), CHANNELS);
    }

    @Test
    void imagesOfWindows() throws IOException {
        IntToLongFunction window = i -> both(i % COLUMNS, i / COLUMNS, 2) + both(i % COLUMNS, i / COLUMNS, 3);
        assertHolds(written("image", "--channels", "2:4"), window, ROWS, COLUMNS);
        assertHolds(written("image", "--energy", "1.8:2.7"), window, ROWS, COLUMNS);

        Path png = folder.resolve("total.png");
        csid("image", file, "-o", png, "--colormap", "gray").succeeded();
        var picture = ImageIO.read(png.toFile());
        assertThat(picture.getRGB(0, 0)).isEqualTo(0xFF000000);
        assertThat(picture.getRGB(COLUMNS - 1, ROWS - 1)).isEqualTo(0xFFFFFFFF);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "spectrum --pixel 21,0 | 21",
                "spectrum --pixel 1 | X,Y",
                "spectrum --pixel 1.5,2 | whole",
                "spectrum --pixel 1,1 --rect 0,0,1,1 | only one",
                "spectrum --polygon 0,0,1,1 | three",
                "spectrum --detector 2 | etector",
                "spectrum -o a.xyz | a.xyz",
                "image --channels 9:3 | 9",
                "image --energy 3:NaN | --energy",
                "image --range 0:1 | .png",
                "export | -o",
                "export -o a.png | .npy"
            })
    void wrongRequestsExitWithTwo(String command, String naming) {
        csid(Stream.concat(Stream.of(command.split(" ")), Stream.of(file)).toArray())
                .refused(2, naming);
    }

    @Test
    void anOutputIsReplacedOnlyWithForce() throws IOException {
        Path out = Files.writeString(folder.resolve("sum.csv"), "mine");
        csid("spectrum", file, "-o", out).refused(1, "--force");
        assertThat(out).hasContent("mine");
        csid("spectrum", file, "-o", out, "--force").succeeded();
        assertThat(Files.readAllLines(out)).contains("# pixels: " + ROWS * COLUMNS);
    }

    @Test
    void damageIsNamedAndLeavesNoOutput() throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 3] ^= 1;
        Path damaged = Files.write(folder.resolve("damaged.csid"), bytes);

        Run verify = csid("verify", damaged, file);
        assertThat(verify.status()).isEqualTo(1);
        assertThat(verify.err()).contains("damaged.csid is damaged");
        assertThat(verify.out()).contains("scan.csid is intact").doesNotContain("damaged.csid");

        csid("export", damaged, "-o", folder.resolve("cube.npy")).refused(1, "damaged.csid");
        assertThat(folder.toFile().list()).containsOnly("scan.csid", "damaged.csid");
        csid("info", folder.resolve("absent.csid")).refused(1, "absent.csid");
    }

    @Test
    void aLineIsCroppedAndBinned() {
        // Only channel 5, at 3.5 keV, lies within a peak width of potassium's K beta at 3.59 keV.
        assertHolds(
                written("image", "--line", "K_Kb", "--crop", "17,15,3,2", "--bin", "2"),
                i -> i == 0
                        ? both(17, 15, 5) + both(18, 15, 5) + both(17, 16, 5) + both(18, 16, 5)
                        : both(19, 15, 5) + both(19, 16, 5),
                1,
                2);
        csid("image", file, "--bin", "0").refused(2, "at least 1");
        csid("image", file, "--line", "Fe_Ka", "--channels", "1:2").refused(2, "only one");
    }

    @Test
    void theMeanOfARampIsItsMiddle() {
        assertThat(written("spectrum", "--rect", "14,15,5,3", "--mean").toDoubles())
                .isEqualTo(IntStream.range(0, CHANNELS)
                        .mapToDouble(channel -> both(16, 16, channel))
                        .toArray());
        csid("spectrum", file, "--mean", "--max").refused(2, "only one");
    }

    private Values written(String command, Object... options) {
        Path out = folder.resolve("out.npy");
        Stream<Object> args = Stream.concat(Stream.of(command, file, "-o", out, "--force"), Stream.of(options));
        assertThat(csid(args.toArray()).succeeded().err()).isEmpty();
        return Npy.read(out);
    }

    private static void assertHolds(Values values, IntToLongFunction expected, int... shape) {
        assertThat(values.shape()).isEqualTo(shape);
        assertThat(IntStream.range(0, values.size()).mapToLong(values::word).toArray())
                .isEqualTo(IntStream.range(0, values.size()).mapToLong(expected).toArray());
    }
}
