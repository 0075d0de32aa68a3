package org.csid.core.render;

import java.util.Arrays;
import org.csid.format.BadRequestException;
import org.csid.format.Values;

/** The values that get the first and the last colour of a {@link ColorMap}. */
public record Contrast(double low, double high) {
    /** The share of pixels at each end that may saturate, so that a few hot pixels do not darken the rest. */
    private static final double CLIPPED = 0.005;

    /** @throws BadRequestException unless both are finite and {@code low < high} */
    public Contrast {
        if (!(low < high && Double.isFinite(low) && Double.isFinite(high))) {
            throw new BadRequestException(
                    "A colour range must run from a lower number to a higher, not from " + low + " to " + high + ".");
        }
    }

    /**
     * A contrast for an image: from percentile 0.5 to 99.5 of its finite values, or their whole range where those two
     * are equal. A constant image gets the range between 0 and its value, or 0 to 1 if that is 0 or there is no finite
     * value.
     */
    public static Contrast of(Values image) {
        double[] sorted = Arrays.stream(image.toDoubles())
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int last = sorted.length - 1;
        for (int skipped : new int[] {(int) (CLIPPED * sorted.length), 0}) {
            if (last > 0 && sorted[skipped] < sorted[last - skipped]) {
                return new Contrast(sorted[skipped], sorted[last - skipped]);
            }
        }
        double only = last < 0 ? 0 : sorted[0];
        return only == 0 ? new Contrast(0, 1) : new Contrast(Math.min(only, 0), Math.max(only, 0));
    }

    /** Where a value lies between the limits, clamped to the range from 0 to 1. NaN gives NaN. */
    public double position(double value) {
        // Halved, so that the difference of two huge values cannot overflow.
        return Math.max(0, Math.min(1, (value / 2 - low / 2) / (high / 2 - low / 2)));
    }
}
