package org.csid.core;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.csid.core.internal.json.Json;
import org.csid.format.BadRequestException;
import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.csid.format.Values;
import org.jspecify.annotations.Nullable;

/**
 * A set of pixels to sum over, fit or analyse. Pixels that were not measured are left out of it. A region is plain
 * data: immutable, equal to another of the same form, and checked against a scan only when it is used on one.
 *
 * <p>Its JSON form is an object with one of these keys:
 *
 * <pre>{@code
 * {"all": true}
 * {"rectangle": [x, y, width, height]}
 * {"pixels": [[x, y], ...]}
 * {"polygon": [[x, y], ...]}
 * {"mask": [[0, 1, ...], ...]}
 * }</pre>
 */
public final class Region {
    private static final Region ALL = new Region(new Form(true, null, null, null, null));

    /**
     * The fields of the JSON form, of which exactly one is not null. They are primitive arrays, since a request may
     * list a million pixels.
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Form(
            @Nullable Boolean all,
            int @Nullable [] rectangle,
            int @Nullable [][] pixels,
            double @Nullable [][] polygon,
            boolean @Nullable [][] mask) {
        @Nullable
        Object[] parts() {
            return new @Nullable Object[] {all, rectangle, pixels, polygon, mask};
        }
    }

    private final Form form;

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    private Region(Form form) {
        if (Boolean.FALSE.equals(form.all)
                || Stream.of(form.parts()).filter(Objects::nonNull).count() != 1) {
            throw new BadRequestException(
                    "A region needs exactly one of rectangle, pixels, polygon and mask, or \"all\": true.");
        }
        if (form.rectangle != null && form.rectangle.length != 4) {
            throw new BadRequestException("A rectangle is [x, y, width, height].");
        }
        for (int i = 0; form.pixels != null && i < form.pixels.length; i++) {
            if (form.pixels[i] == null || form.pixels[i].length != 2) {
                throw new BadRequestException("pixels[" + i + "] must be a pair, [x, y].");
            }
        }
        if (form.polygon != null) {
            Polygons.check(form.polygon);
        }
        boolean[][] rows = form.mask;
        if (rows != null && Arrays.stream(rows).anyMatch(row -> row == null || row.length != rows[0].length)) {
            throw new BadRequestException("A mask's rows must be lists of one length.");
        }
        this.form = form;
    }

    /** The whole scan. */
    public static Region all() {
        return ALL;
    }

    /** A rectangle, which must lie within the scan. */
    public static Region rectangle(int x, int y, int width, int height) {
        return new Region(new Form(null, new int[] {x, y, width, height}, null, null, null));
    }

    /**
     * The pixels whose centres lie inside a polygon, by the even-odd rule. Pixel (x, y) is the square from (x, y) to (x
     * + 1, y + 1). The polygon may reach outside the scan. The arrays are copied.
     *
     * @throws BadRequestException unless there are three or more corners, each with a finite x and y
     */
    public static Region polygon(double[] xs, double[] ys) {
        if (xs.length != ys.length) {
            throw Polygons.tooFewCorners();
        }
        double[][] corners = new double[xs.length][];
        Arrays.setAll(corners, i -> new double[] {xs[i], ys[i]});
        return new Region(new Form(null, null, null, corners, null));
    }

    /**
     * The pixels where an image of the scan's shape is neither zero nor NaN.
     *
     * @throws BadRequestException if the array is no image
     */
    public static Region mask(Values image) {
        int[] shape = image.shape();
        if (shape.length != 2) {
            throw new BadRequestException(
                    "The mask has shape " + Arrays.toString(shape) + ", but it needs the scan's rows and columns.");
        }
        boolean[][] rows = new boolean[shape[0]][shape[1]];
        for (int i = 0; i < image.size(); i++) {
            rows[i / shape[1]][i % shape[1]] = Math.abs(image.get(i)) > 0;
        }
        return new Region(new Form(null, null, null, null, rows));
    }

    /** The listed pixels, which must lie within the scan. One that is listed twice counts once. */
    public static Region pixels(List<Pixel> pixels) {
        int[][] pairs =
                pixels.stream().map(pixel -> new int[] {pixel.x(), pixel.y()}).toArray(int[][]::new);
        return new Region(new Form(null, null, pairs, null, null));
    }

    /**
     * Reads the JSON form.
     *
     * @throws BadRequestException if the text is not a region
     */
    public static Region parse(String json) {
        return Json.read(json.getBytes(StandardCharsets.UTF_8), Region.class, "The region");
    }

    /** The JSON form, which {@link #parse} and the HTTP API read. */
    public String toJson() {
        boolean[][] mask = form.mask;
        if (mask == null) {
            return Json.mapper().valueToTree(form).toString();
        }
        // Digits take a third of the room of true and false, and a request's size is limited.
        var text = new StringBuilder("{\"mask\":[");
        for (int y = 0; y < mask.length; y++) {
            text.append(y == 0 ? "[" : ",[");
            for (int x = 0; x < mask[y].length; x++) {
                text.append(x == 0 ? "" : ",").append(mask[y][x] ? '1' : '0');
            }
            text.append(']');
        }
        return text.append("]}").toString();
    }

    /**
     * The rectangle that this is on a scan, if it is the whole scan or was made as a rectangle.
     *
     * @throws BadRequestException if that is empty or reaches outside the scan
     */
    public Optional<Rectangle> asRectangle(Scan scan) {
        int[] rectangle = form.rectangle;
        if (rectangle == null) {
            return form.all == null ? Optional.empty() : Optional.of(Rectangle.of(scan));
        }
        return Optional.of(new Rectangle(rectangle[0], rectangle[1], rectangle[2], rectangle[3])
                .requireWithin(scan.rows(), scan.columns()));
    }

    /**
     * The pixels that this covers on a scan, measured or not.
     *
     * @return a new set, in which pixel (x, y) is bit {@code y * columns + x}
     * @throws BadRequestException if this does not fit the scan
     */
    public BitSet toMask(Scan scan) {
        if (form.polygon != null) {
            return Polygons.fill(form.polygon, scan);
        }
        if (form.mask != null) {
            return bitsOf(form.mask, scan);
        }
        var covered = new BitSet();
        if (form.pixels != null) {
            for (int[] pixel : form.pixels) {
                new Pixel(pixel[0], pixel[1]).requireWithin(scan);
                covered.set(pixel[1] * scan.columns() + pixel[0]);
            }
        }
        asRectangle(scan).ifPresent(area -> {
            for (int y = area.y(); y < area.y() + area.height(); y++) {
                covered.set(y * scan.columns() + area.x(), y * scan.columns() + area.x() + area.width());
            }
        });
        return covered;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Region that && Arrays.deepEquals(form.parts(), that.form.parts());
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(form.parts());
    }

    @Override
    public String toString() {
        return toJson();
    }

    private static BitSet bitsOf(boolean[][] rows, Scan scan) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        if (rows.length != scan.rows() || columns != scan.columns()) {
            throw new BadRequestException("The mask has shape [" + rows.length + ", " + columns
                    + "], but the scan's rows and columns are [" + scan.rows() + ", " + scan.columns() + "].");
        }
        var covered = new BitSet(scan.pixels());
        for (int y = 0; y < rows.length; y++) {
            for (int x = 0; x < columns; x++) {
                covered.set(y * columns + x, rows[y][x]);
            }
        }
        return covered;
    }
}
