package org.csid.core.internal.xrf.config;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.csid.core.internal.json.Json;
import org.csid.core.internal.physics.BeamLine;
import org.csid.core.internal.physics.Diffraction;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.physics.Layer;
import org.csid.core.internal.physics.LineGroup;
import org.csid.core.internal.physics.Material;
import org.csid.core.internal.physics.Optic;
import org.csid.core.internal.physics.Setup;
import org.csid.core.internal.physics.TubeSpectrum;
import org.csid.core.xrf.Continuum;
import org.csid.core.xrf.FitMethod;
import org.csid.core.xrf.FitOption;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;

/**
 * Every setting of a fit. Its fields are the keys of the JSON form, which docs/fitting.md describes, and their first
 * values are the defaults; so a new setting is a field here. It is immutable once made.
 */
@JsonAutoDetect(
        fieldVisibility = JsonAutoDetect.Visibility.ANY,
        getterVisibility = JsonAutoDetect.Visibility.NONE,
        isGetterVisibility = JsonAutoDetect.Visibility.NONE)
public final class FitConfig implements Cloneable {
    public static final FitConfig DEFAULT = new FitConfig().withSetup(Setup.DEFAULT);

    private static final int MAX_GROUPS = 150;
    private static final int MAX_EXTRAS = 50;
    private static final String SUBJECT = "The configuration";

    private enum Shape {
        HYPERMET,
        GAUSSIAN,
        PSEUDO_VOIGT
    }

    private record Tube(@Nullable String anode, double voltage) {}

    /** Empty if they are to be found. */
    @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
    private List<LineGroup> elements = List.of();

    private FitMethod method = FitMethod.HLS;
    private Continuum continuum = Continuum.MODEL;
    private int continuumTerms = 3;
    private double @Nullable [] range;
    private double @Nullable [] channels;

    /** The energies at which the detector counts photons. A range that follows from the lines stays within them. */
    private double @Nullable [] usableRange;

    private @Nullable Stripping strip;
    private @Nullable String normalize;
    private List<Diffraction> diffraction = List.of();

    /** The energies at which a filter makes the continuum drop. */
    private List<Double> edges = List.of();

    private boolean escape = true;
    private boolean pileUp = true;
    private boolean drift = true;
    private boolean refineRatios = true;
    private boolean adaptive = true;
    private boolean nonNegative;
    private boolean nonNegativeSum;
    private boolean chiSquare;
    private boolean ignoreDataCalibration;

    /** Those that were given; the others have their defaults. */
    private Map<Parameter, Bounds> parameters = Map.of();

    @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
    private List<BeamLine> beam = List.of();

    @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
    private List<Layer> beamFilters = List.of();

    private Optic optic = Optic.NONE;

    @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
    private List<Layer> matrix = List.of();

    private double[] angles = {Setup.DEFAULT.incidence(), Setup.DEFAULT.takeOff()};

    @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
    private List<Layer> filters = List.of();

    private String detector = "Si";

    /** If it is left out, a silicon detector has the usual thickness, and any other absorbs everything. */
    @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
    private @Nullable List<Layer> sensor;

    // Shorthands, which are read but never written: they are expanded into the settings above.
    private double @Nullable [] calibration;
    private @Nullable Shape shape;
    private @Nullable Tube tube;
    private @Nullable Double air;

    /**
     * From reading a PyMca configuration or finding the elements. They are about the settings, and are not among them.
     */
    private transient List<String> warnings = List.of();

    /** What the data's header says. It belongs to the data, so it is not saved with the settings. */
    private transient Instrument instrument = Instrument.UNKNOWN;

    private transient @Nullable List<Finding> findings;

    private FitConfig() {}

    /** Reads the JSON form, in which null is the same as leaving a key out. */
    public static FitConfig parse(String json) {
        JsonNode tree = Json.withoutNulls(Json.parse(json, SUBJECT), SUBJECT);
        FitConfig read = Json.bind(tree, FitConfig.class, SUBJECT);
        read.ignoreDataCalibration |= read.calibration != null && !tree.has("ignoreDataCalibration");
        read.checkAsRead();
        read.expandShorthands();
        FitConfig config = read.withSetup(read.setup());
        return config.range().map(config::withRange).orElse(config);
    }

    public String toJson() {
        return Json.mapper().valueToTree(this).toPrettyString();
    }

    public List<LineGroup> groups() {
        return elements;
    }

    public FitConfig withGroups(List<LineGroup> groups) {
        return change(config -> {
            config.elements = List.copyOf(groups);
            config.findings = null;
        });
    }

    public FitMethod method() {
        return method;
    }

    public FitConfig withMethod(FitMethod other) {
        return change(config -> config.method = other);
    }

    /** Whether the method fits the calibration, the shapes and the line ratios. */
    public boolean refines() {
        return method == FitMethod.HLS || method == FitMethod.NONLINEAR;
    }

    public Continuum continuum() {
        return continuum;
    }

    public FitConfig withContinuum(Continuum other) {
        return change(config -> config.continuum = other);
    }

    /** How many Legendre terms shape each pixel's continuum. */
    public int continuumTerms() {
        return continuumTerms;
    }

    public Optional<FitRange> range() {
        return Optional.ofNullable(range == null ? channels : range)
                .map(ends -> new FitRange(ends[0], ends[1], range == null));
    }

    public FitConfig withRange(FitRange other) {
        double[] ends = {other.low(), other.high()};
        return change(config -> {
            config.range = other.inChannels() ? null : ends;
            config.channels = other.inChannels() ? ends : null;
        });
    }

    public Optional<FitRange> usableRange() {
        return Optional.ofNullable(usableRange).map(ends -> new FitRange(ends[0], ends[1], false));
    }

    public FitConfig withUsableRange(double low, double high) {
        return change(config -> config.usableRange = new double[] {low, high});
    }

    /** Empty if the widths follow from the resolution, and a single spectrum's continuum is modelled. */
    public Optional<Stripping> strip() {
        return Optional.ofNullable(strip);
    }

    public FitConfig withStrip(Stripping other) {
        return change(config -> config.strip = other);
    }

    /** The plane that the maps are divided by. */
    public Optional<String> normalization() {
        return Optional.ofNullable(normalize);
    }

    public FitConfig withNormalization(String plane) {
        return change(config -> config.normalize = plane);
    }

    public boolean has(FitOption option) {
        return switch (option) {
            case ESCAPE -> escape;
            case PILE_UP -> pileUp;
            case DRIFT -> drift;
            case REFINE_RATIOS -> refineRatios;
            case NON_NEGATIVE -> nonNegative;
            case CHI_SQUARE -> chiSquare;
            case ADAPTIVE -> adaptive;
        };
    }

    public FitConfig with(FitOption option, boolean on) {
        return change(config -> {
            switch (option) {
                case ESCAPE -> config.escape = on;
                case PILE_UP -> config.pileUp = on;
                case DRIFT -> config.drift = on;
                case REFINE_RATIOS -> config.refineRatios = on;
                case NON_NEGATIVE -> config.nonNegative = on;
                case CHI_SQUARE -> config.chiSquare = on;
                case ADAPTIVE -> config.adaptive = on;
            }
        });
    }

    /** Whether the zero and gain given here are the only ones to try. */
    public boolean ignoreDataCalibration() {
        return ignoreDataCalibration;
    }

    public FitConfig withIgnoreDataCalibration(boolean on) {
        return change(config -> config.ignoreDataCalibration = on);
    }

    /** Starts from this calibration in keV, whatever the data's own. */
    public FitConfig withCalibration(double zero, double gain) {
        return withParameters(Parameter.calibration(zero, gain)).withIgnoreDataCalibration(true);
    }

    /** Those that were given. */
    public Map<Parameter, Bounds> parameters() {
        return parameters;
    }

    public Bounds bounds(Parameter parameter) {
        return parameters.getOrDefault(parameter, parameter.defaults());
    }

    /** Adds to those that were given, or replaces some. */
    public FitConfig withParameters(Map<Parameter, Bounds> more) {
        var all = new HashMap<>(parameters);
        all.putAll(more);
        return change(config -> config.parameters = all);
    }

    public Setup setup() {
        int element = Elements.atomicNumber(detector);
        Optional<Layer> active = sensor == null
                ? Setup.DEFAULT.sensor().filter(silicon -> element == Setup.DEFAULT.sensorElement())
                : sensor.stream().findFirst();
        return new Setup(beam, beamFilters, optic, matrix, angles[0], angles[1], filters, active, element);
    }

    public FitConfig withSetup(Setup setup) {
        return change(config -> {
            config.beam = setup.beam();
            config.beamFilters = setup.beamFilters();
            config.optic = setup.optic();
            config.matrix = setup.matrix();
            config.angles = new double[] {setup.incidence(), setup.takeOff()};
            config.filters = setup.filters();
            config.detector = Elements.symbol(setup.sensorElement());
            config.sensor = setup.sensor().stream().toList();
        });
    }

    public FitConfig withBeam(List<BeamLine> lines) {
        return change(config -> config.beam = List.copyOf(lines));
    }

    public FitConfig withOptic(Optic other) {
        return change(config -> config.optic = other);
    }

    public List<Diffraction> diffraction() {
        return diffraction;
    }

    public FitConfig withDiffraction(List<Diffraction> peaks) {
        return change(config -> config.diffraction = List.copyOf(peaks));
    }

    public List<Double> edges() {
        return edges;
    }

    public FitConfig withEdges(List<Double> energies) {
        return change(config -> config.edges = List.copyOf(energies));
    }

    /** Whether the areas of a single or sum spectrum are kept from going negative, whatever those of the pixels do. */
    public boolean nonNegativeSum() {
        return nonNegative || nonNegativeSum;
    }

    /** What a search found, if the groups are its result. */
    public Optional<List<Finding>> findings() {
        return Optional.ofNullable(findings);
    }

    /** Takes the groups from a search. A group that was found cannot be there in a negative amount. */
    public FitConfig withFindings(List<Finding> found) {
        return change(config -> {
            config.elements = found.stream()
                    .map(Finding::group)
                    .sorted(LineGroup.BY_ELEMENT)
                    .toList();
            config.findings = List.copyOf(found);
            config.nonNegativeSum = true;
        });
    }

    /** Takes the sensor that a header names, unless the settings have left the default one. */
    public FitConfig withDetectorOf(Instrument header) {
        Setup setup = setup();
        if (setup.sensorElement() != Setup.DEFAULT.sensorElement()
                || !setup.sensor().equals(Setup.DEFAULT.sensor())) {
            return this;
        }
        String element = header.detector().orElse(detector);
        boolean silicon = element.equals(detector);
        if (header.sensorThickness().isEmpty() && silicon) {
            return this;
        }
        return change(config -> {
            config.detector = element;
            config.sensor = header.sensorThickness().stream()
                    .mapToObj(thickness -> new Layer(Material.named(element), silicon ? 2.33 : 5.32, thickness))
                    .toList();
        });
    }

    public Instrument instrument() {
        return instrument;
    }

    public FitConfig withInstrument(Instrument stated) {
        return change(config -> config.instrument = stated);
    }

    public List<String> warnings() {
        return warnings;
    }

    /** Adds to the warnings. */
    public FitConfig withWarnings(List<String> more) {
        return change(config -> config.warnings =
                Stream.concat(warnings.stream(), more.stream()).toList());
    }

    private void checkAsRead() {
        requirePair(calibration, "calibration");
        requirePair(range, "range");
        requirePair(channels, "channels");
        requirePair(usableRange, "usableRange");
        usableRange(); // Refuses an empty one.
        requirePair(angles, "angles");
        if (range != null && channels != null) {
            throw new BadRequestException("\"channels\" must be left out when \"range\" is given.");
        }
        if (Elements.atomicNumber(detector) < Setup.DEFAULT.sensorElement()) {
            throw new BadRequestException("\"detector\" must be an element such as Si or Ge.");
        }
        if (tube != null && !beam.isEmpty()) {
            throw new BadRequestException("\"tube\" must be left out when \"beam\" is given.");
        }
    }

    /** A parameter that is given by name wins over what a shorthand says of it. */
    private void expandShorthands() {
        var expanded = new HashMap<Parameter, Bounds>();
        if (calibration != null) {
            expanded.putAll(Parameter.calibration(calibration[0], calibration[1]));
        }
        if (shape != null && shape != Shape.HYPERMET) {
            expanded.putAll(Parameter.gaussianPeaks());
        }
        if (shape == Shape.PSEUDO_VOIGT) {
            expanded.put(Parameter.ETA, new Bounds(0.02, 0, 0.5));
        }
        expanded.putAll(parameters);
        parameters = expanded;
        if (tube != null) {
            beam = TubeSpectrum.of(Objects.requireNonNullElse(tube.anode, "Rh"), tube.voltage)
                    .lines();
        }
        if (air != null) {
            filters = Stream.concat(filters.stream(), Stream.of(new Layer(Material.AIR, Material.AIR_DENSITY, air)))
                    .toList();
        }
        calibration = null;
        shape = null;
        tube = null;
        air = null;
    }

    private FitConfig change(Consumer<FitConfig> change) {
        FitConfig copy;
        try {
            copy = (FitConfig) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
        change.accept(copy);
        copy.check();
        return copy;
    }

    private void check() {
        var checked = new EnumMap<Parameter, Bounds>(Parameter.class);
        parameters.forEach((parameter, bounds) -> checked.put(parameter, parameter.checked(bounds)));
        parameters = Collections.unmodifiableMap(checked);
        elements = List.copyOf(elements);
        requireDistinct(elements);
        if (parameters.containsKey(Parameter.ZERO) != parameters.containsKey(Parameter.GAIN)) {
            throw new BadRequestException("A calibration needs both a zero and a gain.");
        }
        if (diffraction.size() > MAX_EXTRAS || edges.size() > MAX_EXTRAS) {
            throw new BadRequestException("A fit takes up to " + MAX_EXTRAS + " diffraction peaks, and as many edges.");
        }
        if (diffraction.stream().map(peak -> peak.profile().name()).distinct().count() < diffraction.size()) {
            throw new BadRequestException("Two diffraction peaks lie at the same energy. Leave one of them out.");
        }
        if (!edges.stream().allMatch(edge -> edge > 0 && edge <= 300)) {
            throw new BadRequestException("\"edges\" must be energies of up to 300 keV, not " + edges + ".");
        }
        if (continuumTerms < 1 || continuumTerms > 12) {
            throw new BadRequestException("The continuum takes 1 to 12 terms, not " + continuumTerms + ".");
        }
    }

    private static void requirePair(double @Nullable [] numbers, String key) {
        if (numbers != null && numbers.length != 2) {
            throw new BadRequestException("\"" + key + "\" must be a list of two numbers.");
        }
    }

    private static void requireDistinct(List<LineGroup> groups) {
        if (groups.size() > MAX_GROUPS) {
            throw new BadRequestException(
                    "A fit takes up to " + MAX_GROUPS + " line groups, not " + groups.size() + ".");
        }
        for (int i = 0; i < groups.size(); i++) {
            for (LineGroup earlier : groups.subList(0, i)) {
                if (earlier.overlaps(groups.get(i))) {
                    throw new BadRequestException(
                            earlier.name() + " and " + groups.get(i).name()
                                    + " share their lines, so they cannot be told apart. Leave one of them out.");
                }
            }
        }
    }
}
