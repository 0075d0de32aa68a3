package org.csid.core.internal.method.chain;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.method.MapName;
import org.csid.core.internal.method.PixelFunction;
import org.csid.core.internal.method.Spectra;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.internal.result.MapStore;
import org.csid.core.result.ResultMap;

/** Puts blocks of spectra through the pixelwise steps of a chain, and keeps the maps that they give. */
final class PixelSteps {
    private final List<PixelFunction> functions;
    private final MapStore maps;

    /** The number in the store of each step's first map, and last the count of all. */
    private final int[] firstMaps;

    private final AtomicReference<String> firstFailure = new AtomicReference<>("");

    PixelSteps(List<PixelFunction> functions, int rows, int columns) {
        this.functions = functions;
        firstMaps = new int[functions.size() + 1];
        for (int step = 0; step < functions.size(); step++) {
            firstMaps[step + 1] = firstMaps[step] + functions.get(step).maps().size();
        }
        maps = MapStore.ofNans(rows, columns, firstMaps[functions.size()]);
    }

    /**
     * Processes a block in place, and drops the pixels that a step could not process. Adds to {@code unconverged} the
     * number of those kept in which a fit did not converge.
     */
    Spectra.Block apply(Spectra.Block block, AtomicInteger unconverged) {
        double[][] values = new double[functions.size()][];
        Arrays.setAll(values, step -> new double[firstMaps[step + 1] - firstMaps[step]]);
        int kept = 0;
        for (int i = 0; i < block.count(); i++) {
            double[] spectrum = block.spectra()[i];
            int pixel = block.pixels()[i];
            if (treat(spectrum, values, unconverged)) {
                keep(pixel, values);
                block.spectra()[i] = block.spectra()[kept];
                block.spectra()[kept] = spectrum;
                block.pixels()[kept++] = pixel;
            }
        }
        return new Spectra.Block(kept, block.pixels(), block.spectra());
    }

    List<ResultMap> maps(int step) {
        List<MapName> names = functions.get(step).maps();
        return IntStream.range(0, names.size())
                .mapToObj(i -> StepOutput.map(
                        names.get(i).name(), names.get(i).unit(), () -> maps.values(firstMaps[step] + i)))
                .toList();
    }

    /** Why one of the pixels failed; empty if no step refused any. */
    String firstFailure() {
        return Objects.requireNonNull(firstFailure.get());
    }

    private boolean treat(double[] spectrum, double[][] values, AtomicInteger unconverged) {
        try {
            boolean converged = true;
            for (int step = 0; step < functions.size(); step++) {
                converged &= functions.get(step).apply(spectrum, values[step]);
                for (double value : spectrum) {
                    if (!Double.isFinite(value)) {
                        return false;
                    }
                }
            }
            if (!converged) {
                unconverged.incrementAndGet();
            }
            return true;
        } catch (UnusableSpectrumException e) {
            firstFailure.updateAndGet(known -> known.isEmpty() ? String.valueOf(e.getMessage()) : known);
            return false;
        }
    }

    private void keep(int pixel, double[][] values) {
        for (int step = 0; step < values.length; step++) {
            for (int map = 0; map < values[step].length; map++) {
                maps.set(firstMaps[step] + map, pixel, (float) values[step][map]);
            }
        }
    }
}
