package org.csid.core.internal.base;

import java.io.IOException;
import org.csid.format.CsidException;
import org.csid.format.internal.io.IoErrors;

/** Builds errors that name the file and the cause. */
public final class FileErrors {
    private FileErrors() {}

    public static CsidException reading(Object file, Exception cause) {
        return new CsidException("Cannot read " + file + ": " + clause(cause), cause);
    }

    public static CsidException writing(Object file, IOException cause) {
        return new CsidException("Cannot write " + file + ": " + clause(cause), cause);
    }

    private static String clause(Exception cause) {
        String message = cause instanceof IOException io ? IoErrors.describe(io) : String.valueOf(cause.getMessage());
        return message.endsWith(".") ? message : message + ".";
    }
}
