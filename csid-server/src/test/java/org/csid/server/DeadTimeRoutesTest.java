package org.csid.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.csid.core.convert.ScanWriter;
import org.csid.format.Plane;
import org.csid.format.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeadTimeRoutesTest {
    private static final Values CUBE = Values.of(new double[] {1, 2, 10, 20}, 1, 2, 2);

    @Test
    void sumsComeWithTheirExposureAndAreCorrectedOnRequest(@TempDir Path folder) {
        ScanWriter.of(CUBE)
                .addPlane(new Plane("live_time.0", "s"), new double[] {0.5, 0})
                .addPlane(new Plane("real_time.0", "s"), new double[] {1, 1})
                .write(folder.resolve("timed.csid"));
        ScanWriter.of(CUBE).write(folder.resolve("bare.csid"));
        try (var client = new TestClient(folder)) {
            assertThat(client.get("/datasets/timed/sum").json())
                    .isEqualTo(TestClient.quoted("{'dtype':'float64','shape':[2],'values':[11.0,22.0],"
                            + "'pixels':2,'liveTime':0.5,'realTime':2.0}"));

            TestClient.Answer corrected = client.get("/datasets/timed/sum?deadTime=true&format=npy");
            assertThat(corrected.array().toDoubles()).containsExactly(12, 24);
            assertThat(corrected.response().headers().firstValue("Csid-Live-Time"))
                    .hasValue("1.0");
            assertThat(corrected.response().headers().firstValue("Csid-Uncorrected-Pixels"))
                    .hasValue("1");
            assertThat(client.get("/datasets/timed/image?deadTime=true&format=npy")
                            .array()
                            .toDoubles())
                    .containsExactly(6, 30);

            client.get("/datasets/timed/sum?deadTime=yes").isProblem(400, "true or false");
            client.get("/datasets/bare/spectrum?x=0&y=0&deadTime=true").isProblem(400, "dead_time_factor");
        }
    }
}
