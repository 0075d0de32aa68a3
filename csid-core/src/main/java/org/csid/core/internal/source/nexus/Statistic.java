package org.csid.core.internal.source.nexus;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.csid.format.Plane;

/** A detector's per-pixel statistics, and the names under which files store them beside the spectra. */
enum Statistic {
    LIVE_TIME("s", "live_time", "livetime", "Elapsed_Livetime", "live"),
    REAL_TIME("s", "real_time", "realtime", "elapsed_time", "Elapsed_Realtime", "real"),
    INPUT_RATE("1/s", "input_rate", "trigger_count_rate", "input_count_rate", "icr"),
    OUTPUT_RATE("1/s", "output_rate", "event_count_rate", "output_count_rate", "ocr"),
    DEAD_TIME_FACTOR("", "dead_time_factor", "dtfactor");

    /** For each pattern of unit names, how many of that unit make one second. */
    private static final Map<String, Double> TIMES = Map.of(
            "s|secs?|seconds?", 1.0,
            "ms|msec|milliseconds?", 1e3,
            "[u\u00b5\u03bc]s|usec|microseconds?", 1e6,
            "ns|nanoseconds?", 1e9,
            "min|minutes?", 1.0 / 60);

    private static final Map<String, Double> RATES =
            Map.of("hz|hertz|cps|s\\^?-1|(1|cts|counts?)/s(ec)?", 1.0, "khz|kcps", 1e-3);

    private final String unit;
    private final String names;

    Statistic(String unit, String... names) {
        this.unit = unit;
        this.names = String.join(" ", names);
    }

    String planeName(int detector) {
        return Plane.nameFor(name().toLowerCase(Locale.ROOT), detector);
    }

    String[] fieldNames() {
        return names.split(" ", -1);
    }

    /**
     * Converts the values to seconds or counts per second; empty if their unit is unknown. Values with no unit are
     * assumed to need no conversion.
     */
    Optional<PixelValues> convert(PixelValues values) {
        if (unit.isEmpty() || values.unit().isEmpty()) {
            return Optional.of(new PixelValues(values.reader(), unit));
        }
        return (unit.equals("s") ? TIMES : RATES)
                .entrySet().stream()
                        .filter(known -> values.unit().toLowerCase(Locale.ROOT).matches(known.getKey()))
                        .findAny()
                        .map(known -> values.dividedBy(known.getValue(), unit));
    }
}
