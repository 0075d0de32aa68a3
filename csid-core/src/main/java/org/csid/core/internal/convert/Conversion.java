package org.csid.core.internal.convert;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.csid.core.Progress;
import org.csid.core.internal.base.AtomicFile;
import org.csid.core.internal.base.FileErrors;
import org.csid.core.internal.base.InOrder;
import org.csid.format.Codec;
import org.csid.format.internal.tile.RawTile;
import org.csid.format.internal.v1.CsidWriter;
import org.csid.format.internal.v1.TileEncoder;

/** Writes an oriented scan as a .csid file, atomically. */
public record Conversion(OrientedScan oriented, Codec codec, int threads) {
    /** What was written. */
    public record Written(long bytes, int missingPixels) {}

    public Conversion(OrientedScan oriented, Codec codec) {
        this(oriented, codec, Runtime.getRuntime().availableProcessors());
    }

    public Written write(Path output, boolean replace, boolean verify, Progress progress) {
        double split = verify ? 0.5 : 1;
        try (AtomicFile file = AtomicFile.create(output, replace)) {
            int measured = encode(file.channel(), progress.part(0, split));
            var written = new Written(file.channel().size(), oriented.scan().pixels() - measured);
            if (verify) {
                Comparison.run(oriented, file.temporary(), threads, progress.part(split, 1));
            }
            file.commit();
            return written;
        } catch (IOException e) {
            throw FileErrors.writing(output, e);
        }
    }

    /** Writes the whole file to a channel, and returns how many pixels were measured. */
    public int encode(WritableByteChannel channel, Progress progress) throws IOException {
        var pass = new TilePass(oriented, progress, threads);
        var writer = new CsidWriter(channel, oriented.scan(), codec);
        var output = InOrder.into(writer);
        var measured = new AtomicInteger();
        try {
            pass.run(
                    () -> {
                        var encoder = new TileEncoder(oriented.scan(), codec);
                        return (tile, number) -> {
                            measured.addAndGet(countMeasured(tile));
                            output.put(number, encoder.encode(tile));
                        };
                    },
                    output::abandon);
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
        writer.finish();
        return measured.get();
    }

    private static int countMeasured(RawTile tile) {
        int count = 0;
        for (int pixel = 0; pixel < tile.bounds().pixels(); pixel++) {
            count += tile.isMeasured(pixel) ? 1 : 0;
        }
        return count;
    }
}
