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
 * <p>Like a builder, a writer is for one thread.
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

    /** From a cube of shape (rows, columns, channels), by one detector with no calibration. */
    public static ScanWriter of(Values cube) {
        return of(new Detector("detector", Axis.CHANNELS), cube);
    }

    /** From the first detector's cube, of shape (rows, columns, channels). */
    public static ScanWriter of(Detector detector, Values cube) {
        return new ScanWriter(detector, cube);
    }

    /** Adds a detector, whose cube has the first one's shape and type. */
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

    /** Adds a plane, with one value for each pixel, row after row. */
    public ScanWriter addPlane(Plane plane, double[] values) {
        if (values.length != scan.pixels()) {
            throw new BadRequestException("The plane " + plane.name() + " has " + values.length
                    + " values, but there are " + scan.pixels() + " pixels.");
        }
        scan = scan.withPlanes(append(scan.planes(), plane));
        planes.add(values.clone());
        return this;
    }

    /** The calibration of all detectors added so far. */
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

    public ScanWriter metadata(Map<String, String> entries) {
        scan = scan.withMetadata(entries);
        return this;
    }

    public ScanWriter codec(Codec value) {
        codec = value;
        return this;
    }

    /** Whether an existing output may be replaced. */
    public ScanWriter replace(boolean value) {
        replace = value;
        return this;
    }

    /** Writes the file, which takes its name only when it is whole, and returns its path. */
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
