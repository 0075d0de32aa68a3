package org.csid.server.internal.http;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultLastHttpContent;
import io.netty.handler.codec.http.EmptyHttpHeaders;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpUtil;
import java.io.IOException;
import java.io.OutputStream;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The body of a reply, as its writer sees it. A body that fits in one piece goes out with its headers in a single
 * write. A longer one streams: one piece is filled while the last is on its way, and the writer waits for the client.
 */
final class ReplyStream extends OutputStream {
    private static final int PIECE_BYTES = 1 << 18;
    private static final int FIRST_BYTES = 1 << 12;

    private final Channel channel;
    private final HttpResponse head;
    private final boolean mayChunk;
    private OptionalLong length;
    private ByteBuf piece;
    private @Nullable ChannelFuture onItsWay;

    ReplyStream(Channel channel, HttpResponse head, OptionalLong length, boolean mayChunk) {
        this.channel = channel;
        this.head = head;
        this.length = length;
        this.mayChunk = mayChunk;
        this.piece = channel.alloc().ioBuffer((int) Math.min(length.orElse(FIRST_BYTES), PIECE_BYTES));
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
        int done = 0;
        while (done < count) {
            if (piece.readableBytes() == PIECE_BYTES) {
                sendPiece();
            }
            int step = Math.min(count - done, PIECE_BYTES - piece.readableBytes());
            piece.writeBytes(bytes, offset + done, step);
            done += step;
        }
    }

    /** Says that the body is compressed. Call it before the first write. */
    void declare(Coding coding) {
        length = OptionalLong.empty();
        head.headers().set(HttpHeaderNames.CONTENT_ENCODING, coding.toString());
        // A strong ETag promises identical bytes, which a compressed body does not have.
        String tag = head.headers().get(Tags.HEADER);
        if (tag != null && !tag.startsWith(Tags.WEAK)) {
            head.headers().set(Tags.HEADER, Tags.WEAK + tag);
        }
    }

    boolean hasStarted() {
        return onItsWay != null;
    }

    /** Sends what is left, and completes {@code sent} when it has gone. */
    void finish(ChannelPromise sent) {
        if (onItsWay == null) {
            HttpUtil.setContentLength(head, piece.readableBytes());
            sendWhole(takePiece(), sent);
        } else {
            channel.writeAndFlush(new DefaultLastHttpContent(takePiece()), sent);
        }
    }

    /** The reply to a HEAD request, or a 304. */
    void finishWithoutBody(ChannelPromise sent) {
        length.ifPresent(bytes -> HttpUtil.setContentLength(head, bytes));
        sendWhole(Unpooled.EMPTY_BUFFER, sent);
    }

    /** Frees what was not sent. */
    @Override
    public void close() {
        takePiece().release();
    }

    private void sendWhole(ByteBuf body, ChannelPromise sent) {
        channel.writeAndFlush(
                new DefaultFullHttpResponse(
                        head.protocolVersion(), head.status(), body, head.headers(), EmptyHttpHeaders.INSTANCE),
                sent);
    }

    private void sendPiece() throws IOException {
        if (onItsWay == null) {
            length.ifPresentOrElse(
                    bytes -> HttpUtil.setContentLength(head, bytes),
                    () -> HttpUtil.setTransferEncodingChunked(head, mayChunk));
            channel.write(head);
        } else if (!onItsWay.awaitUninterruptibly().isSuccess()) {
            // The watchdog ends the wait, if the client does not.
            throw new IOException("The client has stopped reading.");
        }
        onItsWay = channel.writeAndFlush(new DefaultHttpContent(takePiece()));
        piece = channel.alloc().ioBuffer(PIECE_BYTES);
    }

    private ByteBuf takePiece() {
        ByteBuf taken = piece;
        piece = Unpooled.EMPTY_BUFFER;
        return taken;
    }
}
