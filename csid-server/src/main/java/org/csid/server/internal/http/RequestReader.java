package org.csid.server.internal.http;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.DecoderResult;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.ByteArrayOutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Joins a request's pieces, and holds no body that will not be used. A refusal is passed on as a request that failed to
 * decode, to be answered in its turn: Netty's aggregator would write it at once, ahead of the replies to earlier
 * requests.
 */
final class RequestReader extends SimpleChannelInboundHandler<HttpObject> {
    private static final byte[] NO_BODY = {};

    private final Site site;
    private final Connection connection;
    private final boolean surplus;
    private @Nullable HttpRequest head;
    private @Nullable ByteArrayOutputStream body;

    /** @param surplus whether the connection is over the limit, and was accepted only to send it an error */
    RequestReader(Site site, Connection connection, boolean surplus) {
        this.site = site;
        this.connection = connection;
        this.surplus = surplus;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpObject piece) {
        if (piece instanceof HttpRequest start) {
            begin(context, start);
        }
        HttpRequest request = head;
        if (request == null) {
            return;
        }
        if (piece != request && piece.decoderResult().isFailure()) {
            request.setDecoderResult(piece.decoderResult());
            passOn(request);
        } else if (piece instanceof HttpContent content) {
            append(request, content.content());
            if (head != null && piece instanceof LastHttpContent) {
                passOn(request);
            }
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (site.stopping().get() && head == null && connection.isIdle()) {
            context.close();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        dropBody();
        connection.dropWaiting();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }

    private void begin(ChannelHandlerContext context, HttpRequest start) {
        head = start;
        if (start.decoderResult().isFailure()) {
            passOn(start);
            return;
        }
        boolean tooLarge = HttpUtil.getContentLength(start, 0L) > Allowance.MAX_BODY_BYTES;
        boolean heldBack = HttpUtil.is100ContinueExpected(start);
        Optional<Problem> refusal = refusalOf(start).or(() -> tooLarge ? Optional.of(tooLarge()) : Optional.empty());
        if (refusal.isPresent()) {
            // A body in transit is read and discarded, since closing now could lose the reply. One that waits for 100
            // Continue never comes, so the connection must close or the decoder would be out of step.
            refuse(start, refusal.get());
            if (heldBack || surplus) {
                HttpUtil.setKeepAlive(start, false);
            }
            if (heldBack || tooLarge) {
                passOn(start);
            }
            return;
        }
        if (start.method().equals(HttpMethod.POST)) {
            body = new ByteArrayOutputStream();
        }
        if (heldBack && connection.isIdle()) {
            context.writeAndFlush(new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.CONTINUE));
        }
    }

    private Optional<Problem> refusalOf(HttpRequest start) {
        return surplus
                ? Optional.of(Problem.overloaded(
                        HttpResponseStatus.SERVICE_UNAVAILABLE, "The server has too many connections."))
                : site.policy().guard().refusalOf(start, site.policy().cors().isPreflight(start));
    }

    private void append(HttpRequest request, ByteBuf bytes) {
        ByteArrayOutputStream held = body;
        if (held == null) {
            return;
        }
        if (bytes.readableBytes() > Allowance.MAX_BODY_BYTES - held.size()) {
            refuse(request, tooLarge());
            passOn(request);
        } else if (site.bodyBytes().tryAcquire(bytes.readableBytes())) {
            held.writeBytes(ByteBufUtil.getBytes(bytes));
        } else {
            refuse(
                    request,
                    Problem.overloaded(
                            HttpResponseStatus.SERVICE_UNAVAILABLE, "The server is receiving too much at once."));
        }
    }

    private void refuse(HttpRequest request, Problem problem) {
        dropBody();
        request.setDecoderResult(DecoderResult.failure(problem));
    }

    /** Hands the request to the connection, together with the memory reserved for its body. */
    private void passOn(HttpRequest request) {
        byte[] whole = body == null ? NO_BODY : body.toByteArray();
        head = null;
        body = null;
        connection.take(request, whole);
    }

    private void dropBody() {
        if (body != null) {
            site.bodyBytes().release(body.size());
            body = null;
        }
    }

    private static Problem tooLarge() {
        return new Problem(
                HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE,
                "A request's body may hold at most " + (Allowance.MAX_BODY_BYTES >> 20) + " MiB.");
    }
}
