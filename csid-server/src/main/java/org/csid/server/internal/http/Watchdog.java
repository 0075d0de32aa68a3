package org.csid.server.internal.http;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpRequest;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Disconnects a client that is idle, sends a request too slowly or stops reading. Bytes of a body extend the deadline,
 * but those of the headers do not. It checks periodically, so that a request needs no timer of its own.
 */
final class Watchdog extends ChannelDuplexHandler {
    private static final int CHECKS_PER_TIMEOUT = 10;
    private static final long NANOS_A_BODY_BYTE = TimeUnit.SECONDS.toNanos(1) / (64 << 10);

    private final long idleTimeoutNanos;
    private final BooleanSupplier nothingOwed;
    private long deadline;
    private long bodyBytes;
    private long writtenAt;
    private @Nullable ChannelPromise lastWrite;

    Watchdog(Allowance allowance, BooleanSupplier nothingOwed) {
        this.idleTimeoutNanos = allowance.idleTimeout().toNanos();
        this.nothingOwed = nothingOwed;
        this.deadline = System.nanoTime() + idleTimeoutNanos;
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        long period = idleTimeoutNanos / CHECKS_PER_TIMEOUT;
        var checks =
                context.executor().scheduleWithFixedDelay(() -> check(context), period, period, TimeUnit.NANOSECONDS);
        context.channel().closeFuture().addListener(closed -> checks.cancel(false));
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof HttpRequest) {
            deadline = System.nanoTime() + idleTimeoutNanos;
            bodyBytes = 0;
        }
        if (message instanceof HttpContent piece && bodyBytes < Allowance.MAX_BODY_BYTES) {
            bodyBytes += piece.content().readableBytes();
            deadline += piece.content().readableBytes() * NANOS_A_BODY_BYTE;
        }
        context.fireChannelRead(message);
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        writtenAt = System.nanoTime();
        lastWrite = promise;
        context.write(message, promise);
    }

    private void check(ChannelHandlerContext context) {
        long now = System.nanoTime();
        if (!nothingOwed.getAsBoolean()) {
            deadline = now + idleTimeoutNanos;
        }
        if (now - deadline > 0 || (lastWrite != null && !lastWrite.isDone() && now - writtenAt > idleTimeoutNanos)) {
            context.close();
        }
    }
}
