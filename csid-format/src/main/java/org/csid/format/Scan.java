package org.csid.format;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The description of a scan: everything but its values. It is immutable, and copies the collections that it is given.
 * The {@code with} methods return a changed copy, and fail as the constructor does.
 *
 * @param channels the length of every spectrum
 * @param valueType the type in which all detectors' values are stored
 * @param detectors at least one; a detector's number is its index here
 * @param planes the quantities with one number for each pixel, such as live times
 * @param pixelSize empty if it is not known
 * @param metadata what the source said about itself, as text, in its own order
 */
public record Scan(
        int rows,
        int columns,
        int channels,
        ValueType valueType,
        List<Detector> detectors,
        List<Plane> planes,
        Optional<PixelSize> pixelSize,
        Map<String, String> metadata) {
    /** The limit on rows times columns. */
    public static final int MAX_PIXELS = 1 << 28;

    public static final int MAX_CHANNELS = 1 << 16;
    public static final int MAX_DETECTORS = 1 << 10;
    public static final int MAX_PLANES = 1 << 13;

    /**
     * @throws CsidException if a size is below 1 or above its {@code MAX_} limit, a listed axis does not have one value
     *     for each channel, or two planes have the same name. A scan may have no planes.
     */
    public Scan {
        detectors = List.copyOf(detectors);
        planes = List.copyOf(planes);
        metadata = Collections.unmodifiableMap(new LinkedHashMap<>(metadata));
        requireWithin("rows", rows, 1, MAX_PIXELS);
        requireWithin("columns", columns, 1, MAX_PIXELS);
        requireWithin("pixels", (long) rows * columns, 1, MAX_PIXELS);
        requireWithin("channels", channels, 1, MAX_CHANNELS);
        requireWithin("detectors", detectors.size(), 1, MAX_DETECTORS);
        requireWithin("planes", planes.size(), 0, MAX_PLANES);
        for (Detector detector : detectors) {
            if (detector.axis() instanceof Axis.Listed listed && listed.values().size() != channels) {
                throw new CsidException(
                        "The axis has " + listed.values().size() + " values, but there are " + channels + " channels.");
            }
        }
        var names = new HashSet<String>();
        for (Plane plane : planes) {
            if (!names.add(plane.name())) {
                throw new CsidException("Two planes are named " + plane.name() + ".");
            }
        }
    }

    /**
     * A scan by one detector with no calibration.
     *
     * @throws CsidException if a size is below 1 or above its limit
     */
    public static Scan of(int rows, int columns, int channels, ValueType valueType) {
        var detectors = List.of(new Detector("detector", Axis.CHANNELS));
        return new Scan(rows, columns, channels, valueType, detectors, List.of(), Optional.empty(), Map.of());
    }

    /** Rows times columns, whether measured or not. */
    public int pixels() {
        return rows * columns;
    }

    public Scan withDetectors(List<Detector> others) {
        return new Scan(rows, columns, channels, valueType, others, planes, pixelSize, metadata);
    }

    /** The same scan with one axis for all its detectors. */
    public Scan withAxis(Axis axis) {
        return withDetectors(
                detectors.stream().map(d -> new Detector(d.name(), axis)).toList());
    }

    public Scan withPlanes(List<Plane> others) {
        return new Scan(rows, columns, channels, valueType, detectors, others, pixelSize, metadata);
    }

    public Scan withPixelSize(PixelSize size) {
        return new Scan(rows, columns, channels, valueType, detectors, planes, Optional.of(size), metadata);
    }

    public Scan withMetadata(Map<String, String> others) {
        return new Scan(rows, columns, channels, valueType, detectors, planes, pixelSize, others);
    }

    private static void requireWithin(String what, long count, int least, int most) {
        if (count < least || count > most) {
            throw new CsidException("A scan must have " + least + " to " + most + " " + what + ", not " + count + ".");
        }
    }

    /**
     * One of the {@link #planes()}.
     *
     * @throws BadRequestException if there is none of this name
     */
    public Plane plane(String name) {
        List<String> names = planes.stream().map(Plane::name).toList();
        if (!names.contains(name)) {
            throw new BadRequestException("There is no plane named '" + name + "': the scan has "
                    + (names.isEmpty() ? "none" : String.join(", ", names)) + ".");
        }
        return planes.get(names.indexOf(name));
    }
}
