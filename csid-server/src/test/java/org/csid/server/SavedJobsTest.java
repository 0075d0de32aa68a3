package org.csid.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.csid.format.Values;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Jobs that each form's release saved, for a simulated scan of 2 x 3 pixels whose iron rises by 1,000 counts from pixel
 * to pixel on a level of 5 in each of 100 channels. Never regenerate them.
 */
class SavedJobsTest {
    @ParameterizedTest
    @ValueSource(strings = {"v1", "v2"})
    void everyFormIsServedWhole(String form, @TempDir Path folder) throws IOException {
        Path results = Files.createDirectory(folder.resolve("results"));
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/frozen-jobs", form))) {
            for (Path file : files.toList()) {
                Files.copy(file, results.resolve(file.getFileName()));
            }
        }
        try (var client = new TestClient(ServerOptions.of(folder).withResults(results))) {
            JsonNode jobs = client.get("/jobs").json();
            assertThat(jobs).extracting(job -> job.get("kind").asText()).containsExactly("fit", "analysis");
            assertThat(jobs.get(0).get("maps")).extracting(JsonNode::asText).containsExactly("Fe_K", "chi_square");
            assertThat(jobs.get(0).findValuesAsText("uncertainty")).containsExactly("true", "false");

            String fit = "/jobs/" + jobs.get(0).get("id").asText();
            Values areas = client.get(fit + "/maps/Fe_K?format=npy").array();
            assertThat(areas.shape()).containsExactly(2, 3);
            for (int pixel = 0; pixel < 6; pixel++) {
                assertThat(areas.get(pixel)).isCloseTo(1000.0 * (pixel + 1), withinPercentage(5));
            }
            assertThat(client.get(fit + "/uncertainties/Fe_K?format=npy")
                            .array()
                            .get(0))
                    .isCloseTo(Math.sqrt(1000), withinPercentage(40));
            assertThat(client.get(fit + "/maps/reduced_chi_square").text())
                    .isEqualTo(client.get(fit + "/maps/chi_square").text())
                    .contains("float32");
            assertThat(client.get(fit + "/result")
                            .json()
                            .at("/config/elements/0")
                            .asText())
                    .isEqualTo("Fe_K");

            String baseline = "/jobs/" + jobs.get(1).get("id").asText();
            assertThat(client.get(baseline + "/result").json().at("/curves/x")).hasSize(100);
            assertThat(client.get(baseline + "/cube").response().body()).hasSize(2106);
        }
    }
}
