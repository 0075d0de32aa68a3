package org.csid.benchmarks;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * Keep-alive clients that each ask for a random pixel's spectrum as soon as the previous reply has arrived. They share
 * one thread and parse almost nothing, since they compete with the server for the processor.
 */
final class SpectrumClients {
    private static final int TIMEOUT_MILLIS = 10_000;
    private static final int MAX_HEAD_BYTES = 512;
    /** Room for 65,536 channels of 64 bits. */
    private static final int MAX_REPLY_BYTES = (1 << 19) + 1024;

    private static final Pattern HEAD =
            Pattern.compile("(?is)HTTP/1.1 200 .*?\r\ncontent-length: (\\d+)(?=\r).*?\r\n\r\n");

    private final URI dataset;
    private final int rows;
    private final int columns;
    private final SplittableRandom random = new SplittableRandom(1);

    SpectrumClients(URI dataset, int rows, int columns) {
        this.dataset = dataset;
        this.rows = rows;
        this.columns = columns;
    }

    /** Returns each reply's delay in milliseconds. Requests still open at the deadline are waited for, and count. */
    DescriptiveStatistics run(int clients, Duration duration) throws IOException {
        DoubleStream.Builder delays = DoubleStream.builder();
        var channels = new ArrayList<SocketChannel>();
        try (Selector selector = Selector.open()) {
            long end = System.nanoTime() + duration.toNanos();
            while (channels.size() < clients) {
                var channel = SocketChannel.open(new InetSocketAddress(dataset.getHost(), dataset.getPort()));
                channels.add(channel);
                var client = new Client(channel);
                channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, client);
                client.ask();
            }
            for (int waiting = clients; waiting > 0; selector.selectedKeys().clear()) {
                if (selector.select(TIMEOUT_MILLIS) == 0 || System.nanoTime() - end > TIMEOUT_MILLIS * 1_000_000L) {
                    throw new IOException("The server stopped answering.");
                }
                for (SelectionKey key : selector.selectedKeys()) {
                    var client = (Client) key.attachment();
                    if (client.readReply()) {
                        long now = System.nanoTime();
                        delays.add((now - client.askedAt) / 1e6);
                        if (now - end < 0) {
                            client.ask();
                        } else {
                            waiting--;
                        }
                    }
                }
            }
        } finally {
            for (SocketChannel channel : channels) {
                channel.close();
            }
        }
        return new DescriptiveStatistics(delays.build().toArray());
    }

    private final class Client {
        private final SocketChannel channel;
        private final ByteBuffer reply = ByteBuffer.allocateDirect(MAX_REPLY_BYTES);
        private long askedAt;

        Client(SocketChannel channel) {
            this.channel = channel;
        }

        void ask() throws IOException {
            String text = "GET " + dataset.getRawPath() + "/spectrum?format=npy&x=" + random.nextInt(columns) + "&y="
                    + random.nextInt(rows) + " HTTP/1.1\r\nHost: " + dataset.getRawAuthority() + "\r\n\r\n";
            reply.clear();
            askedAt = System.nanoTime();
            // The socket's buffer is empty, so one write takes it all.
            channel.write(ByteBuffer.wrap(text.getBytes(StandardCharsets.US_ASCII)));
        }

        /** Returns whether the reply is now whole. */
        boolean readReply() throws IOException {
            if (channel.read(reply) < 0) {
                throw new IOException("The server closed a connection.");
            }
            byte[] start = new byte[Math.min(reply.position(), MAX_HEAD_BYTES)];
            reply.get(0, start);
            String text = new String(start, StandardCharsets.ISO_8859_1);
            Matcher head = HEAD.matcher(text);
            if (head.lookingAt()) {
                return reply.position() >= head.end() + Integer.parseInt(head.group(1));
            }
            if (start.length == MAX_HEAD_BYTES || text.contains("\r\n\r\n")) {
                throw new IOException("The reply is not a spectrum of known length: " + text);
            }
            return false;
        }
    }
}
