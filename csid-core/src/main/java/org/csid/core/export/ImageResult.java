package org.csid.core.export;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.csid.core.ChannelRange;
import org.csid.core.CropAndBin;
import org.csid.core.Dataset;
import org.csid.core.internal.access.Datasets;
import org.csid.core.result.Quantity;
import org.csid.core.result.Result;
import org.csid.core.result.ResultMap;
import org.csid.format.Axis;
import org.csid.format.PixelSize;
import org.csid.format.ValueType;
import org.csid.format.Values;

/** An image of a scan as a {@link Result}, with what TIFF, EDF and HDF5 say about it. */
public final class ImageResult {
    private ImageResult() {}

    /**
     * The counts in a window of channels.
     *
     * @param image what {@link Dataset#image(ChannelRange, CropAndBin)} gave for this window and part
     */
    public static Result ofWindow(Dataset dataset, ChannelRange window, CropAndBin part, Values image) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("channels", window.toString());
        facts.put("dead_time_corrected", dataset.correctsDeadTime() ? 1 : 0);
        Axis axis = dataset.axis();
        if (axis.isCalibrated()) {
            facts.put("window_first", axis.at(window.from()));
            facts.put("window_last", axis.at(window.to() - 1));
            facts.put("window_unit", axis.unit());
        }
        return of(dataset, part, Quantity.of("counts", "", narrowed(image))).withFacts(facts);
    }

    /**
     * Any other image of a scan, such as a plane.
     *
     * @param image already cropped and binned as {@code part} says
     */
    public static Result of(Dataset dataset, CropAndBin part, Quantity image) {
        return of(dataset.scan().pixelSize(), part, image)
                .withSource(Datasets.view(dataset).fileName());
    }

    /**
     * One map of another result, whose source and pixel size it takes.
     *
     * @param image already cropped and binned as {@code part} says
     */
    public static Result of(Result whole, CropAndBin part, Quantity image) {
        return of(whole.pixelSize(), part, image).withSource(whole.source());
    }

    /** Says where in the scan the image lies, and makes the pixel size that of its bins. */
    private static Result of(Optional<PixelSize> pixelSize, CropAndBin part, Quantity image) {
        Map<String, Object> facts = new LinkedHashMap<>();
        part.crop().ifPresent(crop -> {
            facts.put("first_column", crop.x());
            facts.put("first_row", crop.y());
        });
        int bin = part.bin();
        if (bin > 1) {
            facts.put("bin", bin);
        }
        return Result.of("entry")
                .withMaps(List.of(ResultMap.of("image", image)))
                .withFacts(facts)
                .withPixelSize(
                        pixelSize.map(size -> new PixelSize(bin * size.width(), bin * size.height(), size.unit())));
    }

    /** Sums have 64 bits, which many image viewers cannot open, and seldom need them. */
    private static Values narrowed(Values image) {
        long[] words = IntStream.range(0, image.size()).mapToLong(image::word).toArray();
        boolean fits = !image.type().isFloat()
                && IntStream.range(0, words.length).allMatch(i -> image.get(i) == (int) words[i]);
        return fits ? Values.wrap(ValueType.INT32, words, image.shape()) : image;
    }
}
