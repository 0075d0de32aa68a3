package org.csid.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.csid.format.Axis;
import org.csid.format.Detector;
import org.csid.format.Plane;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Images, blocks and means in every format, against the formula of a simulated scan with one missing pixel. */
class ArrayRoutesTest {
    private static final int ROWS = 37;
    private static final int COLUMNS = 50;
    private static final int CHANNELS = 200;
    private static final String SCAN = "/datasets/scan";
    private static TestClient client;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        Map<String, Axis> axes = Map.of(
                "scan",
                Axis.linear(0, 0.05, "keV"),
                "ev",
                Axis.linear(0, 50, "eV"),
                "angle",
                Axis.linear(0, 0.05, "degree"));
        for (var axis : axes.entrySet()) {
            Scan scan = Scan.of(ROWS, COLUMNS, CHANNELS, ValueType.UINT16)
                    .withDetectors(List.of(new Detector("a", axis.getValue())))
                    .withPlanes(List.of(new Plane("monitor", "")));
            TestScans.write(
                    folder.resolve(axis.getKey() + ".csid"),
                    scan,
                    (detector, x, y, channel) -> isMissing(x, y) ? -1 : count(x, y, channel));
        }
        client = new TestClient(folder);
    }

    @AfterAll
    static void stop() {
        client.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "npy", "raw", "csv"})
    void aBlockCrossesTiles(String format) {
        assertArray(
                SCAN + "/block?x=14&y=15&width=20&height=4&channels=3:8",
                format,
                i -> count(14 + i / 5 % 20, 15 + i / 100, 3 + i % 5),
                4,
                20,
                5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "npy", "raw", "csv", "tiff"})
    void binsStartAtTheCropAndLoseNoCountAtItsEdges(String format) {
        assertArray(
                SCAN + "/image?channels=10:12&crop=13,14,23,9&bin=4",
                format,
                i -> {
                    int left = 13 + 4 * (i % 6);
                    int top = 14 + 4 * (i / 6);
                    return total(left, top, Math.min(4, 36 - left), Math.min(4, 23 - top), 10, 12);
                },
                3,
                6);
    }

    @Test
    void totalsPlanesAndTheMaskAreFramedToo() {
        assertArray(
                SCAN + "/image?crop=15,17,35,20",
                "npy",
                i -> total(15 + i % 35, 17 + i / 35, 1, 1, 0, CHANNELS),
                20,
                35);
        assertArray(SCAN + "/planes/monitor?crop=40,31,4,2&bin=2", "npy", i -> 4 * (40.5 + 2 * i + 31.5 / 4), 1, 2);
        assertArray(SCAN + "/measured?crop=16,16,5,2&bin=2", "npy", i -> new int[] {3, 4, 2}[i], 1, 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"scan", "ev"})
    void aLineIsAPeakWidthToEachSide(String id) {
        // Iron's K alpha is at 6.40 keV, where the width is 0.16 keV: the channels from 6.25 to 6.55 keV.
        assertArray(
                "/datasets/" + id + "/image?line=Fe_Ka",
                "npy",
                i -> total(i % COLUMNS, i / COLUMNS, 1, 1, 125, 132),
                ROWS,
                COLUMNS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "npy", "raw", "csv"})
    void aMeanLeavesOutTheMissingPixel(String format) {
        assertArray(
                SCAN + "/mean?x=15&y=15&width=4&height=3", format, c -> total(15, 15, 4, 3, c, c + 1) / 11, CHANNELS);
    }

    @Test
    void theMeanOfNothingIsNullInJson() {
        JsonNode mean = client.post(SCAN + "/mean", "{'rectangle':[17,16,1,1]}").json();
        assertThat(mean.get("values")).hasSize(CHANNELS).allMatch(JsonNode::isNull);
        assertThat(mean.get("pixels").asInt()).isZero();
        assertThat(client.post(SCAN + "/exposure", "{'rectangle':[16,16,2,2]}").json())
                .isEqualTo(TestClient.quoted("{'pixels':3}"));
    }

    @Test
    void aPngFollowsItsScaleAndHidesTheMissingPixel() throws IOException {
        String path = SCAN + "/planes/monitor?format=png&colormap=gray&min=1&max=49";
        TestClient.Answer linear = client.get(path);
        assertThat(List.of(linear.header("csid-min"), linear.header("csid-max")))
                .containsExactly("1.0", "49.0");
        BufferedImage picture = pictureOf(linear);
        assertThat(picture.getRGB(0, 0)).isEqualTo(0xFF000000);
        assertThat(picture.getRGB(49, 36)).isEqualTo(0xFFFFFFFF);
        assertThat(picture.getRGB(17, 16) >>> 24).isZero();
        assertThat(picture.getRGB(25, 0) & 0xFF).isCloseTo(128, within(1));
        assertThat(pictureOf(client.get(path + "&scale=log")).getRGB(7, 0) & 0xFF)
                .isCloseTo(128, within(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        scan/image?crop=40,0,11,1                        | outside the scan
        scan/image?crop=1,2,3                            | four whole numbers
        scan/image?bin=0                                 | at least 1
        scan/image?line=Fe_Ma                            | Those of Fe are
        scan/image?line=Pb_La                            | No channel
        scan/image?line=Fe_Ka&energy=1:2                 | only one
        angle/image?line=Fe_Ka                           | degree
        scan/image?min=1                                 | format=png
        scan/image?format=png&scale=log&min=0            | above 0
        scan/sum?format=png                              | no format png
        scan/block?x=0&y=0&width=2147483647&height=2     | outside the scan
        scan/block?x=0&y=0&width=1&height=1&channels=0:201 | reaches past
        """)
    void wrongRequestsAreRefused(String path, String naming) {
        client.get("/datasets/" + path).isProblem(400, naming);
    }

    private static void assertArray(String path, String format, IntToDoubleFunction expected, int... shape) {
        TestClient.Answer answer = client.get(path + "&format=" + format);
        assertThat(answer.status()).as(answer::text).isEqualTo(200);
        int size = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
        assertThat(decode(answer, format, shape))
                .isEqualTo(IntStream.range(0, size).mapToDouble(expected).toArray());
    }

    private static double[] decode(TestClient.Answer answer, String format, int[] shape) {
        switch (format) {
            case "npy" -> {
                assertThat(answer.array().shape()).isEqualTo(shape);
                return answer.array().toDoubles();
            }
            case "json" -> {
                assertThat(answer.json().get("shape")).isEqualTo(TestClient.quoted(Arrays.toString(shape)));
                return flatten(answer.json().get("values"), shape, 0).toArray();
            }
            case "csv" -> {
                return Arrays.stream(answer.text().strip().split("[,\n]", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
            }
            case "tiff" -> {
                return pictureOf(answer).getRaster().getSamples(0, 0, shape[1], shape[0], 0, (double[]) null);
            }
            default -> {
                assertThat(answer.header("csid-shape").split(",", -1))
                        .extracting(Integer::valueOf)
                        .containsExactly(Arrays.stream(shape).boxed().toArray(Integer[]::new));
                return decodeRaw(
                        ByteBuffer.wrap(answer.response().body()).order(ByteOrder.LITTLE_ENDIAN),
                        answer.header("csid-dtype"));
            }
        }
    }

    private static double[] decodeRaw(ByteBuffer bytes, String type) {
        var values = java.util.stream.DoubleStream.builder();
        while (bytes.hasRemaining()) {
            values.add(
                    switch (type) {
                        case "uint16" -> Short.toUnsignedInt(bytes.getShort());
                        case "int64" -> (double) bytes.getLong();
                        case "float64" -> bytes.getDouble();
                        default -> throw new AssertionError(type);
                    });
        }
        return values.build().toArray();
    }

    private static java.util.stream.DoubleStream flatten(JsonNode nested, int[] shape, int axis) {
        if (axis == shape.length) {
            return java.util.stream.DoubleStream.of(nested.doubleValue());
        }
        assertThat(nested).hasSize(shape[axis]);
        return nested.valueStream().flatMapToDouble(part -> flatten(part, shape, axis + 1));
    }

    private static BufferedImage pictureOf(TestClient.Answer answer) {
        try {
            return ImageIO.read(new ByteArrayInputStream(answer.response().body()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double total(int left, int top, int width, int height, int from, int to) {
        return (double) IntStream.range(0, width * height)
                .mapToLong(i -> IntStream.range(from, to)
                        .mapToLong(c -> count(left + i % width, top + i / width, c))
                        .sum())
                .sum();
    }

    private static boolean isMissing(int x, int y) {
        return x == 17 && y == 16;
    }

    private static int count(int x, int y, int channel) {
        return isMissing(x, y) ? 0 : (x * 31 + y * 1700 + channel * (7 + x)) % 50_021;
    }
}
