package org.csid.spark.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.types.StructType;
import org.csid.format.CsidException;
import org.csid.spark.internal.store.Store;

/** One query's read, cut into ranges of the tiles that its box touches. */
record PixelScan(PixelTable table, StructType readSchema, Box box) implements Scan, Batch {
    /** Those tiles from {@code first} to {@code last} that touch the box. */
    record Tiles(ScanFile file, int first, int last, Box box) implements InputPartition {}

    private record Readers(Store store, TableOptions options, List<String> columns, boolean floats)
            implements PartitionReaderFactory {
        @Override
        public PartitionReader<InternalRow> createReader(InputPartition partition) {
            Tiles tiles = (Tiles) partition;
            try {
                return new PixelReader(options.view(tiles.file().open(store)), tiles, columns, floats);
            } catch (IOException e) {
                throw CsidException.of("Cannot open " + tiles.file().status().getPath(), e);
            }
        }
    }

    @Override
    public String description() {
        return table.name() + (box.equals(Box.ALL) ? "" : ", " + box);
    }

    @Override
    public Batch toBatch() {
        return this;
    }

    @Override
    public InputPartition[] planInputPartitions() {
        var partitions = new ArrayList<Tiles>();
        for (ScanFile file : table.files()) {
            int[] tiles = IntStream.range(0, file.grid().tiles())
                    .filter(tile -> box.clip(file.grid().bounds(tile)).isPresent())
                    .toArray();
            int step = Math.min(tiles.length, table.options().tilesPerPartition());
            for (int i = 0; i < tiles.length; i += step) {
                partitions.add(new Tiles(file, tiles[i], tiles[Math.min(i + step, tiles.length) - 1], box));
            }
        }
        return partitions.toArray(InputPartition[]::new);
    }

    @Override
    public PartitionReaderFactory createReaderFactory() {
        return new Readers(table.store(), table.options(), List.of(readSchema.fieldNames()), table.floats());
    }
}
