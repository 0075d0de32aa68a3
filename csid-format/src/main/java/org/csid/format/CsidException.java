package org.csid.format;

import java.io.IOException;
import org.csid.format.internal.io.IoErrors;
import org.jspecify.annotations.Nullable;

/** A failure whose message is written for the user: it names the file or the request, and the cause. */
public class CsidException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public CsidException(String message) {
        super(message);
    }

    public CsidException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /**
     * A failure to read or write, in words for the user, since an I/O error's own message is often just a path.
     *
     * @param attempt a clause such as {@code Cannot read scan.csid}, to which the reason is added
     */
    public static CsidException of(String attempt, IOException cause) {
        return new CsidException(attempt + ": " + IoErrors.describe(cause) + ".", cause);
    }
}
