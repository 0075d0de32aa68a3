package org.csid.core.internal.method;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.csid.core.Progress;
import org.csid.core.internal.base.TileScheduler;
import org.csid.format.internal.tile.TileGrid;

/** A cube in memory. */
@SuppressWarnings("ArrayRecordComponent")
record MemorySpectra(Curve mean, int rows, int columns, double[][] spectra, boolean areCounts) implements Spectra {
    static MemorySpectra of(Curve axis, int rows, int columns, double[][] spectra, boolean counts) {
        double[] mean = new double[axis.size()];
        for (double[] spectrum : spectra) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += spectrum[i] / spectra.length;
            }
        }
        return new MemorySpectra(axis.withY(mean), rows, columns, spectra, counts);
    }

    @Override
    public <S> List<S> pass(double from, double to, Supplier<S> newState, BiConsumer<S, Block> work) {
        record Worker<S>(S state, int[] pixels, double[][] copies) {}
        int size = TileGrid.LANES;
        List<Worker<S>> workers = TileScheduler.run(
                (spectra.length + size - 1) / size,
                Progress.NONE,
                () -> new Worker<>(newState.get(), new int[size], new double[size][mean.size()]),
                (worker, block) -> {
                    int count = Math.min(size, spectra.length - block * size);
                    for (int i = 0; i < count; i++) {
                        worker.pixels[i] = block * size + i;
                        System.arraycopy(spectra[block * size + i], 0, worker.copies[i], 0, mean.size());
                    }
                    work.accept(worker.state, new Block(count, worker.pixels, worker.copies));
                });
        return workers.stream().map(Worker::state).toList();
    }
}
