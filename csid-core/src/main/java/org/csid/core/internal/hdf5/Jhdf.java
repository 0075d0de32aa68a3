package org.csid.core.internal.hdf5;

import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.IOException;

/** Turns jHDF's unchecked exceptions, which can be of any kind for a damaged file, into readable errors. */
final class Jhdf {
    @FunctionalInterface
    interface Call<T> {
        T run() throws IOException;
    }

    private Jhdf() {}

    /** @param what the part of the file that is being read, as the subject of a clause */
    static <T> T read(String what, Call<T> call) throws IOException {
        try {
            return call.run();
        } catch (RuntimeException e) {
            throw new IOException(what + " " + explain(e), e);
        }
    }

    private static String explain(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof IOException && cause.getMessage() != null) {
                return "cannot be read (" + cause.getMessage() + ")";
            }
            if (cause instanceof UnsupportedHdfException) {
                return "uses a part of HDF5 that CSID does not read (" + cause.getMessage() + ")";
            }
        }
        return "is damaged or cut off, or is stored in a way that CSID does not read";
    }
}
