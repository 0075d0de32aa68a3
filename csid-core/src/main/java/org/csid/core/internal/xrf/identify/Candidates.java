package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.csid.core.internal.physics.Abundance;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.physics.Emission;
import org.csid.core.internal.physics.Line;
import org.csid.core.internal.physics.LineGroup;
import org.csid.core.internal.physics.LineGroup.Family;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.identify.Candidate.Kind;
import org.csid.core.internal.xrf.model.Response;
import org.csid.core.xrf.FitOption;

/** The explanations that compete under one source. */
final class Candidates {
    /** The metals that beams are filtered with. */
    private static final List<String> FILTERS =
            List.of("Ti", "Fe", "Ni", "Cu", "Zr", "Mo", "Rh", "Pd", "Ag", "Cd", "Sn");

    /** The own widths of humps, in peak widths. */
    private static final double[] HUMP_WIDTHS = {1.5, 3, 5.5};

    /** No crystal reflects a band wider than this share of its energy, even under a lens. */
    static final double WIDEST_HUMP = 0.16;

    /** In keV. Softer X-rays are too long for the spacings of common crystals. */
    private static final double LOWEST_DIFFRACTION = 2;

    /** A sample absorbs its softer lines more, so the rates of a thin one are tilted by this power of the energy. */
    private static final double THICK_SAMPLE = 1;

    private final Source source;
    private final Emission emission;
    private final List<Candidate> elements;
    private final Map<LineGroup, Double> intensities = new HashMap<>();
    private final Map<LineGroup, Optional<Profile>> profiles = new HashMap<>();
    private final List<Candidate> others = new ArrayList<>();

    Candidates(FitConfig config, Source source) {
        this.source = source;
        emission = new Emission(config.withBeam(source.beam()).setup(), config.has(FitOption.ESCAPE));
        elements = new ArrayList<>();
        for (int z = 11; z <= 92; z++) {
            for (Family family : List.of(Family.K, Family.L, Family.M)) {
                boolean hasLines = family == Family.K || z >= (family == Family.L ? 28 : 72);
                if (hasLines && Abundance.of(z) != Abundance.NEVER && z != source.anode()) {
                    var group = new LineGroup(z, family);
                    profile(group).ifPresent(profile -> elements.add(Candidate.element(group, profile)));
                }
            }
        }
        emission.scatter().forEach(profile -> others.add(Candidate.scatter(profile)));
        if (config.has(FitOption.PILE_UP)) {
            others.add(Candidate.sumPeaks());
        }
        for (String filter : source.hasContinuum() ? FILTERS : List.<String>of()) {
            others.add(Candidate.edge(Elements.edge(Elements.atomicNumber(filter), 0)));
        }
    }

    Source source() {
        return source;
    }

    List<Candidate> elements() {
        return elements;
    }

    /** Those within a response's range, with lone peaks and humps at every place. */
    List<Candidate> seenBy(Response response) {
        double[] energies = response.energies();
        double low = energies[0];
        double high = energies[energies.length - 1];
        var all = new ArrayList<Candidate>();
        elements.stream()
                .filter(element -> element.energy() > low + 0.3 * response.fwhm(low) && element.energy() < high)
                .forEach(all::add);
        others.stream()
                .filter(other -> other.is(Kind.SUM_PEAKS) || other.energy() > low && other.energy() < high)
                .forEach(all::add);
        for (double energy = Math.max(low, LOWEST_DIFFRACTION); energy < high; energy += response.fwhm(energy) / 2.5) {
            all.add(Candidate.diffraction(Kind.LONE_PEAK, energy, 0));
        }
        for (double widths : HUMP_WIDTHS) {
            for (double energy = Math.max(low, LOWEST_DIFFRACTION); energy < high; ) {
                double width = widths * response.fwhm(energy);
                if (width < WIDEST_HUMP * energy) {
                    all.add(Candidate.diffraction(Kind.HUMP, energy, width));
                }
                energy += width / 2.5;
            }
        }
        return all;
    }

    Optional<Profile> profile(LineGroup group) {
        return profiles.computeIfAbsent(
                group, key -> emission.profile(group).map(profile -> tilted(profile, THICK_SAMPLE)));
    }

    /** From a thin sample, in a unit that the groups of one element share. */
    double intensity(LineGroup group) {
        return intensities.computeIfAbsent(group, emission::intensity);
    }

    /** With each line's rate multiplied by a power of its energy. */
    static Profile tilted(Profile profile, double power) {
        List<Line> lines = profile.lines().stream()
                .map(line -> line.scaled(Math.pow(line.energy(), power)))
                .toList();
        return new Profile(profile.name(), lines);
    }
}
