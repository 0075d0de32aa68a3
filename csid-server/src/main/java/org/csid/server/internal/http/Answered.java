package org.csid.server.internal.http;

import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * A request that has ended. It holds no headers, so it cannot leak the token.
 *
 * @param route null if the request was refused before it had one
 * @param nanos from the request's last byte to the reply's
 */
public record Answered(
        @Nullable SocketAddress client,
        String method,
        String target,
        @Nullable Route route,
        int status,
        long nanos) {
    /** The status, as nginx has it, of a request whose client left before the reply was whole. */
    public static final int CLIENT_LEFT = 499;
}
