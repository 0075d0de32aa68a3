package org.csid.server;

import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.csid.server.internal.api.Api;
import org.csid.server.internal.catalog.Catalog;
import org.csid.server.internal.http.Answered;
import org.csid.server.internal.http.HttpServer;
import org.csid.server.internal.http.Policy;
import org.csid.server.internal.jobs.JobQueue;
import org.csid.server.internal.jobs.JobState;
import org.csid.server.internal.monitor.Metrics;
import org.csid.server.internal.monitor.RequestLog;

/**
 * A running server, with its routes under {@code /api/v1}. It owns its threads, its socket and the files that it opens,
 * until the caller {@linkplain #close closes} it. Any thread may use it.
 */
public final class CsidServer implements AutoCloseable {
    private final Catalog catalog;
    private final JobQueue jobs;
    private final HttpServer http;
    private final Optional<RequestLog> log;
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();

    private CsidServer(ServerOptions options) {
        InetSocketAddress address = options.address();
        Policy policy = options.policyOn(address);
        var metrics = new Metrics();
        catalog = Catalog.of(options.path());
        jobs = new JobQueue(options.results(), options.resultsBudget());
        Optional<RequestLog> opened = Optional.empty();
        try {
            opened = options.log().map(RequestLog::appendingTo);
            Consumer<Answered> count = metrics::count;
            Consumer<Answered> observer = opened.isPresent() ? count.andThen(opened.get()::add) : count;
            http = HttpServer.start(address, Api.router(catalog, jobs, metrics), policy, observer);
        } catch (RuntimeException e) {
            opened.ifPresent(RequestLog::close);
            jobs.close();
            catalog.close();
            throw e;
        }
        log = opened;
        addReadings(metrics);
    }

    /**
     * Starts a server, and returns once it accepts connections. The caller closes it.
     *
     * @throws org.csid.format.CsidException if the path cannot be served, the host is unknown, the port is taken, a
     *     token is needed, or the files for TLS or the log cannot be used
     */
    public static CsidServer start(ServerOptions options) {
        return new CsidServer(options);
    }

    /** The server's root, such as {@code http://127.0.0.1:8765/}. */
    public URI uri() {
        return http.uri();
    }

    /** Blocks until another thread has called {@link #close()}. */
    public void awaitClose() {
        closed.join();
    }

    /**
     * Gives the requests in progress 5 s to finish, cancels the jobs and closes the files. Further calls do nothing.
     */
    @Override
    public synchronized void close() {
        if (closed.isDone()) {
            return;
        }
        try {
            http.close();
            jobs.close();
            catalog.close();
            log.ifPresent(RequestLog::close);
        } finally {
            closed.complete(true);
        }
    }

    private void addReadings(Metrics metrics) {
        Runtime runtime = Runtime.getRuntime();
        metrics.add("csid_connections", "Open connections.", http::connections);
        metrics.add(
                "csid_heap_bytes",
                "Heap in use, garbage included.",
                () -> runtime.totalMemory() - runtime.freeMemory());
        metrics.add("csid_heap_max_bytes", "The most that the heap may grow to.", runtime::maxMemory);
        for (JobState state : JobState.values()) {
            metrics.add(
                    "csid_jobs_" + state,
                    "Jobs that are kept, in this state.",
                    () -> jobs.list().stream()
                            .filter(job -> job.status().state() == state)
                            .count());
        }
        log.ifPresent(
                lines -> metrics.add("csid_log_dropped_total", "Lines that the log could not take.", lines::dropped));
    }
}
