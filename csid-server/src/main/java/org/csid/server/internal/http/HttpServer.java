package org.csid.server.internal.http;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.ChannelMatchers;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpRequestDecoder;
import io.netty.handler.codec.http.HttpResponseEncoder;
import io.netty.handler.ssl.SslContext;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.csid.format.CsidException;

/** The listening socket and its threads. Event loops only move bytes; every handler runs on a worker. */
public final class HttpServer implements AutoCloseable {
    static final int MAX_ACTIVE_REQUESTS = 256;
    private static final int MAX_SURPLUS_CONNECTIONS = 256;
    private static final int CORES_PER_EVENT_LOOP = 4;
    private static final int STOP_SECONDS = 5;

    private final EventLoopGroup eventLoops = new MultiThreadIoEventLoopGroup(
            Math.max(1, Runtime.getRuntime().availableProcessors() / CORES_PER_EVENT_LOOP),
            new DefaultThreadFactory("csid-io"),
            NioIoHandler.newFactory());

    // No queue, so that a quick request never waits behind a slow one. A synchronous queue also wakes
    // the worker that was busy last, whose buffers are still in the processor's cache.
    private final ExecutorService workers = new ThreadPoolExecutor(
            0,
            MAX_ACTIVE_REQUESTS,
            1,
            TimeUnit.MINUTES,
            new SynchronousQueue<>(),
            new DefaultThreadFactory("csid-request", true));

    // A bounded pool for quick requests, which would spend their time on context switches if each had a thread.
    private final ExecutorService quickWorkers = new ForkJoinPool(
            Math.max(4, 2 * Runtime.getRuntime().availableProcessors()),
            ForkJoinPool.defaultForkJoinWorkerThreadFactory,
            null,
            true);

    private final ChannelGroup sockets = new DefaultChannelGroup(eventLoops.next(), true);
    private final AtomicInteger connections = new AtomicInteger();
    private final Site site;
    private final Optional<SslContext> tls;
    private final InetSocketAddress address;

    private HttpServer(
            InetSocketAddress requested,
            Handler handler,
            Policy policy,
            Optional<SslContext> tls,
            Consumer<Answered> observer) {
        this.tls = tls;
        site = new Site(
                handler,
                policy,
                workers,
                quickWorkers,
                new Semaphore(policy.allowance().bodyBytes()),
                new AtomicBoolean(),
                observer);
        ChannelFuture bound = new ServerBootstrap()
                .group(eventLoops)
                .channel(NioServerSocketChannel.class)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        accept(channel);
                    }
                })
                .bind(requested)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            close();
            throw new CsidException(
                    "Cannot listen on " + NetUtil.toSocketAddressString(requested) + ": "
                            + bound.cause().getMessage() + ". Choose another with --port, where 0 picks a free one.",
                    bound.cause());
        }
        sockets.add(bound.channel());
        int port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
        address = new InetSocketAddress(requested.getAddress(), port);
    }

    /** @param observer is told of each request's end on an event loop, so it must not block */
    public static HttpServer start(
            InetSocketAddress address, Handler handler, Policy policy, Consumer<Answered> observer) {
        return new HttpServer(address, handler, policy, policy.tls().map(Tls::context), observer);
    }

    public URI uri() {
        String host = NetUtil.toAddressString(address.getAddress());
        return URI.create((tls.isPresent() ? "https://" : "http://")
                + NetUtil.toSocketAddressString(host, address.getPort()) + "/");
    }

    public int connections() {
        return connections.get();
    }

    /**
     * Stops listening, and gives the requests in progress a grace period. They are then cancelled by closing their
     * connections, since interrupting a worker would close its file.
     */
    @Override
    public void close() {
        if (site.stopping().getAndSet(true)) {
            return;
        }
        sockets.close(ChannelMatchers.isServerChannel()).awaitUninterruptibly();
        sockets.forEach(channel -> channel.pipeline().fireUserEventTriggered("stopping"));
        sockets.newCloseFuture()
                .awaitUninterruptibly(site.policy().allowance().grace().toMillis());
        sockets.close().awaitUninterruptibly();
        workers.shutdown();
        quickWorkers.shutdown();
        try {
            // Workers hand their last writes to the event loops, which must outlive them.
            workers.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
            quickWorkers.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        eventLoops.shutdownGracefully(0, STOP_SECONDS, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    /** A few connections past the limit are told to retry. Any more are closed without being read. */
    private void accept(SocketChannel channel) {
        Allowance allowance = site.policy().allowance();
        int surplus = connections.incrementAndGet() - allowance.connections();
        channel.closeFuture().addListener(closed -> connections.decrementAndGet());
        if (surplus > MAX_SURPLUS_CONNECTIONS || site.stopping().get()) {
            channel.close();
            return;
        }
        sockets.add(channel);
        var connection = new Connection(site, channel);
        channel.pipeline().addLast(new ReadGate());
        tls.ifPresent(context -> channel.pipeline().addLast(context.newHandler(channel.alloc())));
        channel.pipeline()
                .addLast(new HttpResponseEncoder(), new HttpRequestDecoder())
                .addLast(new Watchdog(allowance, connection::isIdle), new RequestReader(site, connection, surplus > 0));
    }
}
