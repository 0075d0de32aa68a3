package org.csid.server.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.handler.codec.http.HttpMethod;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.csid.format.CsidException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The HTTP layer alone, with handlers that block, stream and fail on demand. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HttpServerTest {
    private static final Policy POLICY =
            new Policy(new Guard(true, Optional.empty(), path -> false), Cors.OFF, Optional.empty(), Allowance.DEFAULT);
    private static final String LAST = "GET /echo/last HTTP/1.1\r\nConnection: close\r\n\r\n";

    private final CompletableFuture<Thread> entered = new CompletableFuture<>();
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();
    private final CompletableFuture<Boolean> gaveUp = new CompletableFuture<>();
    private final byte[] noise = new byte[1_000_003];
    private final HttpServer server = HttpServer.start(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            new Router(List.of(
                    Route.of(HttpMethod.GET, "/echo/{word}", request -> text(request.variable("word"))),
                    Route.of(HttpMethod.POST, "/length", request -> text("" + request.body().length)),
                    Route.of(HttpMethod.GET, "/held", this::held),
                    Route.of(HttpMethod.GET, "/noise", this::noise, "sized", "broken"),
                    Route.of(HttpMethod.GET, "/endless", request -> endless()))),
            POLICY,
            answered -> {});

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void pipelinedRepliesKeepTheirOrderBehindASlowOneThatHoldsUpNobodyElse() throws IOException {
        try (Socket socket = send("GET /held HTTP/1.1\r\n\r\n"
                + IntStream.range(0, 300)
                        .mapToObj(i -> "GET /echo/" + i + " HTTP/1.1\r\n\r\n")
                        .collect(Collectors.joining())
                + "GET /nowhere HTTP/1.1\r\n\r\n" + LAST)) {
            entered.join();
            assertThat(exchange(LAST)).endsWith("<last>");
            released.complete(true);

            assertThat(readAll(socket))
                    .containsSubsequence(
                            IntStream.range(0, 300).mapToObj(i -> "<" + i + ">").toList())
                    .containsSubsequence("<held>", "<0>", "<299>", "404 Not Found", "<last>");
        }
    }

    @Test
    void longRepliesArriveWholeWithOrWithoutAKnownLength() throws Exception {
        new Random(1).nextBytes(noise);
        HttpResponse<byte[]> sized = fetch("/noise?sized");
        HttpResponse<byte[]> chunked = fetch("/noise");

        assertThat(sized.headers().firstValueAsLong("content-length")).hasValue(noise.length);
        assertThat(sized.body()).isEqualTo(noise);
        assertThat(chunked.headers().firstValue("transfer-encoding")).hasValue("chunked");
        assertThat(chunked.body()).isEqualTo(noise);
        assertThat(exchange("GET /noise HTTP/1.0\r\n\r\n").endsWith("\r\n\r\n" + new String(noise, ISO_8859_1)))
                .isTrue();
    }

    @Test
    void aReplyThatFailsMidwayDoesNotLookWhole() {
        assertThatThrownBy(() -> fetch("/noise?broken")).isInstanceOf(IOException.class);
    }

    @Test
    void anEndlessReplyWaitsForItsClientAndEndsWithIt() throws IOException {
        try (Socket socket = send("GET /endless HTTP/1.1\r\n\r\n")) {
            Thread writer = entered.join();
            while (writer.getState() != Thread.State.WAITING) {
                LockSupport.parkNanos(1_000_000);
            }
            assertThat(gaveUp).isNotDone();
            socket.getInputStream().skipNBytes(32 << 20);
        }
        assertThat(gaveUp.join()).isTrue();
    }

    @Test
    void aHandlerLearnsThatItsClientHasGone() throws IOException {
        try (Socket socket = send("GET /held HTTP/1.1\r\n\r\n")) {
            entered.join();
            assertThat(socket.getInputStream().available()).isZero();
        }
        assertThat(gaveUp.join()).isTrue();
    }

    @Test
    void anOversizedBodyIsRefusedInItsTurn() throws IOException {
        String head = "POST /length HTTP/1.1\r\nContent-Length: 17000000\r\n";
        assertThat(exchange(head + "\r\n" + " ".repeat(17_000_000) + LAST))
                .containsSubsequence("413", "16 MiB", "<last>");
        assertThat(exchange("GET /echo/first HTTP/1.1\r\n\r\n" + head + "Expect: 100-continue\r\n\r\n"))
                .containsSubsequence("<first>", "413")
                .doesNotContain("100 Continue");
    }

    @Test
    void aClientThatAsksIsInvitedToSendItsBody() throws IOException {
        try (Socket socket = send("POST /length HTTP/1.1\r\nContent-Length: 3\r\nExpect: 100-continue\r\n\r\n")) {
            InputStream in = socket.getInputStream();
            assertThat(new String(in.readNBytes(12), ISO_8859_1)).isEqualTo("HTTP/1.1 100");
            socket.getOutputStream().write(("abc" + LAST).getBytes(ISO_8859_1));
            assertThat(readAll(socket)).containsSubsequence("<3>", "<last>");
        }
    }

    @Test
    void headGivesTheLengthAndNoBody() throws IOException {
        assertThat(exchange("HEAD /echo/abc HTTP/1.1\r\n\r\n" + LAST))
                .contains("content-length: 5\r\n\r\nHTTP/1.1 200")
                .endsWith("<last>");
    }

    @Test
    void escapesAreDecodedWithinASegment() throws IOException {
        assertThat(exchange("GET /echo/a+b%20c%2Fd HTTP/1.1\r\n\r\n" + LAST)).contains("<a+b c/d>");
    }

    @Test
    void wrongRequestsGetProblemDocuments() throws IOException {
        assertThat(exchange("nonsense\r\n\r\n")).contains("400 Bad Request", "application/problem+json", "detail");
        assertThat(exchange("GET /echo/%zz HTTP/1.1\r\n\r\n" + LAST)).contains("400 Bad Request", "hexadecimal");
        assertThat(exchange("GET /length HTTP/1.1\r\n\r\n" + LAST)).contains("405 Method", "allow: POST");
        assertThat(exchange("GET /echo/a HTTP/1.1\r\nHost: localhost.example\r\n\r\n" + LAST))
                .contains("403 Forbidden")
                .doesNotContain("<a>");
    }

    @Test
    void aTakenPortIsNamed() {
        var taken = new InetSocketAddress(
                InetAddress.getLoopbackAddress(), server.uri().getPort());
        assertThatThrownBy(() -> HttpServer.start(taken, request -> text(""), POLICY, answered -> {}))
                .isInstanceOf(CsidException.class)
                .hasMessageContaining(":" + taken.getPort());
    }

    private static Reply text(String word) {
        return Reply.of("text/plain", ("<" + word + ">").getBytes(ISO_8859_1));
    }

    private Reply held(Request request) {
        entered.complete(Thread.currentThread());
        while (!released.isDone() && !request.isAbandoned()) {
            LockSupport.parkNanos(1_000_000);
        }
        gaveUp.complete(request.isAbandoned());
        return text("held");
    }

    private Reply noise(Request request) {
        OptionalLong length = request.has("sized") ? OptionalLong.of(noise.length) : OptionalLong.empty();
        return Reply.of("application/octet-stream", length, out -> {
            out.write(noise);
            if (request.has("broken")) {
                throw new CsidException("A tile is damaged.");
            }
        });
    }

    private Reply endless() {
        return Reply.of("application/octet-stream", OptionalLong.empty(), out -> {
            entered.complete(Thread.currentThread());
            try {
                while (true) {
                    out.write(noise);
                }
            } finally {
                gaveUp.complete(true);
            }
        });
    }

    private HttpResponse<byte[]> fetch(String path) throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(server.uri().resolve(path)).build();
        return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofByteArray());
    }

    private Socket send(String requests) throws IOException {
        var socket = new Socket(InetAddress.getLoopbackAddress(), server.uri().getPort());
        socket.getOutputStream().write(requests.getBytes(ISO_8859_1));
        return socket;
    }

    private String exchange(String requests) throws IOException {
        try (Socket socket = send(requests)) {
            return readAll(socket);
        }
    }

    private static String readAll(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
}
