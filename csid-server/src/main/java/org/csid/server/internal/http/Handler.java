package org.csid.server.internal.http;

/** Answers a request, on a worker thread, so it may block. What it throws becomes a {@link Problem}. */
@FunctionalInterface
public interface Handler {
    Reply handle(Request request);

    /** Whether a request for this target is quick to answer, with a reply too small to block on a slow client. */
    default boolean isQuick(String target) {
        return false;
    }
}
