package org.csid.core.internal.scan;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.csid.core.Region;
import org.csid.core.internal.base.TileScheduler;
import org.csid.format.Values;
import org.csid.format.internal.tile.Maxima;
import org.csid.format.internal.tile.Sums;

/** The sum, mean and maximum spectra of a region. */
public final class RegionSpectra {
    private RegionSpectra() {}

    public static int count(ScanView view, Region region) {
        return Selection.of(view.store(), region).count();
    }

    public static Values sum(ScanView view, Region region) {
        Selection selection = Selection.of(view.store(), region);
        Optional<Sums> stored = selection.isWholeScan() ? view.newCursor().storedSum() : Optional.empty();
        if (stored.isPresent()) {
            return stored.get().toValues();
        }
        ObjIntConsumer<Sums> add =
                (sums, i) -> view.newCursor().addSum(selection.tile(i), selection.pixels(selection.tile(i)), sums);
        // Integer sums do not depend on the order of their terms, so one state for each thread is enough.
        List<Sums> parts = view.termType().isFloat()
                ? TileScheduler.runInShares(selection.tiles(), view.progress(), view::newSums, add)
                : TileScheduler.run(selection.tiles(), view.progress(), view::newSums, add);
        Sums total = view.newSums();
        parts.forEach(total::addAll);
        return total.toValues();
    }

    /** NaN if the region has no measured pixel. */
    public static Values mean(ScanView view, Region region) {
        int pixels = count(view, region);
        return Values.of(Arrays.stream(sum(view, region).toDoubles())
                .map(sum -> sum / pixels)
                .toArray());
    }

    /** Zeros if the region has no measured pixel. */
    public static Values max(ScanView view, Region region) {
        Selection selection = Selection.of(view.store(), region);
        int channels = view.scan().channels();
        if (selection.count() == 0) {
            return Values.wrap(view.valueType(), new long[channels]);
        }
        Optional<Values> stored = selection.isWholeScan() ? view.newCursor().storedMax() : Optional.empty();
        if (stored.isPresent()) {
            return stored.get();
        }
        record State(Maxima maxima, ViewCursor cursor) {}
        List<State> states = TileScheduler.run(
                selection.tiles(),
                view.progress(),
                () -> new State(new Maxima(view.valueType(), channels), view.newCursor()),
                (state, i) ->
                        state.cursor.addMax(selection.tile(i), selection.pixels(selection.tile(i)), state.maxima));
        var total = new Maxima(view.valueType(), channels);
        states.forEach(state -> total.addAll(state.maxima));
        return total.toValues();
    }
}
