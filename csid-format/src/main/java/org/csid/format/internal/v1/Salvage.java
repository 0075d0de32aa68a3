package org.csid.format.internal.v1;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.csid.format.Axis;
import org.csid.format.ByteSource;
import org.csid.format.Codec;
import org.csid.format.DamagedFileException;
import org.csid.format.Detector;
import org.csid.format.Plane;
import org.csid.format.Scan;
import org.csid.format.internal.bits.Bits;
import org.csid.format.internal.bits.ByteReader;
import org.csid.format.internal.bits.Malformed;
import org.csid.format.internal.codec.Blocks;
import org.csid.format.internal.codec.TileDecoder;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.tile.RowSink;
import org.csid.format.internal.tile.TileGrid;
import org.csid.format.internal.v1.RecordSearch.Found;

/**
 * What can still be read of a damaged file. It needs one sound copy of the preamble, and nothing else: each record is
 * found by its own frame. Any number of threads may share it. It never closes the source; the caller does.
 */
public final class Salvage {
    private static final long MAX_CLAIMED_FOR_EACH_FOUND = 10_000;

    private record Key(Records.Tag tag, int number) {}

    private final Sectors file;
    private final Preamble preamble;
    private final Map<Key, List<Found>> records = new HashMap<>();
    private final Optional<Index> index;
    private final Optional<Scan> description;
    private final Scan scan;

    public Salvage(ByteSource source) {
        file = new Sectors(source);
        var search = new RecordSearch(file);
        preamble = search.preamble();
        search.forEachRecord(
                found -> records.computeIfAbsent(new Key(found.tag(), found.number()), key -> new ArrayList<>(1))
                        .add(found));
        requireCredibleSize(source.name());
        index = findIndex();
        description =
                first(copies(Records.Tag.SCAN, 0, Index::scanRecord), found -> ScanRecord.read(head(found), preamble));
        scan = description.orElseGet(this::bareScan);
    }

    /**
     * Refuses a preamble that claims far more records than the file can hold, since even a missing record costs work.
     */
    private void requireCredibleSize(String name) {
        long claimed = (long) grid().tiles() * preamble.detectors() + (long) grid().down() * preamble.storedPlanes();
        if (claimed > MAX_CLAIMED_FOR_EACH_FOUND * Math.max(records.size(), 1)) {
            throw new DamagedFileException(
                    name,
                    "only " + records.size() + " of its " + claimed
                            + " records are left, which is too few to repair it");
        }
    }

    /** Prefers an index that lies at the offset which it implies, as another may be left from an earlier file. */
    private Optional<Index> findIndex() {
        Optional<Index> last = Optional.empty();
        for (Found found : records.getOrDefault(new Key(Records.Tag.INDX, 0), List.of())) {
            Optional<Index> parsed = first(List.of(found), sound -> new Index(head(sound), preamble));
            if (parsed.isPresent() && parsed.get().end() == found.offset()) {
                return parsed;
            }
            last = parsed.isPresent() ? parsed : last;
        }
        return last;
    }

    private Scan bareScan() {
        return Scan.of(grid().rows(), grid().columns(), preamble.channels(), preamble.type())
                .withDetectors(IntStream.range(0, preamble.detectors())
                        .mapToObj(number -> new Detector("detector_" + number, Axis.CHANNELS))
                        .toList())
                .withPlanes(IntStream.range(0, preamble.planes())
                        .mapToObj(number -> new Plane("plane_" + number, ""))
                        .toList());
    }

    /** With no {@linkplain #hasDescription description}, its detectors and planes are numbered and uncalibrated. */
    public Scan scan() {
        return scan;
    }

    public boolean hasDescription() {
        return description.isPresent();
    }

    public TileGrid grid() {
        return preamble.grid();
    }

    public Codec codec() {
        return preamble.codec();
    }

    /** How many bytes have failed to read so far, counted in whole sectors. */
    public long unreadableBytes() {
        return file.unreadableBytes();
    }

    /** A tile's pixels that were never measured, if the index or any of its heads still tells. Not to be changed. */
    public Optional<BitSet> missing(int tile) {
        Optional<BitSet> mask = index.map(known -> known.missing().getOrDefault(tile, new BitSet(0)));
        for (int detector = 0; mask.isEmpty() && detector < preamble.detectors(); detector++) {
            mask = first(
                    tileCopies(tile, detector),
                    found -> Masks.readMissing(head(found), grid().bounds(tile).pixels()));
        }
        return mask;
    }

    /** One strip of a plane, as {@link CsidReader#readPlane} gives it; empty if it is lost. */
    public Optional<long[]> readPlane(int plane, int strip) {
        return first(
                copies(
                        Records.Tag.PLAN,
                        (long) strip * preamble.storedPlanes() + plane,
                        known -> known.planeRecord(strip, plane)),
                found -> CsidReader.decodePlane(head(found), grid(), strip));
    }

    private List<Found> tileCopies(int tile, int detector) {
        return copies(
                Records.Tag.TILE,
                (long) tile * preamble.detectors() + detector,
                known -> known.tileRecord(tile, detector));
    }

    /**
     * The copies of a record that can be trusted. A record does not say which file it belongs to, so one that
     * contradicts the index is left out, and so are all that contradict each other.
     */
    private List<Found> copies(Records.Tag tag, long number, ToIntFunction<Index> place) {
        List<Found> copies =
                number > Integer.MAX_VALUE ? List.of() : records.getOrDefault(new Key(tag, (int) number), List.of());
        if (index.isPresent()) {
            Index known = index.get();
            int record = place.applyAsInt(known);
            copies = copies.stream()
                    .filter(found -> found.headLength() == known.headLength(record)
                            && found.bodyLength() == known.bodyLength(record))
                    .toList();
            for (Found found : copies) {
                if (found.offset() == known.offset(record)) {
                    return copies.stream()
                            .filter(copy -> copy.checksum() == found.checksum())
                            .toList();
                }
            }
        }
        return copies.stream().mapToInt(Found::checksum).distinct().count() > 1 ? List.of() : copies;
    }

    private ByteReader head(Found found) {
        byte[] bytes = new byte[Records.FRAME + found.headLength() + Bits.PADDING];
        file.read(found.offset(), bytes, 0, Records.FRAME + found.headLength());
        return Records.head(bytes, found.tag(), found.number(), found.headLength(), found.bodyLength());
    }

    private static <T> Optional<T> first(List<Found> copies, Function<Found, T> parser) {
        for (Found found : copies) {
            try {
                return Optional.of(parser.apply(found));
            } catch (Malformed | IndexOutOfBoundsException e) {
                // Another copy may be whole.
            }
        }
        return Optional.empty();
    }

    /** Decodes tile after tile, for one thread. */
    public final class Tiles {
        private final Blocks blocks = new Blocks(this::readBody);
        private final TileDecoder counts = decoder(true);
        private final TileDecoder others = decoder(false);
        private long bodyOffset;

        /**
         * Passes all rows of a tile to a sink. Returns false if the tile is lost, and the sink's rows must then be
         * discarded.
         */
        public boolean read(int tile, int detector, RowSink sink) {
            return first(tileCopies(tile, detector), found -> decode(found, tile, sink))
                    .isPresent();
        }

        private Found decode(Found found, int tile, RowSink sink) {
            bodyOffset = found.bodyOffset();
            Malformed.unless(found.bodyLength() <= file.size() - bodyOffset, "it is cut short");
            ByteReader in = head(found);
            int pixels = grid().bounds(tile).pixels();
            Malformed.unless(missing(tile).equals(Optional.of(Masks.readMissing(in, pixels))), "its mask differs");
            blocks.open(in, pixels, codec() == Codec.NIBBLE ? pixels : preamble.channels(), found.bodyLength());
            blocks.load(0, blocks.count() - 1);
            (blocks.holdsCounts() ? counts : others).readRows(0, preamble.channels(), sink);
            return found;
        }

        private TileDecoder decoder(boolean ofCounts) {
            return TileDecoder.of(codec(), ofCounts, blocks, preamble.type(), preamble.channels(), RowKernels.best());
        }

        private void readBody(int offset, byte[] into, int length) {
            file.read(bodyOffset + offset, into, offset, length);
        }
    }
}
