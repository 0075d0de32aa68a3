package org.csid.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.csid.core.Dataset;
import org.csid.format.Axis;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class AnalysisRoutesTest {
    private static final String STEPS =
            "'steps':[{'method':'normalize','algorithm':'conventional','element':'Fe','edge':'K'}]";

    @TempDir
    private Path folder;

    /** An edge at 7120 + x eV with a jump of 10000 * (y + 1), above a level of 5000. */
    @BeforeEach
    void write() throws IOException {
        Scan scan = Scan.of(3, 4, 500, ValueType.UINT32).withAxis(Axis.linear(6950, 1, "eV"));
        TestScans.write(
                folder.resolve("edge.csid"),
                scan,
                (detector, x, y, channel) ->
                        Math.round(5000 + 10000 * (y + 1) / (1 + Math.exp((170 + x - channel) / 1.5))));
    }

    @Test
    void aJobGivesMapsAndACubeThatOutlastARestart(@TempDir Path downloads) throws IOException, InterruptedException {
        String job;
        try (var client = new TestClient(folder)) {
            job = "/jobs/" + client.finishJob("/datasets/edge/analyses", "{" + STEPS + ",'cube':true}");
        }
        try (var client = new TestClient(folder)) {
            Values jumps = client.get(job + "/maps/edge_jump?format=npy").array();
            Values energies = client.get(job + "/maps/edge_energy?format=npy").array();
            for (int pixel = 0; pixel < 12; pixel++) {
                assertThat(jumps.get(pixel)).isCloseTo(10000 * (Math.floorDiv(pixel, 4) + 1), within(30.0));
                assertThat(energies.get(pixel)).isCloseTo(7120 + pixel % 4, within(0.1));
            }
            assertThat(client.get(job + "/result").json().get("failedPixels").asInt(-1))
                    .isZero();
            Path cube = Files.write(
                    downloads.resolve("cube.csid"),
                    client.get(job + "/cube").response().body());
            try (Dataset normalised = Dataset.open(cube)) {
                assertThat(normalised.spectrum(3, 2).get(300)).isCloseTo(1, within(0.005));
                assertThat(normalised.spectrum(3, 2).get(100)).isCloseTo(0, within(0.005));
            }
        }
    }

    @Test
    void aRegionIsTreatedAsItsMeanSpectrum() {
        try (var client = new TestClient(folder)) {
            JsonNode report = client.post(
                            "/datasets/edge/region-analysis", "{" + STEPS + ",'region':{'rectangle':[2,0,1,3]}}")
                    .json();
            assertThat(report.at("/curves/x/172").asDouble()).isEqualTo(7122);
            assertThat(report.at("/curves/series/0/values/172").asDouble()).isCloseTo(0.5, within(0.005));
        }
    }

    @Test
    void wrongStepsMakeNoJob() {
        try (var client = new TestClient(folder)) {
            String route = "/datasets/edge/analyses";
            client.post(route, "{}").isProblem(400, "list");
            client.post(route, "{'steps':[{'method':'smooth'}]}").isProblem(400, "deglitch");
            client.post(route, "{'steps':[{'method':'deglitch','windw':9}]}").isProblem(400, "no key windw");
            client.post(route, "{'steps':[{'method':'deglitch','window':'wide'}]}")
                    .isProblem(400, "window");
            client.post(route, "{'steps':[{'method':'normalize','element':'Xx'}]}")
                    .isProblem(400, "Xx");
            client.post(route, "{'steps':[{'method':'pca'},{'method':'deglitch'}]}")
                    .isProblem(400, "last");
            client.post(route, "{'steps':[{'method':'pca'}],'cube':true}").isProblem(400, "not a new cube");
            assertThat(client.get("/jobs").json()).isEmpty();
        }
    }
}
