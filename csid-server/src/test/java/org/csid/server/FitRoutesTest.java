package org.csid.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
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
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits a simulated scan of iron on a flat continuum, in which the second detector counts twice as much. */
@Timeout(60)
class FitRoutesTest {
    private static final int ROWS = 5;
    private static final int COLUMNS = 20;
    private static final double GAIN = 0.01;
    private static final double SIGMA = 0.068;
    private static final String FITS = "/datasets/iron/fits";

    private static TestClient client;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        Axis axis = Axis.linear(0, GAIN, "keV");
        Scan scan = Scan.of(ROWS, COLUMNS, 1024, ValueType.UINT16)
                .withDetectors(List.of(new Detector("a", axis), new Detector("b", axis)))
                .withPlanes(List.of(new Plane("dead_time_factor", "")))
                .withPixelSize(new PixelSize(0.5, 0.25, "mm"));
        client = new TestClient(TestScans.write(folder.resolve("iron.csid"), scan, (detector, x, y, channel) -> {
            double lines = 0.88 * peak(channel, 6.400) + 0.12 * peak(channel, 7.058);
            return Math.round((detector + 1) * (5 + area(x, y) * lines));
        }));
    }

    @AfterAll
    static void stop() {
        client.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``          | {'elements':['Fe']}                  | 3
            ?detector=1 | {'elements':'Fe','continuum':'snip'} | 2
            ?detector=0 | {'pymcaConfig':'[peaks]\\nFe = K\\n'} | 1
            """)
    void aJobGivesTheSimulatedAreas(String query, String body, int scale) throws InterruptedException {
        TestClient.Answer started = client.post(FITS + query, body);
        assertThat(started.response().statusCode()).as(started.text()).isEqualTo(202);
        String job = "/jobs/" + started.json().get("id").asText();
        assertThat(started.response().headers().firstValue("location")).hasValue("/api/v1" + job);

        JsonNode status = awaitEnd(job);
        assertThat(status.get("state").asText()).as(status.toString()).isEqualTo("done");
        assertThat(status.get("progress").asDouble()).isEqualTo(1);
        assertThat(status.get("maps")).extracting(JsonNode::asText).contains("Fe_K");
        assertThat(client.get("/jobs").json()).contains(status);

        Values areas = client.get(job + "/maps/Fe_K?format=npy").array();
        Values errors = client.get(job + "/uncertainties/Fe_K?format=npy").array();
        assertThat(areas.shape()).containsExactly(ROWS, COLUMNS);
        double total = 0;
        for (int i = 0; i < areas.size(); i++) {
            double truth = scale * area(i % COLUMNS, i / COLUMNS);
            assertThat(areas.get(i)).isCloseTo(truth, withinPercentage(5));
            assertThat(errors.get(i)).isCloseTo(Math.sqrt(truth), withinPercentage(40));
            total += truth;
        }
        assertThat(client.get(job + "/result").json().at("/areas/Fe_K").asDouble())
                .isCloseTo(total, withinPercentage(5));

        client.get(job + "/maps/Cu_K").isProblem(404, "Fe_K");
        assertThat(client.delete(job).json()).isEqualTo(status);
    }

    @Test
    void aJobSaysWhatItsMapsAreAndWhereDeadTimeIsNotCorrected() throws InterruptedException {
        String job = "/jobs/"
                + client.post(FITS + "?deadTime=true", "{'elements':'Fe'}")
                        .json()
                        .get("id")
                        .asText();
        JsonNode status = awaitEnd(job);
        assertThat(status.at("/mapDetails/0"))
                .isEqualTo(TestClient.quoted("{'name':'Fe_K','group':'areas','unit':'counts','uncertainty':true}"));
        assertThat(status.get("pixelSize")).isEqualTo(TestClient.quoted("{'width':0.5,'height':0.25,'unit':'mm'}"));
        // The factor of the first pixel is 0.
        assertThat(status.get("warnings"))
                .anyMatch(warning -> warning.asText().startsWith("In 1 of the scan's pixels"));
        assertThat(client.get(job + "/maps/Fe_K?format=tiff&bin=2").text()).contains("pixel_width=1.0", "unit=counts");
    }

    @Test
    void aCancelledJobHasNoMaps() throws InterruptedException {
        // A job may end before its cancellation arrives; one queued behind others does not, for long.
        JsonNode status;
        do {
            client.post(FITS, "{'elements':'Fe'}");
            String id = client.post(FITS, "{'elements':'Fe'}").json().get("id").asText();
            status = client.delete("/jobs/" + id).json();
        } while (status.get("state").asText().equals("done"));

        String job = "/jobs/" + status.get("id").asText();
        assertThat(awaitEnd(job).get("state").asText()).isEqualTo("cancelled");
        client.get(job + "/maps/Fe_K").isProblem(409, "cancelled");
    }

    @Test
    void aRequestThatIsWrongOnItsFaceMakesNoJob() {
        int before = client.get("/jobs").json().size();
        client.post(FITS, "{'pymcaConfig':'[peaks]\\nXx = K\\n'}").isProblem(400, "Xx");
        client.post(FITS, "{'elements':['Xx']}").isProblem(400, "Xx");
        client.post(FITS, "{'elements':'Fe','continuum':'flat'}").isProblem(400, "flat");
        client.post(FITS, "{'config':[]}").isProblem(400, "config");
        client.post(FITS, "{'elements':'Fe','config':{}}").isProblem(400, "only one");
        client.post(FITS, "{'elements':'Fe','calibration':[1]}").isProblem(400, "two numbers");
        client.get("/jobs/none").isProblem(404, "none");
        assertThat(client.get("/jobs").json()).hasSize(before);
    }

    @Test
    void aRegionIsFittedAtOnceWithTheElementsFound() {
        JsonNode found = client.get("/datasets/iron/elements").json();
        assertThat(found.at("/groups/0/name").asText()).isEqualTo("Fe_K");
        String body = "{'config':" + found.get("config") + ",'region':{'rectangle':[3,1,2,1]}}";
        JsonNode fit = client.post("/datasets/iron/region-fit", body).json();
        assertThat(fit.at("/areas/Fe_K").asDouble()).isCloseTo(3 * (area(3, 1) + area(4, 1)), withinPercentage(3));
        assertThat(fit.get("pixels").asInt()).isEqualTo(2);
        assertThat(fit.at("/curves/groups/Fe_K")).isNotEmpty().hasSameSizeAs(fit.at("/curves/energies"));
        assertThat(client.get("/lines").json().at("/15/lines/0/energy").asDouble())
                .isCloseTo(6.4, withinPercentage(0.1));
    }

    @Test
    void thePythonExampleRuns() throws Exception {
        String python = System.getenv().getOrDefault("CSID_PYTHON", "python3");
        if (!"true".equals(System.getenv("CI"))) {
            assumeTrue(hasRequests(python), "needs Python with requests and numpy");
        }
        Path script = Path.of(System.getProperty("csid.root"), "examples", "client.py");
        var command = new ProcessBuilder(
                python, script.toString(), client.server.uri().toString(), "iron", "Fe");
        command.environment().put("no_proxy", "127.0.0.1");
        Process run = command.redirectErrorStream(true).start();
        String printed = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(run.waitFor()).as(printed).isZero();
        double[] numbers = printed.lines()
                .mapToDouble(line -> Double.parseDouble(line.split(": ", 2)[1]))
                .toArray();
        assertThat(numbers).hasSize(3);
        assertThat(numbers[0]).isCloseTo(3 * (area(1, 0) + 5 * 1024), withinPercentage(0.1));
        assertThat(numbers[1]).isCloseTo(9 * (area(1, 0) + 5 * 1024), withinPercentage(0.1));
        assertThat(numbers[2]).isCloseTo(1.5 * (area(0, 0) + area(COLUMNS - 1, ROWS - 1)), withinPercentage(3));
    }

    private static boolean hasRequests(String python) throws InterruptedException {
        try {
            return new ProcessBuilder(python, "-c", "import numpy, requests")
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException noPython) {
            return false;
        }
    }

    private static JsonNode awaitEnd(String job) throws InterruptedException {
        JsonNode status = client.get(job).json();
        while (List.of("queued", "running").contains(status.get("state").asText())) {
            Thread.sleep(10);
            status = client.get(job).json();
        }
        return status;
    }

    private static double area(int x, int y) {
        return 10_000 + 500 * x + 2000 * y;
    }

    private static double peak(int channel, double energy) {
        double z = (channel * GAIN - energy) / SIGMA;
        return GAIN / (SIGMA * Math.sqrt(2 * Math.PI)) * Math.exp(-z * z / 2);
    }
}
