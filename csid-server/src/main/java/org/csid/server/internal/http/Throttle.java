package org.csid.server.internal.http;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;

/** Shares out a limited resource in order of arrival. The queue is short, so that threads remain for quick requests. */
public final class Throttle {
    static final int MAX_WAITING = 64;

    private static final int LOOK_MILLIS = 100;

    private final long capacity;
    private final Deque<Request> line = new ArrayDeque<>();
    private long used;

    /** A share of the resource, held until it is closed. */
    public interface Turn extends AutoCloseable {
        @Override
        void close();
    }

    public Throttle(long capacity) {
        this.capacity = capacity;
    }

    /** A handler that takes one unit while it works. */
    public Handler around(Handler handler) {
        return request -> {
            try (Turn ignored = enter(request, 1)) {
                return handler.handle(request);
            }
        };
    }

    /**
     * Waits for a share, unless the client disconnects. A request for more than the capacity gets the whole capacity.
     */
    public synchronized Turn enter(Request request, long requested) {
        if (line.size() >= MAX_WAITING) {
            throw Problem.overloaded(HttpResponseStatus.TOO_MANY_REQUESTS, "Too many heavy requests are waiting.");
        }
        long share = Math.min(requested, capacity);
        line.add(request);
        try {
            while (line.peek() != request || used + share > capacity) {
                if (request.isAbandoned()) {
                    throw new CancellationException();
                }
                wait(LOOK_MILLIS);
            }
            used += share;
            return () -> leave(share);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            line.remove(request);
            notifyAll();
        }
    }

    private synchronized void leave(long share) {
        used -= share;
        notifyAll();
    }
}
