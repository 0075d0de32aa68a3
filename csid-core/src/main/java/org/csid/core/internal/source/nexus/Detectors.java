package org.csid.core.internal.source.nexus;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.csid.core.internal.source.Axes;
import org.csid.format.Axis;

/** The detectors of one dataset: one, unless it has an axis for them. */
final class Detectors {
    private final Description scan;
    private final Axes axes;
    private final int count;
    private final Map<Integer, Axis> calibrations = new HashMap<>();
    private final Map<Statistic, List<PixelValues>> statistics = new EnumMap<>(Statistic.class);

    Detectors(Description scan, Axes axes, int count) {
        this.scan = scan;
        this.axes = axes;
        this.count = count;
    }

    Axes axes() {
        return axes;
    }

    int count() {
        return count;
    }

    void calibrate(Axis axis) {
        IntStream.range(0, count).forEach(detector -> calibrate(detector, axis));
    }

    void calibrate(int detector, Axis axis) {
        calibrations.putIfAbsent(detector, axis);
    }

    Axis calibration(int detector) {
        return calibrations.getOrDefault(detector, Axis.CHANNELS);
    }

    /** Takes a field with a value for each pixel and detector. */
    void put(Statistic statistic, Node field, String usualUnit) {
        if (statistics.containsKey(statistic) || field.isGroup()) {
            return;
        }
        List<PixelValues> layers =
                count == 1 && scan.isPlane(field) ? scan.plane(field).stream().toList() : scan.layers(field, count);
        if (layers.isEmpty() && field.size() == 1 && scan.stored().pixels() == 1 && count == 1) {
            layers = Arrays.stream(field.numbers())
                    .mapToObj(value -> PixelValues.computed(pixel -> value, field.unit()))
                    .toList();
        }
        List<PixelValues> converted = layers.stream()
                .map(layer -> layer.unit().isEmpty() ? new PixelValues(layer.reader(), usualUnit) : layer)
                .flatMap(layer -> statistic.convert(layer).stream())
                .toList();
        if (converted.size() == count) {
            statistics.put(statistic, converted);
            scan.use(field);
        } else if (!layers.isEmpty()) {
            scan.warn(field.path() + " is in the unknown unit " + field.unit() + ", so it is not used for dead time.");
        } else if (field.size() > count) {
            scan.warn(field.path() + " " + Arrays.toString(field.shape())
                    + " does not have one value for each spectrum, and is left out.");
        }
    }

    /** Gives each of the detectors these values. */
    void put(Statistic statistic, PixelValues values) {
        statistic.convert(values).ifPresent(it -> statistics.putIfAbsent(statistic, Collections.nCopies(count, it)));
    }

    /** Computes a rate from counts and a time that has already been added. */
    void putRate(Statistic rate, PixelValues counts, Statistic time) {
        get(time, 0).ifPresent(seconds -> put(rate, counts.dividedBy(seconds, "")));
    }

    Optional<PixelValues> get(Statistic statistic, int detector) {
        return Optional.ofNullable(statistics.get(statistic)).map(all -> all.get(detector));
    }
}
