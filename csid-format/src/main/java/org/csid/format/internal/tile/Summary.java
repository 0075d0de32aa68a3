package org.csid.format.internal.tile;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.Values;

/** The sum and maximum spectra of a tile or of a whole scan, over its measured pixels. */
public final class Summary {
    private final ValueType type;
    private final Sums[] sums;

    /** One for each detector, and then, if kept, one for the detectors' sum. */
    private final Maxima[] maxima;

    public Summary(Scan scan) {
        type = scan.valueType();
        sums = new Sums[scan.detectors().size()];
        Arrays.setAll(sums, d -> new Sums(type, scan.channels()));
        // A sum of 64-bit integers may not fit a word, so their maximum is left to the query.
        boolean keepsCombined = sums.length > 1 && (type.isFloat() || type.bytes() < 8);
        maxima = new Maxima[sums.length + (keepsCombined ? 1 : 0)];
        Arrays.setAll(maxima, m -> new Maxima(typeOfMaximum(m), scan.channels()));
    }

    public void addSum(int detector, Sums into) {
        into.addAll(sums[detector]);
    }

    public Values max(int detector) {
        return maxima[detector].toValues();
    }

    /** The maximum spectrum of the sum of all detectors, where there are several and it is kept. */
    public Optional<Values> combinedMax() {
        return combinedMaxima().map(Maxima::toValues);
    }

    public Sums sums(int detector) {
        return sums[detector];
    }

    public Maxima maxima(int detector) {
        return maxima[detector];
    }

    public Optional<Maxima> combinedMaxima() {
        return maxima.length > sums.length ? Optional.of(maxima[sums.length]) : Optional.empty();
    }

    public int bytesInMemory() {
        return 8 * sums[0].size() * (2 * sums.length + maxima.length);
    }

    public void addAll(Summary other) {
        for (int d = 0; d < sums.length; d++) {
            sums[d].addAll(other.sums[d]);
        }
        for (int m = 0; m < maxima.length; m++) {
            maxima[m].addAll(other.maxima[m]);
        }
    }

    private ValueType typeOfMaximum(int index) {
        return index < sums.length ? type : Sums.typeFor(type);
    }

    /** Passes each array of this summary to an action, in a fixed order, so that it can be written or filled. */
    public void forEachArray(BiConsumer<ValueType, long[]> action) {
        for (Sums sum : sums) {
            action.accept(Sums.typeFor(type), sum.low());
            action.accept(Sums.typeFor(type), sum.high());
        }
        for (int m = 0; m < maxima.length; m++) {
            action.accept(typeOfMaximum(m), maxima[m].words());
        }
    }
}
