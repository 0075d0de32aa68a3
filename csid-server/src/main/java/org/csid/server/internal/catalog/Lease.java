package org.csid.server.internal.catalog;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.csid.core.Dataset;
import org.csid.format.ByteSource;

/**
 * A counted reference to an open dataset. The file closes with the last lease, so work in progress can finish on a scan
 * that was replaced.
 */
public final class Lease implements AutoCloseable {
    private record Shared(Dataset dataset, ByteSource source, String tag, AtomicInteger claims) {}

    private final Shared shared;
    private final AtomicBoolean closed = new AtomicBoolean();

    Lease(ByteSource source, String tag) {
        this(new Shared(Dataset.open(source), source, tag, new AtomicInteger()));
    }

    private Lease(Shared shared) {
        this.shared = shared;
        shared.claims().incrementAndGet();
    }

    public Dataset dataset() {
        return shared.dataset();
    }

    /** The file's bytes. Do not close it. */
    public ByteSource source() {
        return shared.source();
    }

    /** The entity tag, in quotes, of all that is answered from this version of the file. */
    public String tag() {
        return shared.tag();
    }

    /** Another lease, which must be closed separately. This one must still be open. */
    public Lease share() {
        return new Lease(shared);
    }

    @Override
    public void close() {
        if (!closed.getAndSet(true) && shared.claims().decrementAndGet() == 0) {
            shared.dataset().close();
        }
    }
}
