package org.csid.core;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.csid.core.internal.access.Datasets;
import org.csid.core.internal.scan.Exposures;
import org.csid.core.internal.scan.Images;
import org.csid.core.internal.scan.InfoJson;
import org.csid.core.internal.scan.PixelSpectra;
import org.csid.core.internal.scan.RegionSpectra;
import org.csid.core.internal.scan.ScanView;
import org.csid.core.internal.scan.Verifier;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;
import org.csid.format.ByteSource;
import org.csid.format.Codec;
import org.csid.format.CsidException;
import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.csid.format.internal.FileSource;
import org.csid.format.internal.TileStores;

/**
 * An open .csid file, which any number of threads may query at once.
 *
 * <pre>{@code
 * try (Dataset scan = Dataset.open(Path.of("scan.csid"))) {
 *     Values iron = scan.image(scan.channelsBetween(6.25, 6.55));
 * }
 * }</pre>
 *
 * <p>Answers are exact, and are the caller's to keep. Sums are {@code int64} ({@code uint64} for a {@code uint64} scan)
 * or {@code float64}; an integer sum beyond that is refused, never wrapped. With several detectors, queries give their
 * sum channel by channel, unless {@link #detector} picks one.
 *
 * <p>A <em>view</em> is a dataset that shares this one's file, so closing either closes both.
 *
 * <p>Every query may throw a {@link BadRequestException} for a pixel, region or channel that the scan does not have, a
 * {@link org.csid.format.DamagedFileException} if a byte that it reads is not the one that was written, a {@link
 * CsidException} if the file cannot be read, and a {@link java.util.concurrent.CancellationException} once its {@link
 * #with progress} is cancelled.
 */
public final class Dataset implements AutoCloseable {
    static {
        Datasets.grant(dataset -> dataset.view);
    }

    private final ScanView view;

    Dataset(ScanView view) {
        this.view = view;
    }

    /**
     * Opens a local file, and reads its description and index. The caller closes the dataset.
     *
     * @throws org.csid.format.NotCsidException if it is of another format
     * @throws org.csid.format.TooNewException if it needs a later release
     * @throws CsidException if it is missing, unreadable or damaged
     */
    public static Dataset open(Path file) {
        return open(FileSource.open(file));
    }

    /**
     * Opens a file from anywhere else, and fails as {@link #open(Path)} does.
     *
     * @param source belongs to the dataset from now on, which closes it even if opening fails
     */
    public static Dataset open(ByteSource source) {
        try {
            return new Dataset(ScanView.of(TileStores.open(source)));
        } catch (RuntimeException e) {
            close(source, source.name());
            throw e;
        }
    }

    /**
     * A view of one detector.
     *
     * @param number from 0
     * @throws BadRequestException if the scan has no such detector
     */
    public Dataset detector(int number) {
        int count = scan().detectors().size();
        if (number < 0 || number >= count) {
            throw new BadRequestException("There is no detector " + number + ": "
                    + (count == 1 ? "the only one is 0." : "they run from 0 to " + (count - 1) + "."));
        }
        return new Dataset(view.withDetectors(List.of(number)));
    }

    /**
     * A view that does or does not correct for dead time.
     *
     * <p>A corrected view multiplies each detector's counts in each pixel by that pixel's {@code dead_time_factor}, or
     * else {@code input_rate / output_rate}, or else {@code real_time / live_time}, and answers in {@code float64}. A
     * pixel where one of these is not a positive number is left as counted; {@link #exposure} says how many are.
     *
     * @throws BadRequestException if the scan has no such planes for one of this view's detectors
     */
    public Dataset withDeadTimeCorrection(boolean on) {
        return new Dataset(view.withCorrection(on));
    }

    public boolean correctsDeadTime() {
        return view.correctsDeadTime();
    }

    /** A view whose work reports to, and can be cancelled by, the given progress. */
    public Dataset with(Progress progress) {
        return new Dataset(view.withProgress(progress));
    }

    /** What error messages call the file: its path, or its source's name. */
    public String name() {
        return view.store().name();
    }

    /** Everything about the scan but its values. It lists all detectors, whichever this view adds up. */
    public Scan scan() {
        return view.scan();
    }

    public Codec codec() {
        return view.store().codec();
    }

    /** The version of the format in which this file was written. */
    public int formatVersion() {
        return view.store().formatVersion();
    }

    /** In bytes. */
    public long fileSize() {
        return view.store().size();
    }

    /** The numbers of the detectors that this view adds up. */
    public List<Integer> detectors() {
        return view.detectors();
    }

    /** The axis of the first of {@link #detectors()}. */
    public Axis axis() {
        return view.axis();
    }

    /** The type of this view's spectra: the source's own for one detector, that of sums for several. */
    public ValueType valueType() {
        return view.valueType();
    }

    /** How many pixels were never measured. */
    public int missingPixels() {
        return view.store().missingPixels();
    }

    /** Whether the pixel in column {@code x} and row {@code y} was measured. */
    public boolean isMeasured(int x, int y) {
        return view.store().isMeasured(view.tileAt(x, y), tileAt(x, y).pixelAt(x, y));
    }

    /**
     * The tile that holds a pixel. Tiles are decoded whole, so a {@link #block} is cheapest if it follows their edges.
     */
    public Rectangle tileAt(int x, int y) {
        return view.grid().bounds(view.tileAt(x, y));
    }

    /** How many pixels of a region were measured. */
    public int measuredPixels(Region region) {
        return RegionSpectra.count(view, region);
    }

    /** The pixel count and the live time that go with a region's {@link #sum}. */
    public Exposure exposure(Region region) {
        return Exposures.of(view, region);
    }

    /**
     * What the user should know about all of this view's counts, as sentences: today, how many pixels it cannot correct
     * for dead time. The results of fits and methods repeat these.
     */
    public List<String> warnings() {
        return Exposures.warnings(view);
    }

    /**
     * Warnings to show wherever {@link #axis} is shown: that the detectors which are added have different calibrations.
     */
    public List<String> axisWarnings() {
        return view.axisWarnings();
    }

    /** The spectrum of the pixel in column {@code x} and row {@code y}; zeros if it was not measured. */
    public Values spectrum(int x, int y) {
        return PixelSpectra.one(view, x, y);
    }

    /**
     * The spectra of many pixels in the order given, of shape (pixels, channels).
     *
     * @throws BadRequestException if they are more than 2<sup>30</sup> values
     */
    public Values spectra(List<Pixel> pixels) {
        return PixelSpectra.many(view, pixels);
    }

    /**
     * The spectra of a rectangle, of shape (height, width, channels). To stream one of any size, use {@link
     * org.csid.core.export.Cube}.
     *
     * @throws BadRequestException if they are more than 2<sup>30</sup> values
     */
    public Values block(int x, int y, int width, int height) {
        return PixelSpectra.block(view, new Rectangle(x, y, width, height));
    }

    /** The sum spectrum of a region's measured pixels. */
    public Values sum(Region region) {
        return RegionSpectra.sum(view, region);
    }

    /** A region's sum divided by its number of measured pixels, as {@code float64}; NaN if it has none. */
    public Values mean(Region region) {
        return RegionSpectra.mean(view, region);
    }

    /** The largest value of each channel in a region; zeros if it has no measured pixel. */
    public Values max(Region region) {
        return RegionSpectra.max(view, region);
    }

    /** Each pixel's sum over some channels, of shape (rows, columns). */
    public Values image(ChannelRange channels) {
        return image(channels, CropAndBin.NONE);
    }

    /** The same, cropped and binned. Only the crop's tiles are read. */
    public Values image(ChannelRange channels, CropAndBin part) {
        return part.binned(Images.window(view, channels, part.areaIn(scan())));
    }

    /** The image of all channels, which is precomputed in the file. */
    public Values totalCounts() {
        return totalCounts(CropAndBin.NONE);
    }

    /** The same, cropped and binned. */
    public Values totalCounts(CropAndBin part) {
        return part.binned(Images.totalCounts(view, part.areaIn(scan())));
    }

    /**
     * One of {@link Scan#planes()}, as {@code float64} of shape (rows, columns).
     *
     * @throws BadRequestException if the scan has no plane of this name
     */
    public Values plane(String name) {
        return plane(name, CropAndBin.NONE);
    }

    /** The same, cropped and binned. */
    public Values plane(String name, CropAndBin part) {
        return part.binned(Images.plane(view, name, part.areaIn(scan())));
    }

    /** How many pixels of each bin were measured. No tile is read. */
    public Values measured(CropAndBin part) {
        return part.binned(Images.measured(view, part.areaIn(scan())));
    }

    /**
     * The channels whose centres lie from {@code low} to {@code high}, both included, in the unit of the axis.
     *
     * @throws BadRequestException if the scan has no calibration, or those are no single run of channels
     */
    public ChannelRange channelsBetween(double low, double high) {
        return Images.channelsBetween(view, low, high);
    }

    /**
     * All that the file says about its scan, as the JSON object that {@code csid info --json} prints. No tile is read.
     */
    public String toJson() {
        return InfoJson.of(view).toString();
    }

    /** Those fields of {@link #toJson} whose size is fixed, for a list of many datasets. */
    public String toBriefJson() {
        return InfoJson.brief(view).toString();
    }

    /**
     * Checks every byte of the file.
     *
     * @throws org.csid.format.DamagedFileException naming all the parts that are damaged
     */
    public void verify() {
        Verifier.verify(view);
    }

    /** Closes the file, for this dataset and all its views. */
    @Override
    public void close() {
        close(view.store(), name());
    }

    private static void close(Closeable file, String name) {
        try {
            file.close();
        } catch (IOException e) {
            throw CsidException.of("Cannot close " + name, e);
        }
    }
}
