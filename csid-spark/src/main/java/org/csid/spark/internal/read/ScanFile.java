package org.csid.spark.internal.read;

import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.fs.FileStatus;
import org.csid.core.Dataset;
import org.csid.format.BadRequestException;
import org.csid.format.CsidException;
import org.csid.format.Rectangle;
import org.csid.format.internal.tile.TileGrid;
import org.csid.spark.internal.store.Store;

/** What the driver knows of a file. */
record ScanFile(FileStatus status, TileGrid grid, boolean floats) implements Serializable {
    static ScanFile survey(Store store, FileStatus status, TableOptions options) {
        try (Dataset file = store.open(status)) {
            Dataset view = options.view(file);
            Rectangle tile = view.tileAt(0, 0);
            var grid = new TileGrid(view.scan().rows(), view.scan().columns(), tile.height(), tile.width());
            // A plain copy, since not every store's own status can be serialised.
            var plain = new FileStatus(status.getLen(), false, 0, 0, status.getModificationTime(), status.getPath());
            return new ScanFile(plain, grid, view.valueType().isFloat());
        } catch (BadRequestException e) {
            throw new BadRequestException(status.getPath() + ": " + e.getMessage());
        } catch (IOException e) {
            throw CsidException.of("Cannot open " + status.getPath(), e);
        }
    }

    /** Refuses a file that was replaced, since the partitions were cut for the old one. */
    Dataset open(Store store) throws IOException {
        FileStatus now = store.status(status.getPath());
        if (now.getLen() != status.getLen() || now.getModificationTime() != status.getModificationTime()) {
            throw new CsidException(status.getPath() + " has changed since it was loaded. Load it again.");
        }
        return store.open(now);
    }
}
