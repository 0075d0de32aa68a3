package org.csid.core.convert;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.csid.core.Progress;
import org.csid.core.internal.base.FileErrors;
import org.csid.core.internal.convert.AxisFile;
import org.csid.core.internal.convert.Conversion;
import org.csid.core.internal.convert.Grid;
import org.csid.core.internal.convert.Inputs;
import org.csid.core.internal.convert.Orientation;
import org.csid.core.internal.convert.OrientedScan;
import org.csid.core.internal.convert.Recording;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.unpack.InputFile;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;
import org.csid.format.Codec;
import org.csid.format.CsidException;
import org.csid.format.Scan;
import org.csid.format.internal.v1.Capacity;
import org.jspecify.annotations.Nullable;

/**
 * Converts a scan to one .csid file, on all cores and in bounded memory.
 *
 * <pre>{@code
 * ConvertReport report = Converter.from(Path.of("scan")).snake(true).verify(true).write(Path.of("scan.csid"));
 * }</pre>
 *
 * <p>Formats are recognised by content. The output is written under a temporary name, and renamed when it is complete.
 * Bad input raises a {@link org.csid.format.CsidException} that names the file.
 *
 * <p>Each option changes this converter and returns it, so a converter is not thread-safe. It needs no closing: the
 * inputs are open only during {@link #plan} and {@link #write}.
 */
public final class Converter {
    /** The share of the progress that goes to reading the files' headers. */
    private static final double SURVEY_SHARE = 0.03;

    private final List<Path> inputs;
    private Codec codec = Codec.COMPACT;
    private List<String> datasets = List.of();
    private @Nullable String scanName;
    private @Nullable Grid shape;
    private @Nullable ChannelAxis channelAxis;
    private @Nullable Axis axis;
    private boolean snake;
    private int lineShift;
    private boolean transpose;
    private boolean flipX;
    private boolean flipY;
    private boolean verify;
    private boolean replace;
    private Progress progress = Progress.NONE;

    private Converter(List<Path> inputs) {
        this.inputs = List.copyOf(inputs);
    }

    /** A converter for one file, or for a folder or an archive of numbered line files. Nothing is read yet. */
    public static Converter from(Path input) {
        return new Converter(List.of(input));
    }

    /** A converter for the files of one series, which are sorted by the numbers in their names. Nothing is read yet. */
    public static Converter from(List<Path> inputs) {
        return new Converter(inputs);
    }

    /** The codec of the output; {@link Codec#COMPACT} by default. */
    public Converter codec(Codec value) {
        codec = value;
        return this;
    }

    /** Which scan, if a folder or an archive holds several: a part of its files' names, or a pattern with {@code *}. */
    public Converter scan(String name) {
        scanName = name;
        return this;
    }

    /** The paths of the spectra in an HDF5 file, one for each detector. */
    public Converter datasets(List<String> paths) {
        datasets = List.copyOf(paths);
        return this;
    }

    /**
     * The grid that the spectra fill as recorded, row after row. Pixels left over are marked as not measured.
     *
     * @throws BadRequestException unless both are positive and make at most {@link Scan#MAX_PIXELS} pixels
     */
    public Converter shape(int rows, int columns) {
        if (rows < 1 || columns < 1 || (long) rows * columns > Scan.MAX_PIXELS) {
            throw new BadRequestException(
                    "A shape must have 1 to " + Scan.MAX_PIXELS + " pixels, not " + rows + "x" + columns + ".");
        }
        shape = new Grid(rows, columns);
        return this;
    }

    /** Which end of an input array holds the channels. By default the file or the array's shape decides. */
    public Converter channelAxis(ChannelAxis value) {
        channelAxis = value;
        return this;
    }

    /** The calibration of every detector, in place of any that the source has. */
    public Converter axis(Axis value) {
        axis = value;
        return this;
    }

    /**
     * Reads the calibration of every detector from a text file with each channel's value, in one row or one column. The
     * file is read at once.
     *
     * @param unit empty to take the one in the column's title
     * @throws CsidException if the file cannot be read as that
     */
    public Converter axis(Path file, String unit) {
        return axis(AxisFile.read(file, unit));
    }

    /** Whether every second line, from row 1, was recorded backwards. */
    public Converter snake(boolean value) {
        snake = value;
        return this;
    }

    /**
     * Moves every second line right, or left if negative. The scan widens by as much, so no spectrum is lost.
     *
     * @throws BadRequestException if the shift exceeds {@link Scan#MAX_PIXELS}
     */
    public Converter lineShift(int pixels) {
        if (Math.abs((long) pixels) > Scan.MAX_PIXELS) {
            throw new BadRequestException("A shift of " + pixels + " pixels is longer than any line.");
        }
        lineShift = pixels;
        return this;
    }

    /** Whether the recorded lines become the columns of the stored scan. */
    public Converter transpose(boolean value) {
        transpose = value;
        return this;
    }

    /**
     * Mirrors the scan, after any transpose.
     *
     * @param x whether to mirror left to right
     * @param y whether to mirror top to bottom
     */
    public Converter flip(boolean x, boolean y) {
        flipX = x;
        flipY = y;
        return this;
    }

    /**
     * Whether to read the source again and compare every value with the output, before that is renamed. Off by default.
     */
    public Converter verify(boolean value) {
        verify = value;
        return this;
    }

    /** Whether an existing output may be replaced. Off by default. */
    public Converter replace(boolean value) {
        replace = value;
        return this;
    }

    /** Where to report progress and warnings, and to ask whether to stop. */
    public Converter progress(Progress value) {
        progress = value;
        return this;
    }

    /**
     * Finds the scan and checks each file's description, as {@link #write} does first, and writes nothing.
     *
     * @throws CsidException if the inputs cannot be read, hold no scan or several, or do not fit the options
     */
    public ConvertPlan plan() {
        var warnings = new Warnings();
        try (Inputs found = find(warnings);
                Recording recording = open(found, warnings)) {
            Scan scan = oriented(found, recording).scan();
            int missing = scan.pixels() - recording.countMeasured();
            return new ConvertPlan(found.label(), found.format(), found.files().size(), scan, missing, warnings.all());
        }
    }

    /**
     * Converts the scan. On failure nothing is left of the new file, and any older one is untouched.
     *
     * @throws BadRequestException if the output is one of the inputs
     * @throws CsidException as {@link #plan} does, if the output exists and may not be {@linkplain #replace replaced},
     *     if reading or writing fails, or if {@linkplain #verify verification} finds a difference
     * @throws java.util.concurrent.CancellationException once the {@linkplain #progress progress} is cancelled
     */
    public ConvertReport write(Path output) {
        var warnings = new Warnings();
        try (Inputs found = find(warnings)) {
            requireNotAmong(found, output);
            try (Recording recording = open(found, warnings)) {
                OrientedScan oriented = oriented(found, recording);
                Conversion.Written written =
                        new Conversion(oriented, codec).write(output, replace, verify, progress.part(SURVEY_SHARE, 1));
                return new ConvertReport(
                        oriented.scan(),
                        found.files().size(),
                        written.missingPixels(),
                        written.bytes(),
                        warnings.all());
            }
        }
    }

    private Inputs find(Warnings warnings) {
        return Inputs.find(inputs, Optional.ofNullable(scanName), warnings, progress);
    }

    private Recording open(Inputs found, Warnings warnings) {
        return Recording.open(
                found.parts(), readOptions(warnings), Optional.ofNullable(shape), progress.part(0, SURVEY_SHARE));
    }

    private OrientedScan oriented(Inputs found, Recording recording) {
        var orientation = new Orientation(snake, lineShift, transpose, flipX, flipY);
        Scan recorded = axis == null ? recording.scan() : recording.scan().withAxis(axis);
        try {
            Scan scan = orientation.apply(recorded);
            Capacity.require(scan);
            return new OrientedScan(scan, recording, orientation);
        } catch (CsidException e) {
            throw new CsidException("Cannot convert " + found.label() + ": " + e.getMessage(), e);
        }
    }

    private ReadOptions readOptions(Consumer<String> warnings) {
        return new ReadOptions(
                datasets,
                Optional.ofNullable(channelAxis).map(ChannelAxis.FIRST::equals),
                shape == null ? OptionalInt.empty() : OptionalInt.of(shape.rows() * shape.columns()),
                false,
                warnings);
    }

    /** Refuses to overwrite an input, which would lose whatever the conversion does not carry over. */
    private static void requireNotAmong(Inputs found, Path output) {
        if (!Files.isRegularFile(output)) {
            return;
        }
        for (InputFile file : found.files()) {
            try {
                if (Files.isSameFile(file.origin(), output)) {
                    throw new BadRequestException(output + " is one of the inputs. Name another output.");
                }
            } catch (IOException e) {
                throw FileErrors.reading(file.name(), e);
            }
        }
    }

    /** Collects warnings from any thread, and forwards each distinct one to the progress once. */
    private final class Warnings implements Consumer<String> {
        private final Set<String> given = Collections.synchronizedSet(new LinkedHashSet<>());

        @Override
        public void accept(String sentence) {
            if (given.add(sentence)) {
                progress.warn(sentence);
            }
        }

        List<String> all() {
            return new ArrayList<>(given);
        }
    }
}
