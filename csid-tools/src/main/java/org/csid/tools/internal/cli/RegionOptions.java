package org.csid.tools.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.csid.core.Pixel;
import org.csid.core.Region;
import org.csid.core.export.ArrayFormat;
import org.csid.format.BadRequestException;
import org.csid.format.Rectangle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that pick a part of a scan, as a picocli mixin. With none, it is the whole scan. */
final class RegionOptions {

    private static final String POLYGON = "X,Y,X,Y,X,Y...";

    @Option(names = "--pixel", paramLabel = "X,Y", description = "A pixel: column and row, from 0. Repeat for more.")
    private List<String> pixels = new ArrayList<>();

    @Option(names = "--rect", paramLabel = NumberLists.RECTANGLE, description = "A rectangle, from its top left pixel.")
    private @Nullable String rectangle;

    @Option(names = "--polygon", paramLabel = POLYGON, description = "A polygon of three or more corners.")
    private @Nullable String polygon;

    @Option(
            names = "--mask",
            paramLabel = "MASK",
            description = "A .npy file of (rows, columns) that is not zero at the pixels to take.")
    private @Nullable Path mask;

    /** The pixels that were named one by one, in their order. */
    List<Pixel> pixels() {
        return pixels.stream()
                .map(text -> NumberLists.integers("--pixel", "X,Y", text))
                .map(xy -> new Pixel(xy[0], xy[1]))
                .toList();
    }

    Region region() {
        long shapes =
                Stream.of(rectangle, polygon, mask).filter(Objects::nonNull).count();
        if (shapes + (pixels.isEmpty() ? 0 : 1) > 1) {
            throw new BadRequestException("Give only one of --pixel, --rect, --polygon and --mask.");
        } else if (rectangle != null) {
            Rectangle area = NumberLists.rectangle("--rect", rectangle);
            return Region.rectangle(area.x(), area.y(), area.width(), area.height());
        } else if (polygon != null) {
            return polygonOf(polygon);
        } else if (mask != null) {
            return Region.mask(ArrayFormat.readNpy(mask));
        }
        return pixels.isEmpty() ? Region.all() : Region.pixels(pixels());
    }

    private static Region polygonOf(String text) {
        double[] numbers = NumberLists.decimals("--polygon", POLYGON, text, "\\s*,\\s*|\\s+");
        if (numbers.length % 2 != 0 || numbers.length < 6) {
            throw NumberLists.refusal("--polygon", "an X and a Y for each of three or more corners", text);
        }
        return Region.polygon(everyOther(numbers, 0), everyOther(numbers, 1));
    }

    private static double[] everyOther(double[] numbers, int first) {
        return IntStream.range(0, numbers.length / 2)
                .mapToDouble(i -> numbers[2 * i + first])
                .toArray();
    }

    /** Refuses a region, for a file that has no pixels to choose from. */
    void requireNone(String file) {
        if (!pixels.isEmpty() || rectangle != null || polygon != null || mask != null) {
            throw new BadRequestException(file + " holds one spectrum, so it has no pixels to choose from.");
        }
    }
}
