package org.csid.core.internal.repair;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.csid.core.Progress;
import org.csid.core.internal.base.TileScheduler;
import org.csid.format.internal.tile.PixelTotals;
import org.csid.format.internal.v1.Salvage;

/** Decodes all that is left of a file, to learn what is lost before anything is written. */
final class Assessment {
    private final Salvage file;
    private final RepairSelection selection;
    private final BitSet tiles = new BitSet();

    private int lostPixels;
    private int keptPixels;
    private int spared;
    private boolean exact = true;

    private Assessment(Salvage file, RepairSelection selection) {
        this.file = file;
        this.selection = selection;
    }

    static Losses of(Salvage file, RepairSelection selection, Progress progress) {
        var found = new Assessment(file, selection);
        TileScheduler.run(file.grid().tiles(), progress, () -> file.new Tiles(), found::check);
        Map<String, BitSet> strips = found.lostStrips();
        return new Losses(
                file.grid(),
                found.tiles,
                found.lostPixels,
                found.exact,
                found.keptPixels,
                found.spared,
                strips,
                !file.hasDescription(),
                file.unreadableBytes());
    }

    private void check(Salvage.Tiles reader, int tile) {
        Optional<BitSet> missing = file.missing(tile);
        int measured = file.grid().bounds(tile).pixels()
                - missing.map(BitSet::cardinality).orElse(0);
        if (measured == 0) {
            return;
        }
        var sink = new PixelTotals(file.scan().valueType());
        var hit = new BitSet();
        for (int detector : selection.detectors()) {
            hit.set(detector, !reader.read(tile, detector, sink));
        }
        synchronized (this) {
            if (hit.isEmpty()) {
                keptPixels += measured;
            } else {
                tiles.set(tile);

                lostPixels += measured;
                exact &= missing.isPresent();
                spared += hit.cardinality() < selection.detectors().size() ? 1 : 0;
            }
        }
    }

    private Map<String, BitSet> lostStrips() {
        var strips = new LinkedHashMap<String, BitSet>();
        for (int plane : selection.planes()) {
            for (int strip = 0; strip < file.grid().down(); strip++) {
                if (file.readPlane(plane, strip).isEmpty()) {
                    strips.computeIfAbsent(file.scan().planes().get(plane).name(), name -> new BitSet())
                            .set(strip);
                }
            }
        }
        return strips;
    }
}
