package org.csid.server.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpVersion;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Slow clients, too many clients and stopping, on a server with small limits. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AllowanceTest {
    private static final Duration LONG = Duration.ofMinutes(5);
    private static final String LAST = "GET /1 HTTP/1.1\r\nConnection: close\r\n\r\n";

    private final BlockingQueue<Answered> ended = new LinkedBlockingQueue<>();
    private final CompletableFuture<Boolean> entered = new CompletableFuture<>();
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();

    @ParameterizedTest
    @ValueSource(strings = {"", "GET /1 HTTP/1.1\r\nHo", "POST /1 HTTP/1.1\r\nContent-Length: 9\r\n\r\nabc"})
    void aClientThatNeverFinishesItsRequestIsDropped(String start) throws IOException {
        try (var server = serve(Duration.ofMillis(200));
                var socket = send(server, start)) {
            assertThat(readAll(socket)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET /1 HTTP/1.1\r\nSlow: ", "POST /1 HTTP/1.1\r\nContent-Length: 900\r\n\r\n"})
    void bytesThatTrickleInEarnNoTime(String start) throws IOException {
        try (var server = serve(Duration.ofMillis(300));
                var socket = send(server, start)) {
            assertThatThrownBy(() -> {
                        for (int i = 0; i < 800; i++) {
                            socket.getOutputStream().write('a');
                            Thread.sleep(20);
                        }
                    })
                    .isInstanceOf(IOException.class);
        }
    }

    @Test
    void aClientThatWaitsForLongWorkIsKeptUntilItIsIdle() throws IOException {
        try (var server = serve(Duration.ofSeconds(2));
                var waiting = send(server, "GET /0 HTTP/1.1\r\n\r\n")) {
            entered.join();
            // A later, silent connection shows when the patience has run out.
            try (var silent = send(server, "")) {
                assertThat(readAll(silent)).isEmpty();
            }
            released.complete(true);
            assertThat(readAll(waiting)).contains("200 OK").doesNotContain("connection: close");
        }
    }

    @Test
    void aRequestThatFindsNoWorkerIsToldToTryAgain() throws IOException, InterruptedException {
        var working = new CountDownLatch(HttpServer.MAX_ACTIVE_REQUESTS);
        var sockets = new ArrayList<Socket>();
        try (var server = serve(new Allowance(1000, 100, LONG, Duration.ZERO), request -> {
            working.countDown();
            return onceAbandoned(request);
        })) {
            for (int i = 0; i < HttpServer.MAX_ACTIVE_REQUESTS; i++) {
                sockets.add(send(server, LAST));
            }
            working.await();
            try (var extra = send(server, LAST)) {
                assertThat(readAll(extra)).contains("HTTP/1.1 503", "retry-after: 1", "busy");
            }
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }

    @Test
    void stoppingCancelsWhatOutlastsTheGrace() throws IOException {
        try (var server = serve(new Allowance(2, 100, LONG, Duration.ofMillis(200)), request -> {
                    entered.complete(true);
                    return onceAbandoned(request);
                });
                var busy = send(server, LAST)) {
            entered.join();
            CompletableFuture.runAsync(server::close).join();
            assertThat(readAll(busy)).isEmpty();
            assertThat(released.join()).isTrue();
        }
    }

    @Test
    void aClientThatStopsReadingIsDropped() throws Exception {
        try (var server = serve(Duration.ofSeconds(1));
                var ignored = send(server, "GET /30000000 HTTP/1.1\r\n\r\n")) {
            assertThat(ended.take().status()).isEqualTo(Answered.CLIENT_LEFT);
        }
    }

    @Test
    void aConnectionTooManyIsToldToTryAgain() throws IOException {
        try (var server = serve(LONG);
                var first = send(server, "GET /1 HTTP/1.1\r\n\r\n");
                var second = send(server, "GET /1 HTTP/1.1\r\n\r\n")) {
            assertThat(List.of(
                            first.getInputStream().read(),
                            second.getInputStream().read()))
                    .containsOnly((int) 'H');
            try (var third = send(server, "GET /1 HTTP/1.1\r\n\r\n")) {
                assertThat(readAll(third)).contains("503", "retry-after: 1", "too many connections");
            }
        }
    }

    @Test
    void bodiesShareTheirMemoryAndGiveItBack() throws IOException {
        try (var server = serve(LONG);
                var socket = send(
                        server,
                        "POST /1 HTTP/1.1\r\nContent-Length: 101\r\n\r\n" + "a".repeat(101)
                                + "POST /2 HTTP/1.1\r\nContent-Length: 100\r\n\r\n" + "a".repeat(100) + LAST)) {
            assertThat(readAll(socket)).containsSubsequence("503", "retry-after", "content-length: 2\r\n");
        }
    }

    @Test
    void stoppingClosesIdleConnectionsAndFinishesTheRequestInHand() throws IOException {
        try (var server = serve(LONG);
                var idle = send(server, "GET /1 HTTP/1.1\r\n\r\n");
                var busy = send(server, "GET /0 HTTP/1.1\r\n\r\n")) {
            entered.join();
            assertThat(idle.getInputStream().read()).isEqualTo('H');
            var stopped = CompletableFuture.runAsync(server::close);
            readAll(idle);
            assertThat(stopped).isNotDone();
            released.complete(true);
            assertThat(readAll(busy)).contains("200 OK", "connection: close");
            stopped.join();
        }
    }

    @Test
    void heavyRequestsWaitInABoundedLineUntilTheirClientsLeave() throws InterruptedException {
        var throttle = new Throttle(2);
        var gone = new AtomicBoolean();
        var outcomes = new LinkedBlockingQueue<RuntimeException>();
        Supplier<Request> request = () ->
                Request.of(new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.GET, "/"), new byte[0], gone::get);
        Throttle.Turn all = throttle.enter(request.get(), 9);
        for (int i = 0; i <= Throttle.MAX_WAITING; i++) {
            new Thread(() -> {
                        try {
                            throttle.enter(request.get(), 1);
                        } catch (RuntimeException e) {
                            outcomes.add(e);
                        }
                    })
                    .start();
        }
        assertThat(Problem.of(outcomes.take()).toReply().status().code()).isEqualTo(429);
        gone.set(true);
        for (int i = 0; i < Throttle.MAX_WAITING; i++) {
            assertThat(outcomes.take()).isInstanceOf(CancellationException.class);
        }
        all.close();
        throttle.enter(request.get(), 2);
        assertThatThrownBy(() -> throttle.enter(request.get(), 1)).isInstanceOf(CancellationException.class);
    }

    /** The path is the reply's length. That of 0 is held back until it is released. */
    private HttpServer serve(Duration idleTimeout) {
        Handler handler = request -> {
            int length = Integer.parseInt(request.segments().get(1));
            if (length == 0) {
                entered.complete(true);
                released.join();
            }
            return Reply.of(Reply.CSID, new byte[length]);
        };
        return serve(new Allowance(2, 100, idleTimeout, LONG), handler);
    }

    private Reply onceAbandoned(Request request) {
        while (!request.isAbandoned()) {
            LockSupport.parkNanos(50_000_000);
        }
        released.complete(true);
        return Reply.of(Reply.CSID, new byte[0]);
    }

    private HttpServer serve(Allowance allowance, Handler handler) {
        var policy =
                new Policy(new Guard(true, Optional.empty(), path -> false), Cors.OFF, Optional.empty(), allowance);
        return HttpServer.start(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), handler, policy, ended::add);
    }

    private static Socket send(HttpServer server, String text) throws IOException {
        var socket = new Socket(InetAddress.getLoopbackAddress(), server.uri().getPort());
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
        return socket;
    }

    private static String readAll(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
}
