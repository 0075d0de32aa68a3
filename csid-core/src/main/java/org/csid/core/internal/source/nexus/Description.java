package org.csid.core.internal.source.nexus;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.csid.core.internal.source.Axes;
import org.csid.format.PixelSize;
import org.csid.format.Scan;

/**
 * Collects what a file says about a scan apart from its spectra. If something is stated twice the first value is kept,
 * so a specific layout is applied before the conventions that all layouts share.
 */
final class Description {
    private static final int MAX_MONITORS = 256;

    private final Raster stored;
    private final int channels;
    private final Consumer<String> warnings;
    private final List<Detectors> datasets = new ArrayList<>();
    private final Map<String, PixelValues> positions = new TreeMap<>();
    private final Map<String, PixelValues> monitors = new LinkedHashMap<>();
    private final Map<String, String> metadata = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();
    private Optional<Raster> planned = Optional.empty();
    private Optional<PixelSize> pixelSize = Optional.empty();
    private Optional<PixelValues> mask = Optional.empty();
    private int recorded;

    /** @param stored the rows and columns of the datasets; a list is one row */
    Description(Raster stored, int channels, Consumer<String> warnings) {
        this.stored = stored;
        this.channels = channels;
        this.warnings = warnings;
        this.recorded = stored.pixels();
    }

    Detectors add(Axes axes, int detectors) {
        datasets.add(new Detectors(this, axes, detectors));
        return datasets.get(datasets.size() - 1);
    }

    /** Marks a field as used, so that it does not also become a monitor. */
    void use(Node field) {
        used.add(field.identity());
    }

    boolean isUsed(Node field) {
        return used.contains(field.identity());
    }

    /** Whether a field has one number for each pixel. */
    boolean isPlane(Node field) {
        return field.isNumeric() && fits(field.shape());
    }

    /** Allows lengths that differ by a few points, as those of counters and detectors do after an aborted scan. */
    private boolean fits(int[] shape) {
        if (shape.length == 2) {
            return shape[1] == stored.columns() && shape[0] >= stored.rows() && shape[0] <= grid().rows();
        }
        boolean aborted = stored.rows() == 1 && stored.pixels() < grid().pixels();
        return shape.length == 1
                && (shape[0] == stored.pixels() || (aborted && shape[0] > 1 && shape[0] <= grid().pixels()));
    }

    Optional<PixelValues> plane(Node field) {
        return isPlane(field)
                ? field.optionalArray().map(array -> PixelValues.of(array, Axes.NONE, 0, field.unit()))
                : Optional.empty();
    }

    /** The planes that lie along a field's last axis, or else its first, if there are so many. */
    List<PixelValues> layers(Node field, int count) {
        List<PixelValues> last = layersAlong(field, field.rank() - 1);
        List<PixelValues> layers = last.size() == count ? last : layersAlong(field, 0);
        return layers.size() == count ? layers : List.of();
    }

    List<PixelValues> layersAlong(Node field, int axis) {
        int[] shape = field.shape();
        int[] pixels = IntStream.range(0, shape.length)
                .filter(i -> i != axis)
                .map(i -> shape[i])
                .toArray();
        if (axis >= shape.length || !fits(pixels)) {
            return List.of();
        }
        return field.optionalArray().stream()
                .flatMap(array ->
                        IntStream.range(0, shape[axis]).mapToObj(i -> PixelValues.of(array, axis, i, field.unit())))
                .toList();
    }

    void monitor(String name, Node field) {
        if (isPlane(field) && stored.pixels() > 1 && used.add(field.identity())) {
            plane(field).ifPresent(values -> monitor(name, values));
        }
    }

    /** Takes each member of a group that has a number for each pixel. */
    void monitorsIn(Node group) {
        group.children().forEach(field -> monitor(field.name(), field));
    }

    /** Takes a stack of monitors whose names are in another dataset. */
    void monitors(Node names, Node values, int axis) {
        List<String> texts = names.texts();
        List<PixelValues> layers = layersAlong(values, axis);
        if (texts.size() != layers.size()) {
            warnings.accept(values.path() + " does not match the spectra or " + names.path() + ", and is left out.");
            return;
        }
        for (int i = 0; i < layers.size(); i++) {
            monitor(texts.get(i).isEmpty() ? values.name() + i : texts.get(i), layers.get(i));
        }
    }

    private void monitor(String name, PixelValues values) {
        if (monitors.size() == MAX_MONITORS) {
            warnings.accept("Only the first " + MAX_MONITORS + " monitors are kept.");
            return;
        }
        String unique = name;
        for (int i = 2; monitors.containsKey(unique); i++) {
            unique = name + "_" + i;
        }
        monitors.put(unique, values);
    }

    /** @param name {@code x} or {@code y} */
    void position(String name, PixelValues values) {
        positions.putIfAbsent(name, values);
    }

    /** Takes a value for each pixel; or, for {@code x}, for each column, and for {@code y}, for each row. */
    void position(String name, Node field, String usualUnit) {
        position(name, field, name.equals("x"), usualUnit);
    }

    /** @param byColumn whether a list of values goes with the columns, and not with the rows */
    void position(String name, Node field, boolean byColumn, String usualUnit) {
        if (positions.containsKey(name) || isUsed(field)) {
            return;
        }
        String unit = field.unit().isEmpty() ? usualUnit : field.unit();
        plane(field).or(() -> spread(field, byColumn)).ifPresent(values -> {
            positions.put(name, new PixelValues(values.reader(), unit));
            use(field);
        });
    }

    private Optional<PixelValues> spread(Node field, boolean byColumn) {
        int columns = stored.rows() == 1 ? grid().columns() : stored.columns();
        int length = byColumn ? columns : (stored.pixels() - 1) / columns + 1;
        long extra = field.size() - length;
        boolean asPlanned = !byColumn && field.size() == grid().rows();
        double[] values =
                field.rank() == 1 && (extra == 0 || extra == 1 || asPlanned) ? field.numbers() : new double[0];
        if (values.length == 0) {
            return Optional.empty();
        }
        boolean edges = extra == 1 && !asPlanned;
        return Optional.of(PixelValues.computed(
                pixel -> {
                    int i = byColumn ? pixel % columns : pixel / columns;
                    return edges ? (values[i] + values[i + 1]) / 2 : values[i];
                },
                ""));
    }

    /** Sets the planned grid, if the stored pixels can be all of it or its beginning. */
    void plan(double rows, double columns) {
        boolean begins = (stored.rows() == 1 || stored.columns() == columns) && rows * columns >= stored.pixels();
        if (planned.isEmpty() && begins && rows >= 1 && columns >= 1 && rows * columns <= Scan.MAX_PIXELS) {
            planned = Optional.of(new Raster((int) rows, (int) columns));
        }
    }

    /** Marks the pixels from this one on as allocated but never measured. */
    void endAt(long pixel) {
        recorded = (int) Math.min(recorded, pixel);
    }

    void setPixelSize(double width, double height, String unit) {
        if (pixelSize.isEmpty()) {
            pixelSize = Raster.pixelSize(width, height, unit);
        }
    }

    /** @param measured zero where a pixel was not measured */
    void setMask(PixelValues measured) {
        mask = Optional.of(measured);
    }

    void noteAttributes(Node node) {
        node.attributes().forEach((name, value) -> metadata.put(node.path() + "@" + name, value));
    }

    void note(String key, String value) {
        metadata.put(key, value);
    }

    void warn(String sentence) {
        warnings.accept(sentence);
    }

    Raster stored() {
        return stored;
    }

    Raster grid() {
        return planned.orElse(stored);
    }

    int channels() {
        return channels;
    }

    int recorded() {
        return recorded;
    }

    List<Detectors> datasets() {
        return datasets;
    }

    Map<String, PixelValues> positions() {
        return positions;
    }

    Map<String, PixelValues> monitors() {
        return monitors;
    }

    Map<String, String> metadata() {
        return metadata;
    }

    Optional<PixelSize> pixelSize() {
        return pixelSize;
    }

    Optional<PixelValues> mask() {
        return mask;
    }
}
