package org.csid.format.internal;

import org.csid.format.ByteSource;
import org.csid.format.internal.tile.TileStore;
import org.csid.format.internal.v1.CsidReader;

/** Opens a file with the reader of its version. */
public final class TileStores {
    private TileStores() {}

    /**
     * Closing the store closes the source. If this throws, the source is left open.
     *
     * @throws org.csid.format.TooNewException if no reader knows the file's version
     */
    public static TileStore open(ByteSource source) {
        // All versions store their number in the same place, and the newest reader refuses later versions.
        return new CsidReader(source);
    }
}
