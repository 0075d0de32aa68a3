package org.csid.format;

import java.io.Closeable;
import java.io.IOException;

/**
 * Where the bytes of a .csid file come from. Implement it to read from somewhere other than a local file.
 *
 * <p>The bytes must not change while the source is open. A dataset that is opened on a source owns it, and closes it.
 */
public interface ByteSource extends Closeable {
    /** What error messages call this file. */
    String name();

    /** The length of the file in bytes. */
    long size();

    /**
     * Reads exactly {@code length} bytes. Any number of threads may call this at once.
     *
     * @param position of the first byte in the file
     * @param into receives the bytes
     * @param offset of the first byte in {@code into}
     * @throws java.io.EOFException if the file ends first; a dataset reports that as a {@link DamagedFileException}
     * @throws IOException on any other failure; a dataset reports that as a {@link CsidException}
     */
    void read(long position, byte[] into, int offset, int length) throws IOException;
}
