package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.physics.Emission;
import org.csid.core.internal.physics.Line;
import org.csid.core.internal.physics.LineGroup;
import org.csid.core.internal.physics.LineGroup.Family;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.identify.Candidate.Kind;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.Response;

/** Draws the explanations that compete, as one detector would see them. */
final class Candidates {
    /** Too short-lived to be in a sample. */
    private static final Set<String> NEVER = Set.of("Tc", "Pm", "Po", "At", "Rn", "Fr", "Ra", "Ac", "Pa");

    private static final Set<String> RARE = Set.of(
            "Sc", "Ga", "Ge", "Kr", "Ru", "In", "Te", "Xe", "Cs", "La", "Ce", "Pr", "Nd", "Sm", "Eu", "Gd", "Tb", "Dy",
            "Ho", "Er", "Tm", "Yb", "Lu", "Hf", "Ta", "Re", "Os", "Ir", "Tl", "Th", "U");

    private static final double RARE_CREDIT = 0.7;
    private static final double SUM_CREDIT = 1.2;
    private static final double LONE_CREDIT = 0.6;
    private static final double HUMP_CREDIT = 0.65;
    private static final double[] HUMP_WIDTHS = {2, 3.2, 5};

    /** Below this energy in keV, Compton scatter is no wider than a line. */
    private static final double LOWEST_HUMP = 7;

    private static final double MIN_PART = 0.004;

    // How far real peaks stray from the model: in their share of the group, their place in keV, and their shape.
    private static final double RATIO_ERROR = 0.35;
    private static final double SHIFT_ERROR = 0.005;
    private static final double BROADENED_SHARE = 0.03;
    private static final double TAIL_SHARE = 0.004;

    private final List<LineGroup> groups = new ArrayList<>();
    private final List<Profile> profiles = new ArrayList<>();

    Candidates(Emission emission) {
        for (int z = 11; z <= 92; z++) {
            if (!NEVER.contains(Elements.symbol(z))) {
                add(emission, z, Family.K, z <= 58);
                add(emission, z, Family.L, z >= 42);
                add(emission, z, Family.M, z >= 72);
            }
        }
    }

    private void add(Emission emission, int z, Family family, boolean wanted) {
        if (wanted) {
            var group = new LineGroup(z, family);
            emission.profile(group).ifPresent(profile -> {
                groups.add(group);
                profiles.add(profile);
            });
        }
    }

    /** The elements whose main line is in range, and lone peaks and humps at every place. */
    List<Candidate> seenBy(Response response) {
        double[] energies = response.energies();
        double low = energies[0];
        double high = energies[energies.length - 1];
        var all = new ArrayList<Candidate>();
        for (int i = 0; i < groups.size(); i++) {
            Profile profile = profiles.get(i);
            double energy = profile.strongest().energy();
            if (energy > low && energy < high) {
                double credit = RARE.contains(Elements.symbol(groups.get(i).atomicNumber())) ? RARE_CREDIT : 1;
                Column column = Column.of(response.render(profile));
                all.add(new Candidate(
                        Kind.ELEMENT, groups.get(i), energy, column, () -> parts(profile, response), credit));
            }
        }
        for (double energy = low; energy < high; energy += response.fwhm(energy) / 5) {
            all.add(peak(Kind.LONE_PEAK, energy, 1, LONE_CREDIT, response));
        }
        for (double width : HUMP_WIDTHS) {
            for (double energy = Math.max(low, LOWEST_HUMP);
                    energy < high;
                    energy += width * response.fwhm(energy) / 5) {
                all.add(peak(Kind.HUMP, energy, width, HUMP_CREDIT, response));
            }
        }
        return all;
    }

    /** The peaks of two photons counted as one, from two groups or twice from the same. */
    Candidate sumPeaks(Candidate first, Candidate second, Response response) {
        var lines = new ArrayList<Line>();
        for (Line a : profiles.get(groups.indexOf(first.lineGroup())).lines()) {
            for (Line b : profiles.get(groups.indexOf(second.lineGroup())).lines()) {
                if (a.rate() * b.rate() > 1e-4) {
                    lines.add(Line.bare(a.energy() + b.energy(), a.rate() * b.rate(), 0, Line.Origin.FLUORESCENCE));
                }
            }
        }
        var profile = new Profile("", lines);
        Column column = Column.of(response.render(profile));
        return new Candidate(
                Kind.SUM_PEAK,
                null,
                first.energy() + second.energy(),
                column,
                () -> parts(profile, response),
                SUM_CREDIT);
    }

    private static Candidate peak(Kind kind, double energy, double width, double credit, Response response) {
        double sigma = response.fwhm(energy) / Response.FWHM_PER_SIGMA;
        var line = Line.bare(energy, 1, (width * width - 1) * sigma * sigma, Line.Origin.FLUORESCENCE);
        var profile = new Profile("", List.of(line));
        return new Candidate(
                kind, null, energy, Column.of(response.render(profile)), () -> parts(profile, response), credit);
    }

    /** The clusters of lines that the detector tells apart, but for the main one. */
    private static List<Candidate.Part> parts(Profile profile, Response response) {
        var parts = new ArrayList<Candidate.Part>();
        List<Line> lines = profile.lines().stream()
                .sorted(Comparator.comparingDouble(Line::energy))
                .toList();
        for (int from = 0, to = 1; from < lines.size(); from = to++) {
            double start = lines.get(from).energy();
            while (to < lines.size() && lines.get(to).energy() - start < response.fwhm(start)) {
                to++;
            }
            List<Line> cluster = lines.subList(from, to);
            double share = Profile.totalRate(cluster);
            if (share > MIN_PART && !cluster.contains(profile.strongest())) {
                parts.add(
                        new Candidate.Part(RATIO_ERROR * share, Column.of(response.render(new Profile("", cluster)))));
            }
        }
        double fwhm = response.fwhm(profile.strongest().energy());
        double[] plain = response.render(profile);
        parts.add(change(1, plain, response.render(profile.moved(SHIFT_ERROR, 0))));
        parts.add(change(BROADENED_SHARE, plain, response.render(profile.moved(0, fwhm / 2))));
        parts.add(change(TAIL_SHARE, plain, response.render(profile.moved(-1.5 * fwhm, fwhm))));
        parts.add(change(
                RATIO_ERROR, plain, response.with(Parameter.ESCAPE_SCALE, 0).render(profile)));
        return parts;
    }

    private static Candidate.Part change(double spread, double[] plain, double[] changed) {
        Column.of(plain).addTo(changed, -1);
        return new Candidate.Part(spread, Column.of(changed));
    }
}
