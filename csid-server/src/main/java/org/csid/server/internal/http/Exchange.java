package org.csid.server.internal.http;

import io.netty.channel.Channel;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.util.AsciiString;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One request and its reply. Whatever goes wrong, the client gets a problem document or a closed connection. */
final class Exchange {
    private static final AsciiString CONTENT_TYPE_OPTIONS = AsciiString.cached("x-content-type-options");
    private static final AsciiString NOSNIFF = AsciiString.cached("nosniff");

    private static final String CONTENT_POLICY = "default-src 'self'; img-src 'self' blob: data:;"
            + " frame-ancestors 'none'; base-uri 'none'; form-action 'self'";

    private final Site site;
    private final Channel channel;
    private final HttpRequest head;
    private final byte[] body;
    private final ChannelPromise sent;
    private final @Nullable Throwable malformed;
    private final long arrived = System.nanoTime();
    private volatile @Nullable Request request;
    private volatile int status;

    Exchange(Site site, Channel channel, HttpRequest head, byte[] body) {
        this.site = site;
        this.channel = channel;
        this.head = head;
        this.body = body;
        this.sent = channel.newPromise();
        this.malformed = head.decoderResult().cause();
    }

    /** Completes when the whole reply has gone to the socket, or never will. */
    ChannelPromise sent() {
        return sent;
    }

    String target() {
        return head.uri();
    }

    /** HTTP/1.0 has no chunks, so there the end of the connection ends the reply. */
    boolean keepsAlive() {
        return !site.stopping().get()
                && speaksChunks()
                && HttpUtil.isKeepAlive(head)
                && (malformed == null || malformed instanceof Problem);
    }

    /** Runs the handler and writes its reply, blocking while the client is behind. */
    void answer() {
        Request asked = null;
        try {
            Reply reply;
            try {
                asked = parse();
                request = asked;
                reply = site.policy().cors().isPreflight(head)
                        ? Cors.PREFLIGHT
                        : site.handler().handle(asked);
            } catch (RuntimeException | Error e) {
                reply = Problem.of(e).toReply();
            }
            send(reply);
        } catch (RuntimeException | Error e) {
            sent.tryFailure(Problem.of(e));
        } finally {
            if (asked != null) {
                asked.release();
            }
        }
    }

    /** Gives back the body's share of the memory, and tells the observer. Call it once. */
    void end() {
        site.bodyBytes().release(body.length);
        Request asked = request;
        int failure = sent.cause() instanceof Problem
                ? HttpResponseStatus.INTERNAL_SERVER_ERROR.code()
                : Answered.CLIENT_LEFT;
        site.observer()
                .accept(new Answered(
                        channel.remoteAddress(),
                        head.method().name(),
                        head.uri(),
                        asked == null ? null : asked.route(),
                        sent.isSuccess() ? status : failure,
                        System.nanoTime() - arrived));
    }

    void send(Reply reply) {
        status = reply.status().code();
        var stream = new ReplyStream(channel, responseOf(reply), reply.length(), speaksChunks());
        try (stream) {
            write(reply, stream);
        } catch (IOException e) {
            sent.tryFailure(e);
        } catch (RuntimeException | Error e) {
            if (stream.hasStarted() || reply.status().code() >= HttpResponseStatus.BAD_REQUEST.code()) {
                // Closing the connection is the only way left to tell the client that the reply is incomplete.
                sent.tryFailure(e instanceof CancellationException ? e : Problem.of(e));
            } else {
                send(Problem.of(e).toReply());
            }
        }
    }

    private void write(Reply reply, ReplyStream stream) throws IOException {
        if (reply.status().equals(HttpResponseStatus.NOT_MODIFIED)) {
            stream.finishWithoutBody(sent);
            return;
        }
        Optional<Coding> coding = reply.isCompressible()
                ? Optional.ofNullable(head.headers().get(HttpHeaderNames.ACCEPT_ENCODING))
                        .flatMap(Coding::preferredIn)
                : Optional.empty();
        if (head.method().equals(HttpMethod.HEAD)) {
            coding.filter(any -> reply.length().isPresent()).ifPresent(stream::declare);
            stream.finishWithoutBody(sent);
            return;
        }
        if (coding.isPresent()) {
            var coded = new CodedStream(coding.get(), stream);
            reply.body().writeTo(coded);
            coded.finish();
        } else {
            reply.body().writeTo(stream);
        }
        stream.finish(sent);
    }

    private Request parse() {
        if (malformed instanceof Problem problem) {
            throw problem;
        }
        if (malformed != null) {
            throw new Problem(
                    HttpResponseStatus.BAD_REQUEST, "The request is not HTTP, or its address or headers are too long.");
        }
        return Request.of(head, body, () -> !channel.isOpen());
    }

    private HttpResponse responseOf(Reply reply) {
        var response = new DefaultHttpResponse(HttpVersion.HTTP_1_1, reply.status());
        HttpHeaders headers = response.headers();
        if (!reply.mediaType().isEmpty()) {
            headers.add(HttpHeaderNames.CONTENT_TYPE, reply.mediaType());
        }
        if (reply.isCompressible()) {
            headers.add(HttpHeaderNames.VARY, HttpHeaderNames.ACCEPT_ENCODING);
        }
        // Only where a browser might show the reply as a page: each header costs a script's client some microseconds.
        if (reply.mediaType().startsWith("text/")
                || reply.mediaType().startsWith("image/svg")
                || reply.status().code() >= HttpResponseStatus.BAD_REQUEST.code()) {
            headers.add(CONTENT_TYPE_OPTIONS, NOSNIFF);
            headers.add(HttpHeaderNames.CONTENT_SECURITY_POLICY, CONTENT_POLICY);
        }
        site.policy().cors().addTo(headers, head);
        reply.headers().forEach(headers::add);
        if (!keepsAlive()) {
            HttpUtil.setKeepAlive(response, false);
        }
        return response;
    }

    private boolean speaksChunks() {
        return head.protocolVersion().isKeepAliveDefault();
    }
}
