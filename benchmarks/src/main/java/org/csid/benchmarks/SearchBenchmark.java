package org.csid.benchmarks;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.csid.core.Dataset;
import org.csid.core.Region;
import org.csid.core.xrf.ElementSearch;
import org.csid.core.xrf.FitSettings;
import org.csid.core.xrf.FoundElements;
import org.csid.format.Axis;
import org.csid.tools.internal.simulate.Effects;
import org.csid.tools.internal.simulate.SimulationSettings;
import org.csid.tools.internal.simulate.Simulator;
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

/** The time of an element search, which runs on one thread, in the sum spectrum of the simulated painting. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5)
@Measurement(iterations = 5)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
public class SearchBenchmark {
    private static final int SIDE = 96;

    @Param({"true", "false"})
    public boolean calibrated;

    private double[] counts;
    private Axis axis;

    @Setup
    public void simulate() throws IOException {
        var simulator = new Simulator(SimulationSettings.dense(SIDE, SIDE, 1).with(Effects.PAINTING));
        try (var scratch = Scratch.in(Scratch.DEFAULT_PARENT);
                Dataset dataset = Dataset.open(Accuracy.write(simulator, scratch.folder()))) {
            counts = dataset.sum(Region.all()).toDoubles();
            axis = calibrated ? dataset.axis() : Axis.CHANNELS;
        }
    }

    @Benchmark
    public FoundElements search() {
        FoundElements found = ElementSearch.find(counts, axis, FitSettings.defaults());
        if (!found.settings().groups().contains("Hg_L")) {
            throw new IllegalStateException("The search missed the simulated mercury: " + found.groups());
        }
        return found;
    }
}
