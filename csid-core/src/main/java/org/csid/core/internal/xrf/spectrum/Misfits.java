package org.csid.core.internal.xrf.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.csid.core.internal.physics.Abundance;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.physics.Emission;
import org.csid.core.internal.physics.Line;
import org.csid.core.internal.physics.LineGroup;
import org.csid.core.internal.physics.LineGroup.Family;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.model.ChannelGrid;
import org.csid.core.internal.xrf.model.Response;
import org.csid.core.internal.xrf.model.Solution;
import org.csid.core.internal.xrf.model.SpectrumModel;
import org.csid.core.xrf.FitOption;

/** Finds where a fit misses the counts by enough to matter, and what would explain each place. */
final class Misfits {
    /** Over a peak's width, the counts less the fit, and that as a share of the fit. */
    private record Place(double energy, double excess, double share) {}

    /** A misfit matters from this many standard deviations, and this share of the fit. */
    private static final double MIN_SIGMAS = 8;

    private static final double MIN_SHARE = 0.1;
    private static final int MAX_PLACES = 8;

    /** A line explains a place within this share of a peak's width. */
    private static final double NEAR = 0.5;

    private static final int PILING_GROUPS = 3;

    private final FitConfig config;
    private final Solution solution;
    private final Response response;
    private final double[] energies;
    private final Emission emission;

    /** The groups that were named for lower places. Their other lines explain the higher ones. */
    private final List<Profile> named = new ArrayList<>();

    private Misfits(SpectrumModel model, Solution solution) {
        config = model.config();
        this.solution = solution;
        response = solution.response();
        energies = response.energies();
        emission = new Emission(config.setup(), false);
    }

    static Optional<String> warning(SpectrumModel model, Solution solution) {
        var misfits = new Misfits(model, solution);
        List<Place> places = misfits.places();
        return places.isEmpty()
                ? Optional.empty()
                : Optional.of("The fit does not explain the counts near "
                        + places.stream().map(misfits::describe).collect(Collectors.joining(", "))
                        + ". Areas there may be wrong. If the places are many, check the calibration.");
    }

    /** The largest, each at least a peak's width from the others, in the order of their energies. */
    private List<Place> places() {
        double[] excess = new double[energies.length];
        double[] fitted = new double[energies.length];
        for (int centre = 0; centre < energies.length; centre++) {
            for (int i = channelAt(centre, -0.5); i < channelAt(centre, 0.5); i++) {
                excess[centre] += solution.counts()[i] - solution.fitted()[i];
                fitted[centre] += solution.fitted()[i];
            }
        }
        var all = new ArrayList<Place>();
        for (int centre = 0; centre < energies.length; centre++) {
            double here = excess[centre];
            double noise = Math.sqrt(Math.max(1, fitted[centre] + Math.max(0, here)));
            if (Math.abs(here) > Math.max(MIN_SHARE * fitted[centre], MIN_SIGMAS * noise)
                    && Arrays.stream(excess, channelAt(centre, -0.5), channelAt(centre, 0.5))
                            .allMatch(near -> near / here <= 1)) {
                all.add(new Place(energies[centre], here, here / Math.max(1, fitted[centre])));
            }
        }
        // A missing peak also pulls the fit above the counts beside it, so excesses come first.
        all.sort(Comparator.comparingDouble(place -> -(place.excess > 0 ? place.excess : -place.excess / 4)));
        var places = new ArrayList<Place>();
        for (Place place : all) {
            double apart = (place.excess > 0 ? 1.5 : 4) * response.fwhm(place.energy);
            if (places.size() < MAX_PLACES
                    && places.stream().allMatch(other -> Math.abs(other.energy - place.energy) > apart)) {
                places.add(place);
            }
        }
        places.sort(Comparator.comparingDouble(Place::energy));
        return places;
    }

    /** The fitted channel that lies so many peak widths from another. */
    private int channelAt(int channel, double widths) {
        return ChannelGrid.firstAtOrAbove(energies, energies[channel] + widths * response.fwhm(energies[channel]));
    }

    private String describe(Place place) {
        String cause = place.excess < 0
                ? "too few: an absorption edge, or the shape of "
                        + strongestAt(place.energy).orElse("the continuum")
                : furtherLine(place.energy)
                        .or(() -> missingGroup(place.energy, true))
                        .or(() -> artefact(place.energy))
                        .or(() -> place.share < 1
                                ? strongestAt(place.energy).map(name -> "the shape of " + name)
                                : Optional.empty())
                        .or(() -> missingGroup(place.energy, false))
                        .orElse(
                                config.setup().beam().isEmpty()
                                        ? "scatter of a beam that was not given"
                                        : "diffraction");
        return String.format(Locale.ROOT, "%.2f keV (%s?)", place.energy, cause);
    }

    /** The likeliest group that is not fitted and has its strongest line there: of a fitted element, or of any. */
    private Optional<String> missingGroup(double energy, boolean ofFitted) {
        return IntStream.rangeClosed(11, 92)
                .filter(z -> ofFitted == config.groups().stream().anyMatch(group -> group.atomicNumber() == z))
                .filter(z -> Abundance.of(z) != Abundance.NEVER)
                .boxed()
                .flatMap(z -> groupsAt(z, energy, ofFitted))
                .filter(group -> config.groups().stream().noneMatch(group::overlaps))
                .filter(group -> emission.profile(group).isPresent())
                .min(Comparator.comparing(group -> Abundance.of(group.atomicNumber())))
                .flatMap(emission::profile)
                .map(profile -> {
                    named.add(profile);
                    return profile.name();
                });
    }

    private Optional<String> furtherLine(double energy) {
        return named.stream()
                .filter(profile ->
                        profile.lines().stream().anyMatch(line -> line.rate() > 0.01 && isNear(line.energy(), energy)))
                .map(Profile::name)
                .findFirst();
    }

    private Stream<LineGroup> groupsAt(int z, double energy, boolean softToo) {
        return Stream.of(Family.K, Family.L, Family.M)
                .filter(family -> family == Family.K || z >= (family == Family.M ? 72 : softToo ? 28 : 44))
                .filter(family -> softToo || family != Family.M)
                .map(family -> new LineGroup(z, family))
                .filter(group -> isNear(group.strongestLine(), energy));
    }

    /** A sum or an escape peak of the strongest groups. */
    private Optional<String> artefact(double energy) {
        List<Profile> strongest = IntStream.range(0, solution.areas().length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -solution.areas()[i]))
                .limit(PILING_GROUPS)
                .map(solution.profiles()::get)
                .toList();
        double shift = Elements.strongestLine(config.setup().sensorElement(), 0);
        for (Profile first : strongest) {
            double main = first.strongest().energy();
            if (!config.has(FitOption.ESCAPE) && isNear(main - shift, energy)) {
                return Optional.of("the escape peak of " + first.name());
            }
            for (Profile second : strongest) {
                if (isNear(main + second.strongest().energy(), energy)) {
                    return Optional.of("the sum peak of " + first.name() + " and " + second.name());
                }
            }
        }
        return Optional.empty();
    }

    /** The fitted profile with the most counts in a line at an energy. */
    private Optional<String> strongestAt(double energy) {
        Optional<String> name = Optional.empty();
        double most = 0;
        for (int i = 0; i < solution.areas().length; i++) {
            for (Line line : solution.profiles().get(i).lines()) {
                double counts = solution.areas()[i] * line.rate();
                if (counts > most
                        && line.rate() > 0.01
                        && Math.abs(response.centre(line) - energy) < 2 * response.sigma(line)) {
                    most = counts;
                    name = Optional.of(solution.profiles().get(i).name());
                }
            }
        }
        return name;
    }

    private boolean isNear(double line, double energy) {
        return Math.abs(line - energy) < NEAR * response.fwhm(energy);
    }
}
