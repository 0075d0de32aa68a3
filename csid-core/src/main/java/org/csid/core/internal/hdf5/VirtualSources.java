package org.csid.core.internal.hdf5;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.csid.core.internal.array.ChunkedArray;
import org.csid.core.internal.array.NumericArray;

/** Finds the sources of a virtual dataset, and with them its shape and what is missing from it. */
final class VirtualSources {
    /** HDF5 ends a numbered series at its first missing file, and would drop the later ones unnoticed. */
    private static final int MAX_MISSING_FILES = 16;

    private static final int MAX_LISTED = 5;

    private record Found(StoredDataset source, Hyperslab from, Hyperslab to) {}

    private final Hdf5Node node;
    private final int[] shape;
    private final List<String> readers;
    private final List<Found> found = new ArrayList<>();
    private final Set<String> missing = new LinkedHashSet<>();
    private long mapped;

    /** @param readers this dataset, and the virtual ones through which it was reached */
    VirtualSources(Hdf5Node node, int[] declared, List<Mapping> mappings, List<String> readers) throws IOException {
        this.node = node;
        this.shape = declared.clone();
        this.readers = readers;
        for (Mapping mapping : mappings) {
            Hyperslab to = mapping.to().isWhole() ? Hyperslab.whole(declared) : mapping.to();
            if (to.isOpen() && !mapping.from().isOpen()) {
                addSeries(mapping);
            } else if (to.isOpen() || to.size() > 0) {
                add(mapping, 0, to);
            }
        }
    }

    /** The declared shape, grown to hold what open-ended mappings find. */
    int[] shape() {
        return shape.clone();
    }

    private Optional<StoredDataset> source(Mapping mapping, int block) throws IOException {
        return node.source(Mapping.numbered(mapping.file(), block), Mapping.numbered(mapping.dataset(), block));
    }

    private void addSeries(Mapping mapping) throws IOException {
        Fields.require(!name(mapping, 0).equals(name(mapping, 1)));
        int blocks = 0;
        for (int block = 0; block <= blocks + MAX_MISSING_FILES; block++) {
            blocks = source(mapping, block).isPresent() ? block + 1 : blocks;
        }
        if (blocks == 0) {
            missing.add(name(mapping, 0));
        }
        Indexes.Strided along = mapping.to().open();
        for (int block = 0; block < blocks; block++) {
            int start = along.at(Math.multiplyExact(block, along.block()));
            add(mapping, block, mapping.to().closed(Indexes.range(start, along.block())));
        }
    }

    private static String name(Mapping mapping, int block) {
        return Mapping.numbered((mapping.file().equals(".") ? "" : mapping.file() + ":") + mapping.dataset(), block);
    }

    private void add(Mapping mapping, int block, Hyperslab target) throws IOException {
        Optional<StoredDataset> source = source(mapping, block);
        int[] extent = source.isPresent() ? source.get().extent(readers) : new int[] {0};
        if (source.isEmpty() || StoredDataset.sizeOf(extent) == 0) {
            missing.add(name(mapping, block));
            if (!target.isOpen()) {
                cover(target);
            }
            return;
        }
        Hyperslab from = mapping.from().isWhole() ? whole(extent, target.size()) : mapping.from();
        Hyperslab to = target;
        if (from.isOpen() && from.axes().size() == extent.length) {
            int count = from.open().below(extent[from.openAxis()]);
            from = from.closed(from.open().withCount(count));
            to = to.closed(to.open().withCount(count));
        }
        if (from.axes().size() != extent.length || from.size() != to.size()) {
            throw new IOException("the virtual dataset " + node.path() + " does not fit its source "
                    + source.get().path() + ", which has the shape " + Arrays.toString(extent));
        }
        if (from.countIn(new int[extent.length], extent) < from.size()) {
            missing.add("the end of " + name(mapping, block));
        }
        if (to.size() > 0) {
            cover(to);
            found.add(new Found(source.get(), from, to));
        }
    }

    /** Selects a whole source at its planned size. After an aborted scan the source is shorter along its first axis. */
    private static Hyperslab whole(int[] extent, long wanted) {
        int[] planned = extent.clone();
        long layer = StoredDataset.sizeOf(extent) / extent[0];
        planned[0] = Math.max(extent[0], Math.toIntExact(wanted / layer));
        return Hyperslab.whole(planned);
    }

    private void cover(Hyperslab to) {
        Fields.require(to.axes().size() == shape.length);
        Arrays.setAll(shape, axis -> Math.max(shape[axis], to.axes().get(axis).end()));
        mapped += to.size();
    }

    NumericArray array(FillValue fill, Consumer<String> warnings) throws IOException {
        String subject = "The virtual dataset " + node.path();
        if (!missing.isEmpty()) {
            String names = missing.stream().limit(MAX_LISTED).collect(Collectors.joining(", "));
            String more = missing.size() > MAX_LISTED ? " and " + (missing.size() - MAX_LISTED) + " more sources" : "";
            if (found.isEmpty()) {
                throw new IOException("every source of the virtual dataset " + node.path() + " is missing: " + names
                        + more + ". Copy the source files along with it");
            }
            warnings.accept(subject + " is missing " + names + more + fill.consequence(false));
        }
        long unmapped = StoredDataset.sizeOf(shape) - mapped;
        if (unmapped > 0) {
            warnings.accept(subject + " is missing a source for " + unmapped + " values" + fill.consequence(false));
        } else if (unmapped < 0) {
            warnings.accept(subject + " has sources that overlap; there the later one is read.");
        }
        return new VirtualArray(shape, fill, pieces(fill));
    }

    /** Mappings of one source share its array, so that a chunk that several of them need is decoded once. */
    private List<VirtualPiece> pieces(FillValue fill) throws IOException {
        Map<String, List<Hyperslab>> wanted = new HashMap<>();
        found.forEach(one -> wanted.computeIfAbsent(one.source().identity(), key -> new ArrayList<>())
                .add(one.from()));
        Map<String, NumericArray> arrays = new HashMap<>();
        List<VirtualPiece> pieces = new ArrayList<>();
        for (Found one : found) {
            StoredDataset source = one.source();
            NumericArray array = arrays.get(source.identity());
            if (array == null) {
                var selections = new HyperslabIndex(wanted.getOrDefault(source.identity(), List.of()));
                ChunkedArray.Demand demand = selections::countIn;
                array = Jhdf.read(
                        source.path(),
                        () -> ConvertedArray.of(source.array(readers, demand), fill.type(), source.path()));
                arrays.put(source.identity(), array);
            }
            pieces.add(new VirtualPiece(array, one.from(), one.to()));
        }
        return pieces;
    }
}
