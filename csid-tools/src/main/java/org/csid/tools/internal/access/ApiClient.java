package org.csid.tools.internal.access;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.zip.GZIPInputStream;
import org.csid.core.export.ArrayFormat;
import org.csid.format.BadRequestException;
import org.csid.format.ByteSource;
import org.csid.format.CsidException;
import org.csid.format.Values;

/**
 * The command line's HTTP client, for the queries on one served dataset and the bytes of its file. Every request
 * requires the version of the file that the first one saw. Paths are relative to {@code /api/v1}.
 */
final class ApiClient implements ByteSource {

    private static final int PIECE_BYTES = 1 << 16;
    private static final int MAX_PROBLEM_BYTES = 1 << 16;
    private static final int BAD_REQUEST = 400;
    private static final int UNAUTHORIZED = 401;
    private static final int PARTIAL_CONTENT = 206;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(15))
            .build();
    private final DatasetUrl url;
    private final String tag;
    private final long size;

    /**
     * A reply that is read as it arrives. Its failures are unchecked, so that they are not mistaken for failures to
     * write the output.
     */
    final class Body implements AutoCloseable {
        private final InputStream in;
        private final byte[] piece = new byte[PIECE_BYTES];

        private Body(InputStream in) {
            this.in = in;
        }

        void copy(long bytes, OutputStream out) throws IOException {
            for (long left = bytes; left > 0; left -= PIECE_BYTES) {
                int count = (int) Math.min(left, PIECE_BYTES);
                if (fill(count) < count) {
                    throw failure("the reply ends too soon");
                }
                out.write(piece, 0, count);
            }
        }

        /** Reading to the end also checks gzip's checksum. */
        void requireEnd() {
            if (fill(1) > 0) {
                throw failure("the reply is longer than it should be");
            }
        }

        @Override
        public void close() throws IOException {
            in.close();
        }

        private int fill(int count) {
            try {
                return in.readNBytes(piece, 0, count);
            } catch (IOException e) {
                throw failure(e);
            }
        }
    }

    ApiClient(String datasetUrl) {
        url = DatasetUrl.parse(datasetUrl);
        HttpResponse<InputStream> first = range(request(url.path() + "/file"), 0, 1);
        bytesOf(first);
        tag = first.headers().firstValue("etag").orElseThrow(this::stranger);
        size = first.headers()
                .firstValue("content-range")
                .filter(range -> range.matches("bytes 0-0/\\d{1,18}"))
                .map(range -> Long.parseLong(range.substring(range.indexOf('/') + 1)))
                .orElseThrow(this::stranger);
    }

    /** The path of one of the dataset's routes. */
    String route(String name) {
        return url.path() + "/" + name;
    }

    /** A POST if there is a body, and else a GET. */
    JsonNode json(String path, Optional<String> body) {
        return JsonText.tryParse(bytesOf(send(request(path, body)))).orElseThrow(this::stranger);
    }

    /** Like {@link #json}, for a path that asks for .npy. */
    Values array(String path, Optional<String> body) {
        return ArrayFormat.readNpy(bytesOf(send(request(path, body))), "The reply of " + url);
    }

    Body stream(String path) {
        try {
            return new Body(decoded(send(request(path, Optional.empty()))));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    void delete(String path) {
        bytesOf(send(request(path).timeout(Duration.ofSeconds(5)).DELETE()));
    }

    @Override
    public String name() {
        return url.fileName();
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public void read(long position, byte[] into, int offset, int length) {
        if (length > 0) {
            byte[] bytes = bytesOf(range(request(route("file"), Optional.empty()), position, length));
            if (bytes.length != length) {
                throw failure("the reply has " + bytes.length + " bytes in place of " + length);
            }
            System.arraycopy(bytes, 0, into, offset, length);
        }
    }

    /** Java 17's client has nothing to close: idle connections end with it. */
    @Override
    public void close() {}

    /** Every request starts here. */
    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url.api() + path));
        String token =
                Objects.requireNonNullElse(System.getenv("CSID_TOKEN"), "").strip();
        // Checked here, since the JDK's own error message would include the token.
        if (!token.matches("[!-~]*")) {
            throw new BadRequestException("CSID_TOKEN may hold only ASCII letters, digits and punctuation.");
        }
        return token.isEmpty() ? request : request.header("Authorization", "Bearer " + token);
    }

    private HttpRequest.Builder request(String path, Optional<String> body) {
        HttpRequest.Builder request = request(path).header("Accept-Encoding", "gzip");
        if (path.startsWith(url.path())) {
            request.header("If-Match", tag);
        }
        body.ifPresent(json ->
                request.header("Content-Type", "application/json").POST(HttpRequest.BodyPublishers.ofString(json)));
        return request;
    }

    private HttpResponse<InputStream> range(HttpRequest.Builder request, long position, int length) {
        HttpResponse<InputStream> response = send(request.setHeader("Accept-Encoding", "identity")
                .header("Range", "bytes=" + position + "-" + (position + length - 1)));
        if (response.statusCode() != PARTIAL_CONTENT) {
            try {
                response.body().close();
            } catch (IOException e) {
                throw failure(e);
            }
            throw stranger();
        }
        return response;
    }

    private HttpResponse<InputStream> send(HttpRequest.Builder request) {
        try {
            HttpResponse<InputStream> response = http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
            if (response.statusCode() / 100 != 2) {
                throw refusal(response);
            }
            return response;
        } catch (IOException e) {
            throw failure(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private byte[] bytesOf(HttpResponse<InputStream> response) {
        try (InputStream in = decoded(response)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static InputStream decoded(HttpResponse<InputStream> response) throws IOException {
        return response.headers().allValues("content-encoding").contains("gzip")
                ? new GZIPInputStream(response.body(), PIECE_BYTES)
                : response.body();
    }

    /** A wrong request gets the same words and exit status as it would on a file. */
    private CsidException refusal(HttpResponse<InputStream> response) throws IOException {
        String detail;
        try (InputStream in = decoded(response)) {
            detail = JsonText.tryParse(in.readNBytes(MAX_PROBLEM_BYTES))
                    .map(problem -> problem.path("detail").asText())
                    .orElse("");
        }
        if (response.statusCode() == UNAUTHORIZED) {
            return failure("the server needs its token in the environment variable CSID_TOKEN");
        }
        if (detail.isEmpty()) {
            return failure("the server answers with status " + response.statusCode());
        }
        return response.statusCode() == BAD_REQUEST
                ? new BadRequestException(detail)
                : new CsidException(url + ": " + detail);
    }

    private CsidException stranger() {
        return failure("the reply is not that of a CSID server");
    }

    private CsidException failure(IOException cause) {
        return cause instanceof ConnectException
                ? failure("no server answers at that address")
                : CsidException.of("The connection to " + url + " failed", cause);
    }

    private CsidException failure(String why) {
        return new CsidException("Cannot read " + url + ": " + why + ".");
    }
}
