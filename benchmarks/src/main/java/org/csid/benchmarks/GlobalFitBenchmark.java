package org.csid.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.csid.core.internal.math.PeakShape;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.Spectra;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.internal.method.global.EdgeTerm;
import org.csid.core.internal.method.global.GlobalFit;
import org.csid.core.internal.method.global.PeakTerm;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time of a whole global fit, maps included, on 250,000 simulated spectra of 300 channels that are in memory. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2)
@Measurement(iterations = 5)
@Fork(
        value = 1,
        jvmArgsPrepend = {"--add-modules=jdk.incubator.vector", "-Xmx1200m"})
public class GlobalFitBenchmark {
    private static final int SIDE = 500;
    private static final int CHANNELS = 300;
    private static final double[] CENTERS = {285.1, 287.4, 288.6, 293, 298};
    private static final double[] WIDTHS = {0.9, 1.3, 1.1, 3, 4};

    @Param({"false", "true"})
    public boolean nonNegative;

    private Spectra cube;
    private GlobalFit fit;

    @Setup
    public void simulate() {
        double[] x =
                IntStream.range(0, CHANNELS).mapToDouble(i -> 280 + 0.1 * i).toArray();
        double[][] shapes = new double[CENTERS.length + 2][];
        for (int k = 0; k < CENTERS.length; k++) {
            int peak = k;
            shapes[k] = Arrays.stream(x)
                    .map(at -> PeakShape.GAUSSIAN.at(at, CENTERS[peak], WIDTHS[peak], 0))
                    .toArray();
        }
        shapes[CENTERS.length] =
                Arrays.stream(x).map(at -> (1 + Erf.erf((at - 291) / 1.5)) / 2).toArray();
        shapes[CENTERS.length + 1] = Arrays.stream(x).map(at -> 1).toArray();
        var random = new SplittableRandom(1);
        double[][] spectra = new double[SIDE * SIDE][CHANNELS];
        for (double[] spectrum : spectra) {
            Arrays.setAll(spectrum, i -> 0.2 * random.nextGaussian());
            for (double[] shape : shapes) {
                // A quarter of the heights are zero, so that the constraints have work to do.
                double height = Math.max(0, random.nextDouble(-1, 3));
                for (int i = 0; i < CHANNELS; i++) {
                    spectrum[i] += height * shape[i];
                }
            }
        }
        cube = Spectra.of(Curve.of(x, spectra[0], "eV"), SIDE, SIDE, spectra, false);
        List<PeakTerm> starts = IntStream.range(0, CENTERS.length)
                .mapToObj(k -> PeakTerm.of(PeakShape.GAUSSIAN, CENTERS[k] + 0.2, 1.2 * WIDTHS[k]))
                .toList();
        fit = new GlobalFit(starts, List.of(new EdgeTerm(290.5, 2.0, null, null)), true, nonNegative, null, null, null);
    }

    @Benchmark
    public StepOutput fit() {
        StepOutput outcome = fit.apply(cube);
        for (int k = 0; k < CENTERS.length; k++) {
            if (Math.abs(outcome.report().path("peaks").path(k).path("center").asDouble() - CENTERS[k]) > 0.01) {
                throw new IllegalStateException("The fit missed the simulated peaks: " + outcome.report());
            }
        }
        return outcome;
    }
}
