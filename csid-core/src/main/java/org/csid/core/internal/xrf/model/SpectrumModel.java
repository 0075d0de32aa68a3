package org.csid.core.internal.xrf.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.csid.core.Setting;
import org.csid.core.internal.math.Cholesky;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.physics.Emission;
import org.csid.core.internal.physics.Line;
import org.csid.core.internal.physics.LineGroup;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.config.FitRange;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.config.Stripping;
import org.csid.core.xrf.FitOption;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;

/**
 * The settings made concrete for one detector: which channels, which profiles, and where the fit starts.
 *
 * @param bounds of the parameters that the fit may move
 */
public record SpectrumModel(
        FitConfig config,
        Response start,
        Map<Parameter, Bounds> bounds,
        List<Profile> profiles,
        List<String> warnings) {
    private static final int MIN_CHANNELS = 8;

    /** Lighter elements have their edges where no tube's continuum gets through. */
    private static final int LIGHTEST_FILTER = 20;

    private static final double MAJOR_FRACTION = 0.2;

    /** A profile needs this share of its area within the range. */
    private static final double MIN_IN_RANGE = 0.01;

    /** Profiles more alike than this differ by less than the tables' errors. */
    private static final double MIN_INDEPENDENCE = 1e-6;

    /**
     * One model for each calibration on offer: the data's own, and that of the settings.
     *
     * @throws BadRequestException if there is none, or nothing to fit
     */
    public static List<SpectrumModel> candidates(FitConfig config, Axis axis, int channels) {
        if (channels < MIN_CHANNELS) {
            throw new BadRequestException("A spectrum of " + channels + " channels is too short to fit.");
        }
        var attempts = new ArrayList<Supplier<SpectrumModel>>();
        if (config.parameters().containsKey(Parameter.GAIN)) {
            attempts.add(() ->
                    of(config, IntStream.range(0, channels).asDoubleStream().toArray()));
        }
        double[] energies = config.ignoreDataCalibration() && !attempts.isEmpty()
                ? new double[0]
                : ChannelGrid.kiloElectronVolts(axis, channels);
        if (energies.length > 0) {
            attempts.add(() -> onAxis(config, energies));
        }
        var models = new ArrayList<SpectrumModel>();
        var refusal = new BadRequestException(
                "The data has no energy calibration. Give the zero and gain in keV" + " (" + Setting.CALIBRATION
                        + "), two known peaks (" + Setting.KNOWN_PEAKS + "), or a configuration that has them.");
        for (var attempt : attempts) {
            try {
                models.add(attempt.get());
            } catch (BadRequestException e) {
                refusal = e;
            }
        }
        if (models.isEmpty()) {
            throw refusal;
        }
        return models;
    }

    /** Whether the settings or the data give a calibration. */
    public static boolean isCalibrated(FitConfig config, Axis axis, int channels) {
        return config.parameters().containsKey(Parameter.GAIN)
                || ChannelGrid.kiloElectronVolts(axis, channels).length > 0;
    }

    SpectrumModel startingAt(Response other) {
        return new SpectrumModel(config, other, bounds, profiles, warnings);
    }

    public ChannelGrid grid() {
        return start.grid();
    }

    /** Where the beam's continuum drops: as the settings say, and at the K edges of the metals that filter it. */
    public List<Double> beamEdges() {
        Stream<Double> ofFilters = config.setup().beamFilters().stream()
                .flatMap(layer -> layer.material().fractions().entrySet().stream())
                .filter(part -> part.getKey() >= LIGHTEST_FILTER && part.getValue() > MAJOR_FRACTION)
                .map(part -> Elements.edge(part.getKey(), 0));
        return Stream.concat(config.edges().stream(), ofFilters).distinct().toList();
    }

    /** The settings' way of stripping, or SNIP a few peaks wide. */
    public Stripping strip() {
        double width = Math.max(1, Math.min(300, start.typicalWidth()));
        return config.strip().orElseGet(() -> Stripping.snip((int) Math.round(2.5 * width), (int) Math.round(width)));
    }

    private static SpectrumModel onAxis(FitConfig config, double[] energies) {
        double zero = energies[0];
        double gain = energies[1] - energies[0];
        FitConfig calibrated = config.withParameters(Map.of(
                Parameter.ZERO,
                config.bounds(Parameter.ZERO).movedTo(zero),
                Parameter.GAIN,
                config.parameters().containsKey(Parameter.GAIN)
                        ? config.bounds(Parameter.GAIN).movedTo(gain)
                        : Parameter.GAIN.startingAt(gain)));
        return of(
                calibrated,
                Arrays.stream(energies).map(energy -> (energy - zero) / gain).toArray());
    }

    private static SpectrumModel of(FitConfig config, double[] positions) {
        var warnings = new ArrayList<String>();
        var emission = new Emission(config.setup(), config.has(FitOption.ESCAPE));
        var profiles = new ArrayList<Profile>();
        for (LineGroup group : config.groups()) {
            emission.profile(group)
                    .ifPresentOrElse(
                            profiles::add,
                            () -> warnings.add(group.name()
                                    + " is left out: the beam does not excite it, or the filters stop it."));
        }
        profiles.addAll(emission.scatter());
        config.diffraction().forEach(peak -> profiles.add(peak.profile()));
        double[] values = Arrays.stream(Parameter.values())
                .mapToDouble(p -> config.bounds(p).value())
                .toArray();
        var whole = new Response(new ChannelGrid(positions, 0, positions.length), values);
        var start = new Response(
                grid(config.range().orElseGet(() -> rangeOf(profiles, whole, config.usableRange())), whole), values);
        if (start.energies()[0] < start.fwhm(0)) {
            profiles.add(Profile.ZERO_PEAK);
        }
        List<Profile> visible = visible(profiles, start, warnings);
        if (visible.stream().allMatch(Profile.ZERO_PEAK::equals)
                && !config.groups().isEmpty()) {
            throw new BadRequestException(
                    "None of the line groups is both excited and within " + describe(start) + ".");
        }
        requireDistinct(visible, start);
        return new SpectrumModel(config, start, freeParameters(config, visible), visible, List.copyOf(warnings));
    }

    private static Map<Parameter, Bounds> freeParameters(FitConfig config, List<Profile> profiles) {
        var free = new EnumMap<Parameter, Bounds>(Parameter.class);
        for (Parameter parameter : Parameter.values()) {
            if (config.bounds(parameter).isFree()
                    && parameter.shapes(profiles)
                    && (parameter.isScatter() || config.refines())) {
                free.put(parameter, config.bounds(parameter));
            }
        }
        return free;
    }

    /** From below the lowest to above the highest of the lines that matter, as far as the detector counts. */
    private static FitRange rangeOf(List<Profile> profiles, Response whole, Optional<FitRange> usable) {
        double[] energies = whole.energies();
        double bottom = usable.map(FitRange::low).orElse(energies[0]);
        double top = usable.map(FitRange::high).orElse(energies[energies.length - 1]);
        double low = Double.POSITIVE_INFINITY;
        double high = 0;
        for (Profile profile : profiles) {
            for (Line line : profile.lines()) {
                double centre = whole.centre(line);
                if (line.rate() > 0.01 && centre < top && centre > bottom) {
                    double width = Response.FWHM_PER_SIGMA * whole.sigma(line);
                    low = Math.min(low, Math.max(centre - 4 * width, Math.min(0.8, centre - width)));
                    high = Math.max(high, line.energy() + 3 * whole.fwhm(line.energy()));
                }
            }
        }
        if (usable.isEmpty()) {
            return low < high ? new FitRange(low, high, false) : new FitRange(0, energies.length, true);
        }
        return low < high ? new FitRange(Math.max(bottom, low), Math.min(top, high), false) : usable.get();
    }

    /** The channels of a range, by a response that covers the whole spectrum. */
    public static ChannelGrid grid(FitRange range, Response whole) {
        int channels = whole.grid().to();
        int from = range.inChannels() ? (int) Math.max(0, range.low()) : whole.channelAt(range.low());
        int to = range.inChannels() ? (int) Math.min(channels, range.high()) : whole.channelAt(range.high());
        if (to - from < MIN_CHANNELS) {
            throw new BadRequestException(String.format(
                    Locale.ROOT,
                    "The fit range is empty or too short: it holds %d of the spectrum's %d channels.",
                    Math.max(0, to - from),
                    channels));
        }
        return new ChannelGrid(whole.grid().positions(), from, to);
    }

    private static List<Profile> visible(List<Profile> profiles, Response response, List<String> warnings) {
        double[] energies = response.energies();
        double low = energies[0];
        double high = energies[energies.length - 1];
        var visible = new ArrayList<Profile>();
        for (Profile profile : profiles) {
            double inRange = 0;
            for (Line line : profile.lines()) {
                double centre = response.centre(line);
                double margin = response.fwhm(centre) * (line.compton() ? 2 : 0.5);
                inRange += centre > low - margin && centre < high + margin ? line.rate() : 0;
            }
            if (inRange >= MIN_IN_RANGE) {
                visible.add(profile);
            } else if (!profile.isScatter()) {
                warnings.add(profile.name() + " is left out: its lines lie outside " + describe(response) + ".");
            }
        }
        return List.copyOf(visible);
    }

    private static String describe(Response response) {
        double[] energies = response.energies();
        return String.format(
                Locale.ROOT, "the fit range, %.2f to %.2f keV", energies[0], energies[energies.length - 1]);
    }

    private static void requireDistinct(List<Profile> profiles, Response response) {
        List<Column> columns =
                profiles.stream().map(response::render).map(Column::of).toList();
        double[][] gram = columns.stream()
                .map(column -> columns.stream().mapToDouble(column::dot).toArray())
                .toArray(double[][]::new);
        var factor = new Cholesky(gram);
        for (int i = 1; i < gram.length; i++) {
            if (factor.independence(i) < MIN_INDEPENDENCE) {
                int closest = 0;
                for (int j = 1; j < i; j++) {
                    closest = gram[i][j] / Math.sqrt(gram[j][j]) > gram[i][closest] / Math.sqrt(gram[closest][closest])
                            ? j
                            : closest;
                }
                throw new BadRequestException(
                        profiles.get(closest).name() + " and " + profiles.get(i).name()
                                + " cannot be told apart within the fit range."
                                + " Leave one of them out, or widen the range.");
            }
        }
    }
}
