package org.csid.format.internal.v1;

import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.csid.format.ByteSource;

/** Reads a damaged file. What lies past its end or in a bad sector reads as zeros, and is left to the checksums. */
final class Sectors {
    private static final int SECTOR = 4096;

    private final ByteSource source;
    private final Set<Long> unreadable = ConcurrentHashMap.newKeySet();

    Sectors(ByteSource source) {
        this.source = source;
    }

    String name() {
        return source.name();
    }

    long size() {
        return source.size();
    }

    long unreadableBytes() {
        return Math.min(size(), (long) SECTOR * unreadable.size());
    }

    void read(long position, byte[] into, int offset, int length) {
        int present = (int) Math.max(0, Math.min(length, size() - position));
        Arrays.fill(into, offset + present, offset + length, (byte) 0);
        if (present == 0 || reads(position, into, offset, present)) {
            return;
        }
        for (int done = 0; done < present; ) {
            long at = position + done;
            int run = (int) Math.min(present - done, SECTOR - at % SECTOR);
            if (!reads(at, into, offset + done, run)) {
                unreadable.add(at / SECTOR);
                Arrays.fill(into, offset + done, offset + done + run, (byte) 0);
            }
            done += run;
        }
    }

    private boolean reads(long position, byte[] into, int offset, int length) {
        try {
            source.read(position, into, offset, length);
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
