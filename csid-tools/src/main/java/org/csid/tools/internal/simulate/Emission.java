package org.csid.tools.internal.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** All that a stack of layers sends to the detector: its fluorescence, and then its scatter. */
final class Emission {
    private final Fluorescence fluorescence;
    private final Scattering scattering;
    private final List<Peak> peaks;
    private final List<String> sources;
    private final int[] sourceOf;

    /** @param highest the energy in keV beyond which nothing is recorded */
    Emission(List<String> groups, double highest) {
        fluorescence = new Fluorescence(groups, Tube.bands());
        scattering = new Scattering(highest);
        peaks = Stream.concat(fluorescence.peaks().stream(), scattering.peaks().stream())
                .toList();
        sources = peaks.stream().map(Peak::source).distinct().toList();
        sourceOf =
                peaks.stream().mapToInt(peak -> sources.indexOf(peak.source())).toArray();
    }

    List<Peak> peaks() {
        return peaks;
    }

    /** The line groups, and then the parts of the scatter. */
    List<String> sources() {
        return sources;
    }

    int sourceOf(int peak) {
        return sourceOf[peak];
    }

    /** The counts of each peak, in an arbitrary unit. Layers run from the top down, and none is empty. */
    double[] of(List<Paint> layers) {
        return DoubleStream.concat(Arrays.stream(fluorescence.of(layers)), Arrays.stream(scattering.of(layers)))
                .toArray();
    }

    /** Adds up the peaks of each source. */
    double[] bySource(double[] counts) {
        double[] sums = new double[sources.size()];
        for (int peak = 0; peak < counts.length; peak++) {
            sums[sourceOf[peak]] += counts[peak];
        }
        return sums;
    }
}
