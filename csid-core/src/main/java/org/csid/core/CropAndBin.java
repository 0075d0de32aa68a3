package org.csid.core;

import java.util.Arrays;
import java.util.Optional;
import org.csid.format.BadRequestException;
import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.csid.format.internal.tile.Sums;

/**
 * A crop of an image, and the size of the bins in which its pixels are summed. Bins start at the crop's top left
 * corner. Those on the right and bottom edges may hold fewer pixels, so that no count is lost.
 *
 * @param crop empty for the whole image
 * @param bin the side of the squares of pixels that are summed
 */
public record CropAndBin(Optional<Rectangle> crop, int bin) {
    /** The whole image, pixel for pixel. */
    public static final CropAndBin NONE = new CropAndBin(Optional.empty(), 1);

    /** @throws BadRequestException if the bin is below 1 */
    public CropAndBin {
        if (bin < 1) {
            throw new BadRequestException("A bin's side must be at least 1, not " + bin + ".");
        }
    }

    /**
     * Crops and bins an image of (rows, columns) that is already in memory.
     *
     * @throws BadRequestException if the crop reaches outside it
     */
    public Values apply(Values image) {
        if (crop.isEmpty()) {
            return binned(image);
        }
        int[] shape = image.shape();
        Rectangle area = crop.get().requireWithin(shape[0], shape[1]);
        long[] words = new long[area.pixels()];
        Arrays.setAll(words, i -> image.word(area.rowOf(i) * shape[1] + area.columnOf(i)));
        return binned(Values.wrap(image.type(), words, area.height(), area.width()));
    }

    /**
     * Counts the pixels of each bin that are not NaN.
     *
     * @param image the whole image, before cropping and binning
     * @throws BadRequestException if the crop reaches outside it
     */
    public Values countKnown(Values image) {
        long[] words = new long[image.size()];
        Arrays.setAll(words, i -> Double.isNaN(image.get(i)) ? 0 : 1);
        return apply(Values.wrap(ValueType.UINT8, words, image.shape()));
    }

    /**
     * A binned image as it should be drawn. A bin that is short of pixels is scaled up to a whole one, since it would
     * show as a dark edge, and one with none is NaN.
     *
     * @param sums the binned image
     * @param pixels how many pixels went into each bin, from {@link #countKnown} or {@link Dataset#measured}
     */
    public Values scaleToWholeBins(Values sums, Values pixels) {
        double[] even = new double[sums.size()];
        double whole = (double) bin * bin;
        Arrays.setAll(even, i -> pixels.word(i) == 0 ? Double.NaN : sums.get(i) * (whole / pixels.get(i)));
        return Values.of(even, sums.shape());
    }

    Rectangle areaIn(Scan scan) {
        return crop.orElseGet(() -> Rectangle.of(scan));
    }

    /** NaN is left out of a sum, and is the sum of a bin that has nothing else. */
    Values binned(Values image) {
        if (bin == 1) {
            return image;
        }
        int rows = image.shape()[0];
        int columns = image.shape()[1];
        int down = (rows - 1) / bin + 1;
        int across = (columns - 1) / bin + 1;
        long[] words = new long[down * across];
        for (int row = 0; row < down; row++) {
            var sums = new Sums(image.type(), across);
            boolean[] filled = new boolean[across];
            for (int y = row * bin; y < rows && y - row * bin < bin; y++) {
                for (int x = 0; x < columns; x++) {
                    if (!Double.isNaN(image.get(y * columns + x))) {
                        sums.addWord(x / bin, image.word(y * columns + x));
                        filled[x / bin] = true;
                    }
                }
            }
            for (int column = 0; column < across; column++) {
                words[row * across + column] = filled[column] ? sums.word(column) : Double.doubleToLongBits(Double.NaN);
            }
        }
        return Values.wrap(Sums.typeFor(image.type()), words, down, across);
    }
}
