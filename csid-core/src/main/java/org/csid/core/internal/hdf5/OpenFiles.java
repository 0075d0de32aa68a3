package org.csid.core.internal.hdf5;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.csid.core.internal.array.RawFile;

/** Keeps only the most recently used files open, since a virtual dataset may have thousands of sources. */
final class OpenFiles implements Closeable {
    @FunctionalInterface
    interface Use {
        void accept(RawFile file) throws IOException;
    }

    private static final int MAX_OPEN = 64;

    private static final class Open {
        private final RawFile file;
        private int users;

        Open(RawFile file) {
            this.file = file;
        }
    }

    private final Map<Path, Open> files = new LinkedHashMap<>(16, 0.75f, true);
    private boolean closed;

    void use(Path path, Use use) throws IOException {
        Open open = acquire(path);
        try {
            use.accept(open.file);
        } finally {
            synchronized (this) {
                open.users--;
            }
        }
    }

    private synchronized Open acquire(Path path) throws IOException {
        if (closed) {
            throw new IOException("it is already closed");
        }
        Open open = files.get(path);
        if (open == null) {
            closeIdle();
            open = new Open(new RawFile(path));
            files.put(path, open);
        }
        open.users++;
        return open;
    }

    private void closeIdle() throws IOException {
        for (Iterator<Open> oldest = files.values().iterator(); files.size() >= MAX_OPEN && oldest.hasNext(); ) {
            Open open = oldest.next();
            if (open.users == 0) {
                oldest.remove();
                open.file.close();
            }
        }
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        for (Open open : files.values()) {
            open.file.close();
        }
        files.clear();
    }
}
