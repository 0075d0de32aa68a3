package org.csid.server.internal.http;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.HttpRequestDecoder;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseEncoder;
import io.netty.handler.codec.http.HttpUtil;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;

/** Takes bytes through a connection's handlers on the caller's thread, with no socket. */
public record EmbeddedClient(Handler handler) {
    private static final Policy POLICY = new Policy(
            new Guard(true, Optional.empty(), path -> false),
            new Cors(Set.of("http://localhost:3000")),
            Optional.empty(),
            Allowance.DEFAULT);

    /** The status of each reply. A connection that is cut unannounced is a fault. */
    public List<Integer> send(byte[] bytes) {
        var work = new ArrayDeque<Runnable>();
        var replies = new ArrayList<HttpResponse>();
        var memory = new Semaphore(POLICY.allowance().bodyBytes());
        var site = new Site(handler, POLICY, work::add, work::add, memory, new AtomicBoolean(), answered -> {});
        var channel = new EmbeddedChannel();
        channel.pipeline()
                .addLast(new HttpResponseEncoder(), new HttpRequestDecoder(), new Recorder(replies))
                .addLast(new RequestReader(site, new Connection(site, channel), false));
        boolean closed;
        try {
            channel.writeInbound(Unpooled.wrappedBuffer(bytes));
            while (!work.isEmpty()) {
                work.remove().run();
                channel.runPendingTasks();
            }
            closed = !channel.isOpen();
        } finally {
            channel.finishAndReleaseAll();
        }
        if (closed && (replies.isEmpty() || HttpUtil.isKeepAlive(replies.get(replies.size() - 1)))) {
            throw new AssertionError("The connection was cut with no reply that said so.");
        }
        return replies.stream().map(reply -> reply.status().code()).toList();
    }

    private static final class Recorder extends ChannelOutboundHandlerAdapter {
        private final List<HttpResponse> replies;

        Recorder(List<HttpResponse> replies) {
            this.replies = replies;
        }

        @Override
        public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
            if (message instanceof HttpResponse reply) {
                replies.add(reply);
            }
            context.write(message, promise);
        }
    }
}
