package org.csid.core.internal.method.chain;

import java.nio.FloatBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.csid.core.internal.base.AtomicFile;
import org.csid.core.internal.base.InOrder;
import org.csid.core.internal.method.Spectra;
import org.csid.core.internal.scan.ScanView;
import org.csid.format.Detector;
import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.internal.tile.RawTile;
import org.csid.format.internal.v1.CsidWriter;
import org.csid.format.internal.v1.EncodedTile;
import org.csid.format.internal.v1.TileEncoder;

/** Writes treated spectra as a new .csid of {@code float32}, in which a pixel that failed is NaN. */
final class DerivedCube {
    /** The metadata key for the steps that made a cube. Those of an earlier chain are kept under a numbered key. */
    static final String STEPS = "csid_steps";

    private final ScanView source;
    private final Scan scan;
    private final boolean descends;

    DerivedCube(ScanView source, Chain chain, boolean descends) {
        this.source = source;
        this.descends = descends;
        Scan old = source.scan();
        var metadata = new LinkedHashMap<>(old.metadata());
        String key = STEPS;
        for (int number = 2; metadata.containsKey(key); number++) {
            key = STEPS + "_" + number;
        }
        metadata.put(key, chain.toJson().toString());
        // The planes are not copied: a live time no longer describes these values, and could lead to a second
        // correction.
        scan = new Scan(
                old.rows(),
                old.columns(),
                old.channels(),
                ValueType.FLOAT32,
                List.of(new Detector("detector", source.axis())),
                List.of(),
                old.pixelSize(),
                metadata);
    }

    /** Writes the cube. The producer must put every tile, and may use any threads to do so. */
    void write(CubeOutput output, Consumer<InOrder<EncodedTile>> producer) {
        AtomicFile.write(output.path(), output.replace(), file -> {
            var writer = new CsidWriter(file.channel(), scan, source.store().codec());
            producer.accept(InOrder.into(writer));
            writer.finish();
        });
    }

    Worker newWorker() {
        return new Worker();
    }

    /** One for each thread. */
    final class Worker {
        private final RawTile raw = new RawTile(scan);
        private final TileEncoder encoder = new TileEncoder(scan, source.store().codec());

        EncodedTile encode(int tile, Spectra.Block block) {
            raw.reset(tile);
            Rectangle bounds = raw.bounds();
            FloatBuffer values = raw.spectra(0).asFloatBuffer();
            int channels = scan.channels();
            int next = 0;
            for (int pixel = 0; pixel < bounds.pixels(); pixel++) {
                raw.setMeasured(pixel, source.store().isMeasured(tile, pixel));
                boolean treated = next < block.count()
                        && block.pixels()[next] == source.grid().scanPixel(bounds, pixel);
                for (int channel = 0; channel < channels; channel++) {
                    values.put(
                            pixel * channels + channel,
                            treated
                                    ? (float) block.spectra()[next][descends ? channels - 1 - channel : channel]
                                    : Float.NaN);
                }
                next += treated ? 1 : 0;
            }
            return encoder.encode(raw);
        }
    }
}
