package org.csid.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.csid.core.internal.array.Npy;
import org.csid.format.Axis;
import org.csid.format.Detector;
import org.csid.format.PixelSize;
import org.csid.format.Plane;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryRoutesTest {
    private static final int ROWS = 19;
    private static final int COLUMNS = 35;
    private static final int CHANNELS = 40;
    private static final String SCAN = "/datasets/scan";

    private static TestClient client;
    private static Path file;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        Scan scan = Scan.of(ROWS, COLUMNS, CHANNELS, ValueType.UINT16)
                .withDetectors(List.of(
                        new Detector("left", Axis.linear(1, 0.5, "keV")),
                        new Detector("right", Axis.linear(1, 0.5, "keV"))))
                .withPlanes(List.of(new Plane("monitor", "counts")))
                .withPixelSize(new PixelSize(0.5, 0.25, "mm"))
                .withMetadata(Map.of("title", "Still life"));
        file = TestScans.write(folder.resolve("scan.csid"), scan, QueryRoutesTest::count);
        client = new TestClient(folder);
    }

    @AfterAll
    static void stop() {
        client.close();
    }

    @Test
    void infoHasEverythingThatTheFileSays() throws IOException {
        String axis = "'calibration':{'zero':1.0,'gain':0.5},'axis':{'unit':'keV','coefficients':[1.0,0.5]}";
        assertThat(client.get(SCAN).json())
                .isEqualTo(TestClient.quoted("{'rows':19,'columns':35,'channels':40,'detectors':2,"
                        + "'valueType':'uint16','missingPixels':0,'codec':'compact','formatVersion':1,"
                        + "'fileSize':" + Files.size(file) + ",'uncompressedSize':106400," + axis
                        + ",'detectorDetails':[{'name':'left'," + axis + "},{'name':'right'," + axis + "}],"
                        + "'planes':[{'name':'monitor','unit':'counts'}],"
                        + "'pixelSize':{'width':0.5,'height':0.25,'unit':'mm'},'metadata':{'title':'Still life'}}"));
    }

    @Test
    void aSpectrumComesInEveryFormat() {
        String path = SCAN + "/spectrum?x=34&y=17&detector=1";
        long[] expected = words(CHANNELS, c -> count(1, 34, 17, c));

        assertThat(client.get(path + "&format=npy").array()).isEqualTo(Values.wrap(ValueType.UINT16, expected));
        assertThat(client.get(path + "&format=csv").text().lines().mapToLong(Long::parseLong))
                .containsExactly(Arrays.stream(expected).boxed().toArray(Long[]::new));
        JsonNode json = client.get(path).json();
        assertThat(json.get("dtype").asText()).isEqualTo("uint16");
        assertThat(words(CHANNELS, c -> json.get("values").get(c).asLong())).isEqualTo(expected);
    }

    @Test
    void spectraKeepTheOrderAsked() {
        Values spectra = client.post(SCAN + "/spectra?format=npy", "{'pixels':[[30,18],[0,1],[30,18]]}")
                .array();
        assertThat(spectra.shape()).containsExactly(3, CHANNELS);
        assertWords(spectra, i -> i / CHANNELS == 1 ? both(0, 1, i % CHANNELS) : both(30, 18, i % CHANNELS));
    }

    @Test
    void rectanglesAndTheWholeScanHaveSumsAndMaxima() {
        assertRegion(route -> client.get(route), (x, y) -> true);
        assertRegion(
                route -> client.get(route + "&x=3&y=2&width=30&height=15"),
                (x, y) -> x >= 3 && x < 33 && y >= 2 && y < 17);
    }

    @Test
    void pixelListsAndPolygonsHaveSumsAndMaxima() {
        assertRegion(
                route -> client.post(route, "{'pixels':[[1,2],[33,18]]}"),
                (x, y) -> x == 1 && y == 2 || x == 33 && y == 18);
        assertRegion(
                route -> client.post(route, "{'polygon':[[0,0],[20.2,0],[0,10.1]]}"),
                (x, y) -> x + 0.5 + 2 * (y + 0.5) < 20.2);
    }

    @Test
    void masksComeAsJsonOrNpy() throws IOException {
        BiPredicate<Integer, Integer> inside = (x, y) -> (x + 2 * y) % 5 == 0;
        long[] mask = words(ROWS * COLUMNS, i -> inside.test(i % COLUMNS, i / COLUMNS) ? 1 : 0);
        List<String> rows = IntStream.range(0, ROWS)
                .mapToObj(y -> Arrays.toString(Arrays.copyOfRange(mask, y * COLUMNS, (y + 1) * COLUMNS)))
                .toList();
        var npy = new ByteArrayOutputStream();
        Npy.write(Values.wrap(ValueType.UINT8, mask, ROWS, COLUMNS), npy);

        assertRegion(route -> client.post(route, "{'mask':" + rows + "}"), inside);
        assertRegion(route -> client.post(route, "application/x-npy", npy.toByteArray()), inside);
    }

    @ParameterizedTest
    @CsvSource({"&channels=4:9, 4, 9", "&energy=2.9:5.1, 4, 9", "'', 0, 40"})
    void imagesSumAWindow(String query, int from, int to) {
        Values image = client.get(SCAN + "/image?format=npy" + query).array();
        assertThat(image.shape()).containsExactly(ROWS, COLUMNS);
        assertWords(
                image,
                i -> IntStream.range(from, to)
                        .mapToLong(c -> both(i % COLUMNS, i / COLUMNS, c))
                        .sum());
    }

    @Test
    void theAxisAndThePlanesAreArrays() {
        assertThat(client.get(SCAN + "/axis?format=npy").array().toDoubles())
                .hasSize(CHANNELS)
                .startsWith(1, 1.5, 2);
        assertThat(client.get(SCAN + "/planes/monitor?format=npy").array().get(2 * COLUMNS + 7))
                .isEqualTo(7.5);
    }

    @Test
    void manyClientsGetTheirOwnAnswers() {
        IntStream.range(0, 200)
                .parallel()
                .forEach(i -> assertWords(
                        client.get(SCAN + "/spectrum?format=npy&x=" + i % COLUMNS + "&y=" + i % ROWS)
                                .array(),
                        c -> both(i % COLUMNS, i % ROWS, c)));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            /spectrum?x=35&y=0, 400, 35
            /spectrum?x=-1&y=0, 400, -1
            /spectrum?x=a&y=0, 400, whole number
            /spectrum?x=1, 400, y is missing
            /spectrum?x=1&x=2&y=0, 400, more than once
            /spectrum?x=1&y=1&detecter=1, 400, detecter
            /spectrum?x=1&y=1&detector=2, 400, 2
            /spectrum?x=1&y=1&format=xls, 400, xls
            /sum?x=1&y=1, 400, width
            /sum?x=1&y=1&width=2147483647&height=2147483647, 400, 2147483647
            /image?channels=9:3, 400, 9:3
            /image?channels=0:41, 400, 41
            /image?energy=6, 400, two numbers
            /image?energy=1:2&channels=1:2, 400, only one of
            /planes/none, 404, none
            /nothing, 404, nothing
            /spectra, 405, POST
            """)
    void wrongQueriesAreRefused(String path, int status, String naming) {
        client.get(SCAN + path).isProblem(status, naming);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {                                | not valid JSON
            null                             | JSON object
            []                               | JSON object
            {"all": true} {}                 | JSON object
            {}                               | exactly one
            {'pixels':[],'mask':[]}          | exactly one
            {'pixel':[[1,2]]}                | no key pixel
            {'pixels':[[1,2],[1.5,2]]}       | pixels[1][0]
            {'pixels':[[1,null]]}            | pixels[0][1]
            {'pixels':[[1,4294967297]]}      | pixels[0][1]
            {'pixels':[[1,2],null]}          | pixels[1]
            {'pixels':[[1,2,3]]}             | pixels[0]
            {'pixels':[[99,2]]}              | 99
            {'polygon':[[0,0],[1,1e999]]}    | polygon[1]
            {'polygon':[[0,0],[1,1]]}        | polygon
            {'mask':[[1,0],[1]]}             | one length
            {'mask':[[1,0]]}                 | mask
            """)
    void wrongBodiesAreRefused(String body, String naming) {
        client.post(SCAN + "/sum", body).isProblem(400, naming);
    }

    @Test
    void bodiesOfTheWrongKindOrSizeAreRefused() {
        client.post(SCAN + "/sum", "[".repeat(50_000)).isProblem(400, "JSON object");
        client.post(SCAN + "/sum", "text/plain", new byte[2]).isProblem(415, "application/json");
        client.post(SCAN + "/sum", "application/x-npy", new byte[2]).isProblem(400, ".npy");
        client.post(SCAN + "/spectra", "{'pixels':[" + "[0,0],".repeat(420_000) + "[0,0]]}")
                .isProblem(400, "at most 419430");
    }

    private static long count(int detector, int x, int y, int channel) {
        return (x * 31L + y * 17L + channel * (7L + x) + detector * 101L) % 257;
    }

    private static long both(int x, int y, int channel) {
        return count(0, x, y, channel) + count(1, x, y, channel);
    }

    private static void assertRegion(Function<String, TestClient.Answer> ask, BiPredicate<Integer, Integer> inside) {
        assertWords(
                ask.apply(SCAN + "/sum?format=npy").array(),
                c -> countsIn(inside, c).sum());
        assertWords(
                ask.apply(SCAN + "/max?format=npy").array(),
                c -> countsIn(inside, c).max().orElseThrow());
    }

    private static LongStream countsIn(BiPredicate<Integer, Integer> inside, int channel) {
        return IntStream.range(0, ROWS * COLUMNS)
                .filter(i -> inside.test(i % COLUMNS, i / COLUMNS))
                .mapToLong(i -> both(i % COLUMNS, i / COLUMNS, channel));
    }

    private static void assertWords(Values values, IntToLongFunction expected) {
        assertThat(words(values.size(), values::word)).isNotEmpty().isEqualTo(words(values.size(), expected));
    }

    private static long[] words(int size, IntToLongFunction word) {
        return IntStream.range(0, size).mapToLong(word).toArray();
    }
}
