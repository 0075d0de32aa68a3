package org.csid.core.internal.source.edf;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.csid.format.Plane;

/** What XIA electronics report for each detector and pixel, in the order of the columns after the detector's number. */
enum XiaStatistic {
    EVENTS("xevt", "", 1),
    INPUT_RATE("xicr", "1/s", 1),
    OUTPUT_RATE("xocr", "1/s", 1),
    LIVE_TIME("xlt", "s", 1000),
    DEAD_TIME("xdt", "", 1);

    /** The columns that one detector takes in a statistics file. */
    static final int COLUMNS = 6;

    private final String key;
    private final String unit;
    private final int storedPerUnit;

    XiaStatistic(String key, String unit, int storedPerUnit) {
        this.key = key;
        this.unit = unit;
        this.storedPerUnit = storedPerUnit;
    }

    /** Its key in the header of a single count. */
    String key(int element) {
        return String.format(Locale.ROOT, "%s%02d", key, element);
    }

    double inUnits(double stored) {
        return stored / storedPerUnit;
    }

    /**
     * One detector's planes. If the spectra are already corrected, the planes are renamed so that they are not applied
     * again.
     */
    static List<Plane> planes(int detector, Map<String, String> header, Consumer<String> warnings) {
        boolean corrected = !entry(header, "xcorr").matches("0*");
        if (corrected) {
            warnings.accept("The XIA spectra are already corrected (xcorr), so their statistics are kept under names "
                    + "such as applied_live_time, and will not be applied again.");
        }
        List<Plane> planes = new ArrayList<>();
        for (XiaStatistic statistic : values()) {
            String name = (corrected ? "applied_" : "") + statistic.name().toLowerCase(Locale.ROOT);
            planes.add(new Plane(Plane.nameFor(name, detector), statistic.unit));
        }
        return planes;
    }

    /** The numbers of the detectors that a header speaks of: those in {@code xdet}, or else from 0. */
    static List<Integer> elements(Map<String, String> header, int count) {
        String[] listed = entry(header, "xdet").split("\\s+", -1);
        boolean usable = listed.length == count && entry(header, "xdet").matches("\\d{1,4}(\\s+\\d{1,4})*");
        List<Integer> elements = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            elements.add(usable ? Integer.parseInt(listed[i]) : i);
        }
        return elements;
    }

    static String detectorName(int element) {
        return String.format(Locale.ROOT, "xia%02d", element);
    }

    static String entry(Map<String, String> header, String key) {
        return header.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(key))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("");
    }
}
