package org.csid.server.internal.monitor;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.csid.core.internal.json.Json;
import org.csid.format.CsidException;
import org.csid.server.internal.http.Answered;

/** A line of JSON for each request, written by a thread of its own. If the file falls behind, lines are dropped. */
public final class RequestLog implements AutoCloseable {
    static final int MAX_WAITING = 8192;

    private static final int PAUSE_MILLIS = 50;
    private static final int STOP_MILLIS = 1000;
    private static final int FIRST_ERROR = 400;

    private final ObjectWriter json = Json.mapper().writer().with(JsonWriteFeature.ESCAPE_NON_ASCII);
    private final BlockingQueue<Entry> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
    private final LongAdder dropped = new LongAdder();
    private final Thread writer;
    private volatile boolean closed;

    private record Entry(long millis, Answered request) {}

    RequestLog(OutputStream out) {
        writer = new Thread(() -> writeTo(out), "csid-log");
        writer.setDaemon(true);
        writer.start();
    }

    public static RequestLog appendingTo(Path file) {
        try {
            return new RequestLog(Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND));
        } catch (IOException e) {
            throw CsidException.of("Cannot write the log " + file, e);
        }
    }

    public void add(Answered request) {
        if (!waiting.offer(new Entry(System.currentTimeMillis(), request))) {
            dropped.increment();
        }
    }

    public long dropped() {
        return dropped.sum();
    }

    @Override
    public void close() {
        closed = true;
        try {
            writer.join(STOP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Works in batches and is never woken, so that a request costs no system call. */
    private void writeTo(OutputStream out) {
        try (out) {
            while (!closed || !waiting.isEmpty()) {
                var batch = new ArrayList<Entry>();
                if (waiting.drainTo(batch) > 0) {
                    write(batch, out);
                }
                Thread.sleep(PAUSE_MILLIS);
            }
        } catch (IOException | InterruptedException e) {
            dropped.add(waiting.size());
        }
    }

    private void write(List<Entry> batch, OutputStream out) {
        try {
            var lines = new StringBuilder();
            for (Entry entry : batch) {
                lines.append(json.writeValueAsString(fieldsOf(entry))).append('\n');
            }
            out.write(lines.toString().getBytes(StandardCharsets.UTF_8));
        } catch (IOException full) {
            dropped.add(batch.size());
        }
    }

    private static ObjectNode fieldsOf(Entry entry) {
        Answered request = entry.request;
        // A client that puts its token in the query is refused, so a refused request's query is left out.
        String target = request.status() < FIRST_ERROR
                ? request.target()
                : request.target().split("[?#]", 2)[0];
        return JsonNodeFactory.instance
                .objectNode()
                .put("time", Instant.ofEpochMilli(entry.millis).toString())
                .put("client", request.client() instanceof InetSocketAddress address ? address.getHostString() : "")
                .put("method", request.method())
                .put("target", target)
                .put("status", request.status())
                .put("micros", TimeUnit.NANOSECONDS.toMicros(request.nanos()));
    }
}
