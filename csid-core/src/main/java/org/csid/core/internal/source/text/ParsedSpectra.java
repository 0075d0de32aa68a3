package org.csid.core.internal.source.text;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.List;
import org.csid.core.internal.base.ScratchFiles;

/**
 * Spectra of one length. Those of a long line are kept in a temporary file, since each thread holds a whole strip's
 * files open.
 */
interface ParsedSpectra extends Closeable {
    int MAX_VALUES_IN_MEMORY = 1 << 17;

    double[] get(int index) throws IOException;

    @Override
    default void close() throws IOException {}

    static ParsedSpectra of(List<Reading> readings) throws IOException {
        int channels = readings.get(0).values().length;
        if ((long) channels * readings.size() <= MAX_VALUES_IN_MEMORY) {
            return index -> readings.get(index).values();
        }
        var file = ScratchFiles.open("spectra");
        try {
            ByteBuffer bytes = ByteBuffer.allocate(channels * Double.BYTES);
            for (Reading reading : readings) {
                bytes.clear().asDoubleBuffer().put(reading.values());
                while (bytes.hasRemaining()) {
                    file.write(bytes);
                }
            }
        } catch (IOException e) {
            file.close();
            throw new IOException("its spectra cannot be kept in the temporary folder: " + e.getMessage(), e);
        }
        return new Spooled(file, channels);
    }

    record Spooled(FileChannel file, int channels) implements ParsedSpectra {
        @Override
        public double[] get(int index) throws IOException {
            ByteBuffer bytes = ByteBuffer.allocate(channels * Double.BYTES);
            while (bytes.hasRemaining()) {
                if (file.read(bytes, (long) index * bytes.capacity() + bytes.position()) < 0) {
                    throw new EOFException();
                }
            }
            double[] values = new double[channels];
            bytes.flip().asDoubleBuffer().get(values);
            return values;
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }
}
