package org.csid.core.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.csid.format.BadRequestException;
import org.csid.format.PixelSize;
import org.jspecify.annotations.Nullable;

/**
 * What a fit, a method or a query gives: maps, curves, a report, the settings that made them, and warnings. {@link
 * org.csid.core.export.ResultFile} saves any result in any format.
 *
 * <p>A result is immutable, and any thread may use it. It needs no closing, and outlives the dataset that it came from.
 */
public final class Result {
    private final String kind;
    private String source = "";
    private List<ResultMap> maps = List.of();
    private Optional<PixelSize> pixelSize = Optional.empty();
    private List<Curves> curves = List.of();
    private Supplier<String> report = () -> "{}";
    private @Nullable Supplier<String> json;
    private Optional<String> settings = Optional.empty();
    private List<String> warnings = List.of();
    private Map<String, Object> facts = Map.of();
    private @Nullable Function<String, Plot> plot;

    private Result(String kind) {
        this.kind = kind;
    }

    /**
     * An empty result, to which the {@code with} methods add.
     *
     * @param kind what made it, such as {@code fit} or {@code pca}; HDF5 keeps the result in an entry of that name
     */
    public static Result of(String kind) {
        return new Result(kind);
    }

    public String kind() {
        return kind;
    }

    /** The name of the file that it was made from; empty if that is not known. */
    public String source() {
        return source;
    }

    /** The maps, which all have the same shape. A single spectrum gives none. */
    public List<ResultMap> maps() {
        return maps;
    }

    /**
     * One of the maps.
     *
     * @throws BadRequestException if there is none of this name
     */
    public ResultMap map(String name) {
        return maps.stream()
                .filter(map -> map.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadRequestException("The result has no map " + name + ". It has "
                        + (maps.isEmpty()
                                ? "none"
                                : maps.stream().map(ResultMap::name).collect(Collectors.joining(", ")))
                        + "."));
    }

    /** The pixel size of every map, if the scan has one. */
    public Optional<PixelSize> pixelSize() {
        return pixelSize;
    }

    /**
     * The groups of curves, the main one first. For a whole scan they describe its sum or mean spectrum, or its
     * components.
     */
    public List<Curves> curves() {
        return curves;
    }

    /** The numbers that were found, as the JSON object that the command line prints with {@code --json}. */
    public String report() {
        return report.get();
    }

    /** The report together with the curves, as the JSON object that the HTTP API gives. */
    public String toJson() {
        return json == null ? report() : json.get();
    }

    /** The JSON with which the result can be made again, if it has settings. */
    public Optional<String> settings() {
        return settings;
    }

    /** Sentences that the user should read before trusting the result. */
    public List<String> warnings() {
        return warnings;
    }

    /** Further values that are saved beside the arrays, as {@link #withFacts} describes. */
    public Map<String, Object> facts() {
        return facts;
    }

    /** The plot by which to judge the result, if it has one. {@link org.csid.core.render.Png} draws it. */
    public Optional<Plot> plot() {
        return Optional.ofNullable(plot).map(titled -> titled.apply(source));
    }

    /** Sets the name that {@link #source} gives. */
    public Result withSource(String name) {
        return copy(result -> result.source = name);
    }

    /**
     * Replaces the maps. Viewers show the first one's group.
     *
     * @throws IllegalArgumentException if two have one name
     */
    public Result withMaps(List<ResultMap> others) {
        if (others.stream().map(ResultMap::name).distinct().count() < others.size()) {
            throw new IllegalArgumentException("two maps have one name");
        }
        return copy(result -> result.maps = List.copyOf(others));
    }

    public Result withPixelSize(Optional<PixelSize> size) {
        return copy(result -> result.pixelSize = size);
    }

    /** Replaces the curves. */
    public Result withCurves(List<Curves> others) {
        return copy(result -> result.curves = List.copyOf(others));
    }

    /** Sets what {@link #report} and {@link #toJson} give. Each is made only when it is asked for. */
    public Result withReport(Supplier<String> alone, Supplier<String> withCurves) {
        return copy(result -> {
            result.report = alone;
            result.json = withCurves;
        });
    }

    /** Sets the JSON that {@link #settings} gives. */
    public Result withSettings(String text) {
        return copy(result -> result.settings = Optional.of(text));
    }

    /** Replaces the warnings. */
    public Result withWarnings(List<String> others) {
        return copy(result -> result.warnings = List.copyOf(others));
    }

    /**
     * Adds facts, each under a name or a path such as {@code drift/gain}. HDF5 keeps them all; strings and numbers with
     * a plain name also go into the headers of TIFF and EDF.
     *
     * @param more each a {@code String}, an {@code Integer}, a {@code Double} or an array of {@code String},
     *     {@code int} or {@code double}, which the caller must leave unchanged
     */
    public Result withFacts(Map<String, ?> more) {
        Map<String, Object> all = new LinkedHashMap<>(facts);
        all.putAll(more);
        return copy(result -> result.facts = Collections.unmodifiableMap(all));
    }

    /** Sets the plot, as a function of the {@link #source}, which its title may name. */
    public Result withPlot(Function<String, Plot> titled) {
        return copy(result -> result.plot = titled);
    }

    private Result copy(Consumer<Result> change) {
        var copy = new Result(kind);
        copy.source = source;
        copy.maps = maps;
        copy.pixelSize = pixelSize;
        copy.curves = curves;
        copy.report = report;
        copy.json = json;
        copy.settings = settings;
        copy.warnings = warnings;
        copy.facts = facts;
        copy.plot = plot;
        change.accept(copy);
        return copy;
    }
}
