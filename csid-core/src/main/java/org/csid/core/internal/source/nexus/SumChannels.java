package org.csid.core.internal.source.nexus;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.csid.core.internal.source.ArraySource;
import org.csid.core.internal.source.Source;
import org.csid.format.Scan;
import org.csid.format.ValueType;

/** Finds spectra that are the sum of others, since adding them to those would count each photon twice. */
final class SumChannels {
    private static final String NAME = "(?i)(.*[^a-z])?(det|mca|allelement)?_?sum([^a-z].*)?";
    private static final int MAX_PIXELS = 256;

    /** With at least this many counts, a sum that matches in every channel is not a coincidence. */
    private static final double ENOUGH_COUNTS = 200;

    private SumChannels() {}

    static boolean isNamedSum(Node dataset) {
        return dataset.isNamed(NAME)
                || (!dataset.parent().parent().isRoot() && dataset.parent().isNamed(NAME));
    }

    /** Which of the arrays' detectors, counted through them all, is the sum of the rest at the first pixels. */
    static OptionalInt find(List<ArraySource.Spectra> arrays) throws IOException {
        List<Source> sources = new ArrayList<>();
        int detectors = 0;
        for (ArraySource.Spectra array : arrays) {
            Scan scan = ArraySource.describe(List.of(array));
            sources.add(new ArraySource(scan, List.of(array), List.of(), scan.pixels(), () -> {}));
            detectors += scan.detectors().size();
        }
        Scan first = sources.get(0).scan();
        if (detectors < 3
                || !sources.stream()
                        .allMatch(it -> it.scan().pixels() == first.pixels()
                                && it.scan().channels() == first.channels())) {
            return OptionalInt.empty();
        }
        Set<Integer> candidates = IntStream.range(0, detectors).boxed().collect(Collectors.toCollection(TreeSet::new));
        double counts = 0;
        for (int pixel = 0; pixel < Math.min(first.pixels(), MAX_PIXELS) && !candidates.isEmpty(); pixel++) {
            List<double[]> spectra = spectraAt(sources, pixel);
            for (int channel = 0; channel < first.channels(); channel++) {
                counts += eliminate(candidates, spectra, channel);
            }
            if (candidates.size() == 1 && counts >= ENOUGH_COUNTS) {
                return OptionalInt.of(candidates.iterator().next());
            }
        }
        return OptionalInt.empty();
    }

    /**
     * Removes the candidates that do not hold half of a channel's total counts, as a sum would, and returns that half.
     */
    private static double eliminate(Set<Integer> candidates, List<double[]> spectra, int channel) {
        double half =
                spectra.stream().mapToDouble(spectrum -> spectrum[channel]).sum() / 2;
        candidates.removeIf(candidate -> !(Math.abs(spectra.get(candidate)[channel] - half) <= 1e-6 * Math.abs(half)));
        return half;
    }

    private static List<double[]> spectraAt(List<Source> sources, int pixel) throws IOException {
        List<double[]> spectra = new ArrayList<>();
        for (Source source : sources) {
            ValueType type = source.scan().valueType();
            int channels = source.scan().channels();
            ByteBuffer bytes = ByteBuffer.allocate(channels * type.bytes()).order(ByteOrder.LITTLE_ENDIAN);
            for (int detector = 0; detector < source.scan().detectors().size(); detector++) {
                source.read(detector, pixel, 1, bytes, 0);
                spectra.add(IntStream.range(0, channels)
                        .mapToDouble(i -> type.toDouble(type.get(bytes, i * type.bytes())))
                        .toArray());
            }
        }
        return spectra;
    }
}
