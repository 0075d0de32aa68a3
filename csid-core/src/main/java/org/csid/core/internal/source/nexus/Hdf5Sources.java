package org.csid.core.internal.source.nexus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import org.csid.core.internal.array.NumericArray;
import org.csid.core.internal.array.Slab;
import org.csid.core.internal.source.ArraySource;
import org.csid.core.internal.source.Axes;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.source.Source;
import org.csid.core.internal.source.SourceFile;
import org.csid.format.Scan;
import org.csid.format.ValueType;

/** Opens an HDF5 file as a source: chooses its spectra, and gathers what it says of them. */
final class Hdf5Sources {
    private Hdf5Sources() {}

    static Source open(SourceFile source, ReadOptions options) throws IOException {
        var tree = new Tree(source.path(), options.warnings());
        try {
            return open(tree, options);
        } catch (UncheckedIOException e) {
            tree.close();
            throw new IOException(e.getMessage(), e);
        } catch (IOException | RuntimeException e) {
            tree.close();
            throw e;
        }
    }

    private static Source open(Tree tree, ReadOptions options) throws IOException {
        List<Signal> signals = choose(tree, options).stream().map(Signal::of).toList();
        List<ArraySource.Spectra> arrays = new ArrayList<>();
        for (Signal signal : signals) {
            arrays.add(signal.spectra(options));
        }
        arrays = evenlyLong(arrays, options);
        Scan stored = ArraySource.describe(arrays);
        var description =
                new Description(new Raster(stored.rows(), stored.columns()), stored.channels(), options.warnings());
        for (int i = 0; i < arrays.size(); i++) {
            Axes axes = arrays.get(i).axes();
            signals.get(i)
                    .describe(
                            description.add(
                                    axes, Axes.length(arrays.get(i).array().shape(), axes.detector())),
                            description);
        }
        for (Signal signal : signals) {
            signal.addMonitors(description);
            Siblings.metadata(signal.dataset(), description);
        }
        OptionalInt sum = SumChannels.find(arrays);
        if (sum.isPresent()) {
            String name = stored.detectors().get(sum.getAsInt()).name();
            if (options.datasets().size() > 1) {
                throw DatasetChoice.sumAmongElements(name);
            }
            options.warnings().accept(name + " is the sum of the other detectors, and is left out.");
        }
        return new DescribedSource(
                new ArraySource(stored, arrays, List.of(), stored.pixels(), tree), description, sum, options);
    }

    /** Broken links are reported even if the choice fails, since one may have hidden the spectra. */
    private static List<Node> choose(Tree tree, ReadOptions options) throws IOException {
        try {
            return DatasetChoice.of(tree.root(), options);
        } finally {
            tree.reportBrokenLinks();
        }
    }

    /** When a scan is aborted, the lists of its detectors may end a few points apart. */
    private static List<ArraySource.Spectra> evenlyLong(List<ArraySource.Spectra> arrays, ReadOptions options) {
        IntSummaryStatistics points =
                arrays.stream().mapToInt(it -> it.array().shape()[0]).summaryStatistics();
        boolean lists = arrays.stream().allMatch(it -> it.axes().column() == 0);
        if (!lists || points.getMin() == points.getMax() || options.datasets().size() > 1) {
            return arrays;
        }
        options.warnings()
                .accept("The detectors end after " + points.getMin() + " to " + points.getMax()
                        + " spectra; those that not all of them have are left out.");
        return arrays.stream()
                .map(it -> new ArraySource.Spectra(it.name(), new Beginning(it.array(), points.getMin()), it.axes()))
                .toList();
    }

    private record Beginning(NumericArray whole, int length) implements NumericArray {
        @Override
        public ValueType type() {
            return whole.type();
        }

        @Override
        public int[] shape() {
            int[] shape = whole.shape().clone();
            shape[0] = length;
            return shape;
        }

        @Override
        public void read(Slab slab) throws IOException {
            whole.read(slab);
        }

        @Override
        public boolean anyWritten(int[] start, int[] count) throws IOException {
            return whole.anyWritten(start, count);
        }
    }
}
