package org.csid.core.internal.hdf5;

import java.io.IOException;

/** A link whose target is missing. Unlike damage, this does not mean that the rest of the file is unreliable. */
final class BrokenLinkException extends IOException {
    private static final long serialVersionUID = 1;

    BrokenLinkException(String path, String target) {
        super(path + " is a broken link to " + target);
    }
}
