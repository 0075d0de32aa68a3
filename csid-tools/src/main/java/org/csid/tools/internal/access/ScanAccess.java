package org.csid.tools.internal.access;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.csid.core.ChannelRange;
import org.csid.core.CropAndBin;
import org.csid.core.Dataset;
import org.csid.core.Exposure;
import org.csid.core.Pixel;
import org.csid.core.Progress;
import org.csid.core.Region;
import org.csid.core.export.Cube;
import org.csid.core.result.Result;
import org.csid.core.xrf.FitSettings;
import org.csid.core.xrf.SpectrumFit;
import org.csid.format.BadRequestException;
import org.csid.format.Rectangle;
import org.csid.format.Values;

/** What the commands ask of a scan. A file and its URL give the same answers. */
public interface ScanAccess extends AutoCloseable {
    /** How the spectra of a region become one. */
    enum Reduction {
        SUM,
        MEAN,
        MAX
    }

    /** Opens a file's path or a dataset's URL, for one detector or else the sum of all. */
    static ScanAccess open(String place, OptionalInt detector, boolean deadTime, Progress progress) {
        Optional<ApiClient> client = isUrl(place) ? Optional.of(new ApiClient(place)) : Optional.empty();
        Dataset whole = client.map(Dataset::open).orElseGet(() -> Dataset.open(pathOf(place)));
        try {
            Dataset dataset = (detector.isPresent() ? whole.detector(detector.getAsInt()) : whole)
                    .withDeadTimeCorrection(deadTime);
            return client.isPresent()
                    ? new RemoteAccess(client.get(), dataset, progress)
                    : new LocalAccess(dataset.with(progress));
        } catch (RuntimeException e) {
            whole.close();
            throw e;
        }
    }

    static boolean isUrl(String place) {
        return place.matches("(?is)https?://.*");
    }

    /** The path of an input that is not a URL. */
    static Path pathOf(String place) {
        try {
            return Path.of(place);
        } catch (InvalidPathException e) {
            throw new BadRequestException("FILE is no valid path: " + e.getMessage() + ".");
        }
    }

    /** The name of the file, without its folder. */
    static String nameOf(String place) {
        return isUrl(place)
                ? DatasetUrl.parse(place).fileName()
                : String.valueOf(pathOf(place).getFileName());
    }

    /** For the scan's description. On a remote scan its queries work too, but fetch the tiles that they need. */
    Dataset dataset();

    /** Of shape (pixels, channels). */
    Values spectra(List<Pixel> pixels);

    Values spectrum(Reduction reduction, Region region);

    Exposure exposure(Region region);

    /** The counts in a window, or else the total counts. */
    Values image(Optional<ChannelRange> window, CropAndBin part);

    Values plane(String name, CropAndBin part);

    Cube cube(Rectangle area, ChannelRange channels);

    Result fit(FitSettings settings);

    SpectrumFit fit(Region region, FitSettings settings);

    @Override
    default void close() {
        dataset().close();
    }
}
