package org.csid.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import org.csid.core.internal.array.Npy;
import org.csid.format.Values;

/** A real server on loopback, and the JDK's client for it. */
final class TestClient implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final ObjectMapper MAPPER = new ObjectMapper();

    final CsidServer server;

    record Answer(HttpResponse<byte[]> response) {
        int status() {
            return response.statusCode();
        }

        /** Empty if there is none. */
        String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        String text() {
            return new String(response.body(), UTF_8);
        }

        JsonNode json() {
            return parse(text());
        }

        Values array() {
            assertThat(response.statusCode()).as(this::text).isEqualTo(200);
            return Npy.read(response.body(), "the reply");
        }

        void isProblem(int status, String naming) {
            assertThat(response.statusCode()).as(this::text).isEqualTo(status);
            assertThat(response.headers().firstValue("content-type")).hasValue("application/problem+json");
            assertThat(json().get("status").asInt()).isEqualTo(status);
            assertThat(json().get("detail").asText()).contains(naming).doesNotContain("Exception", "java.");
        }
    }

    TestClient(Path served) {
        this(ServerOptions.of(served));
    }

    TestClient(ServerOptions options) {
        server = CsidServer.start(options.withPort(0));
    }

    /** Single quotes stand for double ones. */
    static JsonNode quoted(String json) {
        return parse(json.replace('\'', '"'));
    }

    /** The headers are names and values in turn. */
    Answer get(String path, String... headers) {
        return send(headers.length == 0 ? request(path) : request(path).headers(headers));
    }

    /** Starts a job, waits until it is done, and returns its id. */
    String finishJob(String path, String json) throws InterruptedException {
        JsonNode job = post(path, json).json();
        while (job.path("state").asText().matches("queued|running")) {
            Thread.sleep(10);
            job = get("/jobs/" + job.get("id").asText()).json();
        }
        assertThat(job.path("state").asText()).as(job::toString).isEqualTo("done");
        return job.get("id").asText();
    }

    /** A path outside the API. */
    Answer page(String path) {
        return send(HttpRequest.newBuilder(URI.create(server.uri() + path)));
    }

    Answer delete(String path) {
        return send(request(path).DELETE());
    }

    /** Single quotes stand for double ones. */
    Answer post(String path, String json) {
        return post(
                path, "application/json; charset=utf-8", json.replace('\'', '"').getBytes(UTF_8));
    }

    Answer post(String path, String type, byte[] body) {
        return send(request(path).header("Content-Type", type).POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    @Override
    public void close() {
        server.close();
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(server.uri() + "api/v1" + path));
    }

    static Answer send(HttpRequest.Builder request) {
        return new Answer(HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .join());
    }

    private static JsonNode parse(String json) {
        try {
            return MAPPER.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
