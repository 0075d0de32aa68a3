package org.csid.core.internal.convert;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.csid.core.internal.source.Source;
import org.csid.format.Scan;
import org.csid.format.ValueType;

/** A source that runs a cleanup action when it is closed. */
record ClosingSource(Source source, Runnable cleanup) implements Source {
    @Override
    public Scan scan() {
        return source.scan();
    }

    @Override
    public int present() {
        return source.present();
    }

    @Override
    public boolean isMeasured(int spectrum) {
        return source.isMeasured(spectrum);
    }

    @Override
    public void read(int detector, int first, int count, ByteBuffer out, int offset) throws IOException {
        source.read(detector, first, count, out, offset);
    }

    @Override
    public void readPlane(int plane, int first, int count, double[] out, int offset) throws IOException {
        source.readPlane(plane, first, count, out, offset);
    }

    @Override
    public boolean isUntyped() {
        return source.isUntyped();
    }

    @Override
    public Source widenedTo(ValueType type) {
        return new ClosingSource(source.widenedTo(type), cleanup);
    }

    @Override
    public void close() throws IOException {
        try {
            source.close();
        } finally {
            cleanup.run();
        }
    }
}
