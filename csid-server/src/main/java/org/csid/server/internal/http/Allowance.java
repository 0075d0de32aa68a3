package org.csid.server.internal.http;

import java.time.Duration;

/**
 * The limits that a server puts on its clients.
 *
 * @param bodyBytes the memory for all the request bodies that are held at one time
 * @param idleTimeout how long the server waits for a client to send or to read
 * @param grace how long the requests in progress may take to finish when the server stops
 */
public record Allowance(int connections, int bodyBytes, Duration idleTimeout, Duration grace) {
    static final int MAX_BODY_BYTES = 16 << 20;

    public static final Allowance DEFAULT = new Allowance(
            1024,
            (int) Math.max(
                    2L * MAX_BODY_BYTES, Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 16)),
            Duration.ofSeconds(60),
            Duration.ofSeconds(5));
}
