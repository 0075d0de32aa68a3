package org.csid.core.internal.hdf5;

import io.jhdf.GlobalHeap;
import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** One entry of a virtual dataset: a selection of a source fills a selection of its own, value by value in order. */
record Mapping(String file, String dataset, Hyperslab from, Hyperslab to) {
    private static final Pattern PLACEHOLDER = Pattern.compile("%[%b]");

    static List<Mapping> allIn(DiskFile disk, StorageLayout.Virtual layout, String path) throws IOException {
        List<Mapping> mappings = new ArrayList<>();
        if (layout.heap() == Fields.UNDEFINED) {
            return mappings;
        }
        ByteBuffer block = new GlobalHeap(disk, layout.heap()).getObjectData(layout.object());
        ChecksumUtils.validateChecksum(block.slice().order(ByteOrder.LITTLE_ENDIAN));
        Fields fields = disk.fields(block);
        int version = fields.u8();
        if (version > 0) {
            throw new IOException(path + " is a virtual dataset in the format of HDF5 2.0, which CSID does not read");
        }
        for (long left = fields.length(); left > 0; left--) {
            mappings.add(new Mapping(fields.text(), fields.text(), Hyperslab.read(fields), Hyperslab.read(fields)));
        }
        return mappings;
    }

    /** A name with a block's number in place of {@code %b}. */
    static String numbered(String name, int block) {
        return PLACEHOLDER
                .matcher(name)
                .replaceAll(found -> found.group().equals("%%") ? "%" : Integer.toString(block));
    }
}
