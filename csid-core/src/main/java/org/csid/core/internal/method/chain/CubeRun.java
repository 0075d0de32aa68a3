package org.csid.core.internal.method.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.csid.core.Progress;
import org.csid.core.Region;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.method.CubeStep;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.PixelFunction;
import org.csid.core.internal.method.PixelwiseStep;
import org.csid.core.internal.method.Spectra;
import org.csid.core.internal.method.Step;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.internal.scan.RegionSpectra;
import org.csid.core.internal.scan.ScanView;
import org.csid.core.result.Result;

/** One run of a chain over every pixel of a view. */
final class CubeRun implements Spectra {
    private static final double FOR_THE_MEAN = 0.05;

    private final ScanView view;
    private final StoredSpectra stored;
    private final PixelSteps steps;
    private final Curve mean;
    private final boolean areCounts;
    private final AtomicInteger usable = new AtomicInteger();
    private final AtomicInteger unconverged = new AtomicInteger();

    private CubeRun(ScanView view, StoredSpectra stored, List<PixelFunction> functions, Curve mean) {
        this.view = view;
        this.stored = stored;
        this.mean = mean;
        steps = new PixelSteps(functions, view.scan().rows(), view.scan().columns());
        areCounts = functions.isEmpty() && !view.valueType().isFloat();
    }

    static Result run(Chain chain, ScanView view, Optional<CubeOutput> output) {
        var stored = new StoredSpectra(view);
        Curve mean = meanOf(view, stored);
        var functions = new ArrayList<PixelFunction>();
        var outputs = new ArrayList<StepOutput>();
        for (Step step : chain.steps()) {
            if (step instanceof PixelwiseStep pixelwise) {
                outputs.add(step.apply(mean));
                PixelFunction function = pixelwise.prepare(mean);
                functions.add(function);
                double[] next = mean.y().clone();
                function.apply(next, new double[function.maps().size()]);
                mean = mean.withY(next);
            }
        }
        var run = new CubeRun(view, stored, functions, mean);
        if (chain.last() instanceof CubeStep last) {
            outputs.add(last.apply(run));
        } else if (output.isPresent()) {
            run.write(chain, output.get());
        } else {
            run.pass(0, 1, () -> "", (state, block) -> {});
        }
        for (int step = 0; step < functions.size(); step++) {
            outputs.set(step, outputs.get(step).withMaps(run.steps.maps(step)));
        }
        return run.finish(chain, outputs);
    }

    private static Curve meanOf(ScanView view, StoredSpectra stored) {
        double[] x = view.axis().toDoubles(view.scan().channels());
        Curve axis = Curve.of(
                x, new double[x.length], view.axis().unit(), view.scan().metadata());
        double[] held = RegionSpectra.mean(view.withProgress(view.progress().part(0, 0)), Region.all())
                .toDoubles();
        if (view.store().missingPixels() < view.scan().pixels()
                && Arrays.stream(held).allMatch(Double::isFinite)) {
            return axis.withY(stored.descends() ? Curve.reversed(held) : held);
        }
        return axis.withY(stored.mean(view.progress().part(0, FOR_THE_MEAN))
                .orElseThrow(() -> new UnusableSpectrumException(
                        "No pixel of " + view.store().name() + " has a spectrum that is finite all the way.")));
    }

    @Override
    public int rows() {
        return view.scan().rows();
    }

    @Override
    public int columns() {
        return view.scan().columns();
    }

    @Override
    public Curve mean() {
        return mean;
    }

    @Override
    public boolean areCounts() {
        return areCounts;
    }

    @Override
    public <S> List<S> pass(double from, double to, Supplier<S> newState, BiConsumer<S, Block> work) {
        usable.set(0);
        unconverged.set(0);
        return stored.pass(progress().part(from, to), newState, () -> {}, (state, tile, block) -> {
            Block treated = treat(block);
            if (treated.count() > 0) {
                work.accept(state, treated);
            }
        });
    }

    private void write(Chain chain, CubeOutput output) {
        var cube = new DerivedCube(view, chain, stored.descends());
        cube.write(
                output,
                sink -> stored.pass(
                        progress(),
                        cube::newWorker,
                        sink::abandon,
                        (worker, tile, block) -> sink.put(tile, worker.encode(tile, treat(block)))));
    }

    private Block treat(Block block) {
        Block treated = steps.apply(block, unconverged);
        usable.addAndGet(treated.count());
        return treated;
    }

    private Progress progress() {
        return view.progress().part(FOR_THE_MEAN, 1);
    }

    private Result finish(Chain chain, List<StepOutput> outputs) {
        int measured = view.scan().pixels() - view.store().missingPixels();
        int failed = measured - usable.get();
        StepOutput last = outputs.remove(outputs.size() - 1);
        var warnings = new ArrayList<>(last.warnings());
        if (failed > 0) {
            warnings.add(failed + " of the " + measured + " measured pixels could not be treated, and are NaN. "
                    + (steps.firstFailure().isEmpty()
                            ? "Their spectra are not finite."
                            : "In one: " + steps.firstFailure()));
        }
        if (unconverged.get() > 0) {
            warnings.add("The fit did not converge in " + unconverged.get() + " of the " + measured
                    + " measured pixels. Their maps show where it stopped.");
        }
        outputs.add(last.withWarnings(warnings));
        return ChainResults.of(chain, outputs, stored.descends(), view.warnings(), OptionalInt.of(failed));
    }
}
