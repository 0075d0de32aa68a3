package org.csid.benchmarks;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.tile.TileGrid;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The time of each of the codec's kernels on one row of 256 counts. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class RowKernelsBenchmark extends Microbenchmark {
    private static final int LANES = TileGrid.LANES;
    private static final int BITS = 3;

    @Param
    public Twin twin;

    private final SplittableRandom random = new SplittableRandom(1);
    private final int[] counts = random.ints(LANES, 0, 14).toArray();
    private final int[] centres = random.ints(LANES, 5, 9).toArray();
    private final int[] mask = random.ints(LANES, -1, 1).toArray();
    private final int[] ranks = new int[LANES];
    private final int[] row = new int[LANES];
    private final int[] planes = new int[BITS * RowKernels.PLANE_WORDS];
    private final float[] floats = new float[LANES];
    private final byte[] spectrum = new byte[4096];
    private RowKernels kernels;

    @Setup
    public void prepare() {
        twin.select();
        kernels = RowKernels.best();
        fold();
        pack();
    }

    @Benchmark
    public int fold() {
        return kernels.fold(counts, centres, ranks, LANES);
    }

    /** Includes a copy of the row, since the kernel works in place. */
    @Benchmark
    public int[] unfold() {
        System.arraycopy(ranks, 0, row, 0, LANES);
        kernels.unfold(row, centres, LANES);
        return row;
    }

    @Benchmark
    public long excess() {
        return kernels.excess(ranks, (1 << BITS) - 1, LANES);
    }

    @Benchmark
    public int[] pack() {
        kernels.pack(ranks, BITS, planes, LANES);
        return planes;
    }

    @Benchmark
    public int[] unpack() {
        kernels.unpack(planes, BITS, row, LANES);
        return row;
    }

    @Benchmark
    public float[] toFloats() {
        kernels.toFloats(counts, floats, 0);
        return floats;
    }

    @Benchmark
    public float[] addToFloats() {
        kernels.addToFloats(counts, floats, 0);
        return floats;
    }

    @Benchmark
    public int maskedSum() {
        return kernels.maskedSum(counts, mask);
    }

    @Benchmark
    public int maskedMax() {
        return kernels.maskedMax(counts, mask);
    }

    @Benchmark
    public boolean allBelow() {
        return kernels.allBelow(counts, 16);
    }

    @Benchmark
    public int[] rescale() {
        kernels.rescale(counts, 1000, 10, 0xFFFF, row);
        return row;
    }

    @Benchmark
    public int[] blend() {
        kernels.blend(row, counts);
        return row;
    }

    /** A spectrum of 1024 channels. */
    @Benchmark
    public int[] narrow() {
        kernels.narrow(spectrum, 0, 16, row, 0, ranks);
        return row;
    }

    @Benchmark
    public int[] widen() {
        kernels.widen(counts, 0, 1, row);
        return row;
    }
}
