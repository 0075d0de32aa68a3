package org.csid.server.internal.http;

import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.RejectedExecutionException;

/**
 * Takes a connection's requests one at a time, so that replies keep their order. The next starts when the last byte
 * of the reply before it has gone to the socket. All of this runs on the connection's event loop.
 */
final class Connection {
    /** Reading continues until this many requests are queued, since a disconnect is noticed only by reading. */
    private static final int READ_AHEAD = 32;

    private final Site site;
    private final Channel channel;
    private final Queue<Exchange> waiting = new ArrayDeque<>();
    private boolean idle = true;

    Connection(Site site, Channel channel) {
        this.site = site;
        this.channel = channel;
    }

    boolean isIdle() {
        return idle;
    }

    void take(HttpRequest head, byte[] body) {
        var exchange = new Exchange(site, channel, head, body);
        if (idle) {
            start(exchange);
        } else {
            waiting.add(exchange);
            channel.config().setAutoRead(waiting.size() < READ_AHEAD);
        }
    }

    void dropWaiting() {
        waiting.forEach(Exchange::end);
        waiting.clear();
    }

    private void start(Exchange exchange) {
        idle = false;
        exchange.sent().addListener(sent -> {
            exchange.end();
            next(sent.isSuccess() && exchange.keepsAlive());
        });
        try {
            site.workersFor(exchange.target()).execute(exchange::answer);
        } catch (RejectedExecutionException e) {
            // A reply this small is one write, which cannot block the event loop.
            exchange.send(Problem.overloaded(
                            HttpResponseStatus.SERVICE_UNAVAILABLE, "The server is busy with other requests.")
                    .toReply());
        }
    }

    private void next(boolean keepAlive) {
        if (!keepAlive) {
            channel.close();
            return;
        }
        Exchange exchange = waiting.poll();
        if (exchange == null) {
            idle = true;
        } else {
            start(exchange);
        }
        if (waiting.isEmpty()) {
            channel.config().setAutoRead(true);
        }
    }
}
