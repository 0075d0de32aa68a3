package org.csid.core.convert;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.csid.core.Progress;
import org.csid.core.internal.convert.Conversion;
import org.csid.core.internal.convert.OrientedScan;
import org.csid.core.internal.convert.Recording;
import org.csid.core.internal.source.MemorySource;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;
import org.csid.format.Codec;
import org.csid.format.Detector;
import org.csid.format.PixelSize;
import org.csid.format.Plane;
import org.csid.format.Scan;
import org.csid.format.Values;

/**
 * Writes a scan that is in memory as a .csid file.
 *
 * <pre>{@code
 * Values cube = Values.wrap(ValueType.UINT32, counts, rows, columns, channels);
 * ScanWriter.of(cube).axis(Axis.linear(0, 0.01, "keV")).write(Path.of("scan.csid"));
 * }</pre>
 *
 * <p>Each option changes this writer and returns it, so a writer is not thread-safe. It needs no closing. Cubes are not
 * copied.
 */
public final class ScanWriter {
    private final List<Values> cubes = new ArrayList<>();
    private final List<double[]> planes = new ArrayList<>();
    private Scan scan;
    private BiPredicate<Integer, Integer> measured = (x, y) -> true;
    private Codec codec = Codec.COMPACT;
    private boolean replace;

    private ScanWriter(Detector detector, Values cube) {
        int[] shape = cube.shape();
        if (shape.length != 3) {
            throw new BadRequestException("A cube has rows, columns and channels, but this is " + cube + ".");
        }
        scan = Scan.of(shape[0], shape[1], shape[2], cube.type()).withDetectors(List.of(detector));
        cubes.add(cube);
    }

    /**
     * A writer for one detector with no calibration.
     *
     * @param cube of shape (rows, columns, channels)
     * @throws BadRequestException if the cube does not have three axes
     * @throws org.csid.format.CsidException if it exceeds the limits of a {@link Scan}
     */
    public static ScanWriter of(Values cube) {
        return of(new Detector("detector", Axis.CHANNELS), cube);
    }

    /**
     * A writer that starts with the first detector.
     *
     * @param cube of shape (rows, columns, channels)
     * @throws BadRequestException if the cube does not have three axes
     * @throws org.csid.format.CsidException if the cube and the detector make no valid {@link Scan}
     */
    public static ScanWriter of(Detector detector, Values cube) {
        return new ScanWriter(detector, cube);
    }

    /**
     * Adds a detector.
     *
     * @throws BadRequestException if its cube differs from the first in shape or type
     * @throws org.csid.format.CsidException if its axis is a list of the wrong length, or there are too many detectors
     */
    public ScanWriter addDetector(Detector detector, Values cube) {
        Values first = cubes.get(0);
        if (cube.type() != first.type() || !Arrays.equals(cube.shape(), first.shape())) {
            throw new BadRequestException("Detectors must agree, but the first is " + first + " and " + detector.name()
                    + " is " + cube + ".");
        }
        scan = scan.withDetectors(append(scan.detectors(), detector));
        cubes.add(cube);
        return this;
    }

    /**
     * Adds a plane.
     *
     * @param values one for each pixel, row after row; they are copied
     * @throws BadRequestException if there are more or fewer values than pixels
     * @throws org.csid.format.CsidException if another plane has the same name
     */
    public ScanWriter addPlane(Plane plane, double[] values) {
        if (values.length != scan.pixels()) {
            throw new BadRequestException("The plane " + plane.name() + " has " + values.length
                    + " values, but there are " + scan.pixels() + " pixels.");
        }
        scan = scan.withPlanes(append(scan.planes(), plane));
        planes.add(values.clone());
        return this;
    }

    /**
     * The calibration of all detectors added so far.
     *
     * @throws org.csid.format.CsidException if it is a list that does not have one value for each channel
     */
    public ScanWriter axis(Axis axis) {
        scan = scan.withAxis(axis);
        return this;
    }

    /** Which pixels, by x and y, were measured; all of them unless this is called. Many threads may ask at once. */
    public ScanWriter measured(BiPredicate<Integer, Integer> isMeasured) {
        measured = isMeasured;
        return this;
    }

    public ScanWriter pixelSize(PixelSize size) {
        scan = scan.withPixelSize(size);
        return this;
    }

    /** Replaces the metadata with a copy of these entries, in their order. */
    public ScanWriter metadata(Map<String, String> entries) {
        scan = scan.withMetadata(entries);
        return this;
    }

    /** The codec of the output; {@link Codec#COMPACT} by default. */
    public ScanWriter codec(Codec value) {
        codec = value;
        return this;
    }

    /** Whether an existing output may be replaced. Off by default. */
    public ScanWriter replace(boolean value) {
        replace = value;
        return this;
    }

    /**
     * Writes the file under a temporary name, and renames it when it is complete.
     *
     * @return {@code output}
     * @throws org.csid.format.CsidException if the scan is too large for the format, or the file exists and may not be
     *     replaced, or cannot be written; nothing is then left of the new file
     */
    public Path write(Path output) {
        try (var recording = Recording.of("the scan in memory", new MemorySource(scan, cubes, planes, measured))) {
            new Conversion(OrientedScan.asRecorded(recording), codec).write(output, replace, false, Progress.NONE);
        }
        return output;
    }

    private static <T> List<T> append(List<T> list, T item) {
        List<T> longer = new ArrayList<>(list);
        longer.add(item);
        return longer;
    }
}
