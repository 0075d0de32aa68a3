package org.csid.core.internal.method.chain;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.csid.core.Progress;
import org.csid.core.internal.base.TileScheduler;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.Spectra;
import org.csid.core.internal.scan.ScanView;
import org.csid.core.internal.scan.ViewCursor;
import org.csid.format.Rectangle;
import org.csid.format.ValueType;

/** Reads the measured, finite spectra of a dataset, tile by tile, on an ascending axis. */
final class StoredSpectra {
    /** What a pass does with each tile. */
    interface TileWork<S> {
        void accept(S state, int tile, Spectra.Block block);
    }

    private final ScanView view;
    private final boolean descends;

    StoredSpectra(ScanView view) {
        this.view = view;
        descends = Curve.descends(view.axis().toDoubles(view.scan().channels()));
    }

    boolean descends() {
        return descends;
    }

    /** The mean of the spectra that a pass gives, if there are any. */
    Optional<double[]> mean(Progress progress) {
        int channels = view.scan().channels();
        List<double[]> sums = pass(progress, () -> new double[channels + 1], () -> {}, (sum, tile, block) -> {
            for (int i = 0; i < block.count(); i++) {
                for (int channel = 0; channel < channels; channel++) {
                    sum[channel] += block.spectra()[i][channel];
                }
            }
            sum[channels] += block.count();
        });
        double count = sums.stream().mapToDouble(sum -> sum[channels]).sum();
        double[] mean = new double[channels];
        Arrays.setAll(
                mean, channel -> sums.stream().mapToDouble(sum -> sum[channel]).sum() / count);
        return count == 0 ? Optional.empty() : Optional.of(mean);
    }

    /** {@code onFailure} wakes any thread that waits for the tile that failed. */
    <S> List<S> pass(Progress progress, Supplier<S> newState, Runnable onFailure, TileWork<S> work) {
        record Worker<S>(S state, ViewCursor cursor, int[] pixels, double[][] spectra) {}
        int size = view.grid().bounds(0).pixels();
        List<Worker<S>> workers = TileScheduler.run(
                view.grid().tiles(),
                new Watched(progress, onFailure),
                () -> new Worker<>(
                        newState.get(),
                        view.newCursor(),
                        new int[size],
                        new double[size][view.scan().channels()]),
                (worker, tile) -> {
                    try {
                        int count = read(tile, worker.cursor, worker.pixels, worker.spectra);
                        work.accept(worker.state, tile, new Spectra.Block(count, worker.pixels, worker.spectra));
                    } catch (RuntimeException | Error e) {
                        onFailure.run();
                        throw e;
                    }
                });
        return workers.stream().map(Worker::state).toList();
    }

    private int read(int tile, ViewCursor cursor, int[] pixels, double[][] spectra) {
        Rectangle bounds = view.grid().bounds(tile);
        ValueType type = view.valueType();
        ByteBuffer values = cursor.readSpectra(tile, 0, bounds.pixels());
        int channels = view.scan().channels();
        int count = 0;
        for (int pixel = 0; pixel < bounds.pixels(); pixel++) {
            boolean usable = view.store().isMeasured(tile, pixel);
            for (int channel = 0; channel < channels && usable; channel++) {
                double value = type.toDouble(type.get(values, (pixel * channels + channel) * type.bytes()));
                spectra[count][descends ? channels - 1 - channel : channel] = value;
                usable = Double.isFinite(value);
            }
            if (usable) {
                pixels[count++] = view.grid().scanPixel(bounds, pixel);
            }
        }
        return count;
    }

    /**
     * Calls {@code onCancel} on cancellation, since the scheduler then skips a tile that other threads may be waiting
     * for.
     */
    private record Watched(Progress progress, Runnable onCancel) implements Progress {
        @Override
        public void report(double fraction) {
            progress.report(fraction);
        }

        @Override
        public boolean isCancelled() {
            boolean cancelled = progress.isCancelled();
            if (cancelled) {
                onCancel.run();
            }
            return cancelled;
        }
    }
}
