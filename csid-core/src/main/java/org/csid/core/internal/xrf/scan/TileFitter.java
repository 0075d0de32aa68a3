package org.csid.core.internal.xrf.scan;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.Arrays;
import org.csid.core.internal.kernel.Kernels;
import org.csid.core.internal.kernel.PackedMatrix;
import org.csid.core.internal.scan.FloatRows;
import org.csid.core.internal.xrf.adapt.Constraint;
import org.csid.core.internal.xrf.config.Stripping;
import org.csid.core.internal.xrf.model.Stripper;
import org.jspecify.annotations.Nullable;

/**
 * The linear fit of a tile: a pure function of a {@link PixelModel} and the tile's counts. It holds only scratch
 * space, so each thread needs its own.
 */
public final class TileFitter {
    /** Each round of the pile-up correction shrinks its error by about the share of counts that pile up. */
    private static final int PILE_UP_ROUNDS = 3;

    private final Kernels kernels = Kernels.best();
    private final int terms;

    /** Whether the counts pass through in pieces that stay in the cache, since nothing needs whole spectra. */
    private final boolean streams;

    private final float[] counts;
    private final TileMaps maps;
    private final @Nullable Stripper stripper;
    private final float[] stripped;
    private final float[] uncorrected;
    private final float[] excess;
    private final float[] timed = new float[LANES];
    private final float[] pairs;
    private final float[] curveInputs;
    private final float[] curves;

    /** For this model, and any other that differs from it only in calibration. */
    public TileFitter(PixelModel model) {
        terms = model.estimators().rows();
        int channels = model.channels();
        int rows = model.estimators().paddedRows() + 1;
        Stripping strip = model.strip();
        PixelModel.SumPeaks sumPeaks = model.sumPeaks();
        PackedMatrix toCurves = model.curves();
        streams = strip == null && toCurves == null;
        counts = new float[(streams ? Kernels.DEPTH : Math.max(Kernels.DEPTH, channels)) * LANES];
        maps = TileMaps.withRows(rows);
        stripper = strip == null ? null : new Stripper(strip, model.from(), model.from() + channels);
        stripped = strip == null ? counts : new float[channels * LANES];
        uncorrected = new float[rows * LANES];
        excess = new float[rows * LANES];
        pairs = new float[sumPeaks == null ? 0 : sumPeaks.excess().columns() * LANES];
        curveInputs = new float[toCurves == null ? 0 : toCurves.columns() * LANES];
        curves = new float[toCurves == null ? 0 : toCurves.paddedRows() * LANES];
    }

    /**
     * The result holds until the next call.
     *
     * @param rates what each pixel's sum peaks are multiplied by for its live time
     */
    public TileMaps fit(PixelModel model, FloatRows source, float[] rates) {
        findAmplitudes(model, source, rates, true);
        if (model.curves() != null) {
            findChiSquare(model.curves());
        }
        if (model.covariance() != null) {
            new Constraint(model.covariance()).apply(maps.areas(), LANES);
        }
        return maps;
    }

    /**
     * The products of the pixels' amplitudes in the order of {@link PairShapes}, times their rates. They hold
     * until the next call.
     */
    float[] pairs(PixelModel model, FloatRows source, float[] rates) {
        findAmplitudes(model, source, rates, false);
        return pairs;
    }

    private void findAmplitudes(PixelModel model, FloatRows source, float[] rates, boolean withVariances) {
        PixelModel.SumPeaks sumPeaks = model.sumPeaks();
        source.prefetch(sumPeaks == null ? model.from() : sumPeaks.firstChannel(), model.from() + model.channels());
        if (sumPeaks != null) {
            countBelowRange(sumPeaks.firstChannel(), model.from(), source);
        }
        if (!streams) {
            readWhole(model, source);
        }
        Arrays.fill(maps.areas(), 0);
        Arrays.fill(maps.variances(), 0);
        for (int from = 0; from < model.channels(); from += Kernels.DEPTH) {
            int to = Math.min(model.channels(), from + Kernels.DEPTH);
            if (streams) {
                source.read(model.from() + from, model.from() + to, counts);
            }
            kernels.addProduct(model.estimators(), from, to, stripped, streams ? 0 : from, maps.areas(), LANES);
            if (withVariances) {
                kernels.addProduct(model.variances(), from, to, counts, streams ? 0 : from, maps.variances(), LANES);
            }
        }
        if (sumPeaks != null) {
            removePileUp(sumPeaks.excess(), rates);
        }
    }

    private void readWhole(PixelModel model, FloatRows source) {
        source.read(model.from(), model.from() + model.channels(), counts);
        if (stripper != null) {
            stripper.subtractContinua(counts, stripped);
        }
    }

    private void countBelowRange(int from, int to, FloatRows source) {
        int row = terms * LANES;
        Arrays.fill(uncorrected, row, row + LANES, 0);
        for (int start = from; start < to; start += Kernels.DEPTH) {
            int end = Math.min(to, start + Kernels.DEPTH);
            source.read(start, end, counts);
            for (int i = 0; i < (end - start) * LANES; i++) {
                uncorrected[row + i % LANES] += counts[i];
            }
        }
    }

    private void removePileUp(PackedMatrix toExcess, float[] rates) {
        float[] amplitudes = maps.areas();
        System.arraycopy(amplitudes, 0, uncorrected, 0, terms * LANES);
        System.arraycopy(uncorrected, terms * LANES, amplitudes, terms * LANES, LANES);
        for (int round = 0; round < PILE_UP_ROUNDS; round++) {
            int pair = 0;
            for (int i = 0; i <= terms; i++) {
                kernels.multiplyRows(amplitudes, i, rates, 0, timed, 0);
                for (int j = 0; j <= i; j++) {
                    kernels.multiplyRows(timed, 0, amplitudes, j, pairs, pair++);
                }
            }
            kernels.multiply(toExcess, pairs, excess);
            for (int i = 0; i < terms * LANES; i++) {
                amplitudes[i] = uncorrected[i] - excess[i];
            }
        }
    }

    private void findChiSquare(PackedMatrix toCurves) {
        System.arraycopy(maps.areas(), 0, curveInputs, 0, terms * LANES);
        System.arraycopy(pairs, 0, curveInputs, terms * LANES, pairs.length);
        kernels.multiply(toCurves, curveInputs, curves);
        ChiSquare.find(counts, stripped, curves, toCurves.rows(), terms, maps.chiSquare());
    }
}
