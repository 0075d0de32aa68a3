package org.csid.core.internal.physics;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.csid.core.internal.physics.Line.Origin;

/** Works out the profiles that a setup gives: primary fluorescence, scatter and their escape peaks. */
public final class Emission {
    /** Transitions closer than this, in keV, act as one slightly wider line. */
    private static final double MERGE_DISTANCE = 0.025;

    private static final double WEAKEST_RATE = 2e-5;

    /** An unknown beam is taken to lie this far above a group's highest edge. */
    private static final double DEFAULT_OVERVOLTAGE = 1.4;

    /** Beam lines within this ratio of each other, such as an anode's K lines, share their scatter profiles. */
    private static final double SCATTER_FAMILY = 1.25;

    /**
     * So does a faint line a little further down, such as an anode's Ll. With an area of its own, it would take the
     * counts of the element that lies there.
     */
    private static final double FAINT_REACH = 1.5;

    private static final double FAINT_SHARE = 0.1;

    /** Below this energy in keV, the Compton shift is lost within the Rayleigh peak. */
    private static final double LOWEST_COMPTON = 6;

    private final Setup setup;
    private final boolean escape;
    private final List<BeamLine> filteredBeam;

    public Emission(Setup setup, boolean escape) {
        this.setup = setup;
        this.escape = escape;
        this.filteredBeam = setup.beam().stream()
                .map(line -> new BeamLine(
                        line.energy(),
                        line.weight()
                                * Layer.transmission(setup.beamFilters(), line.energy())
                                * setup.optic().transmission(line.energy()),
                        line.scatters()))
                .toList();
    }

    /** A group's profile; empty if the beam does not excite it, or none of it reaches the detector. */
    public Optional<Profile> profile(LineGroup group) {
        List<Line> lines = lines(group);
        return lines.isEmpty() ? Optional.empty() : Optional.of(new Profile(group.name(), merge(lines)));
    }

    /** The photons that are counted from a group, in a unit that all groups of its element share. */
    public double intensity(LineGroup group) {
        return Profile.totalRate(lines(group));
    }

    private List<Line> lines(LineGroup group) {
        int element = group.atomicNumber();
        List<BeamLine> beam = filteredBeam.isEmpty() ? List.of(defaultBeam(group)) : filteredBeam;
        double[][] depthsIn = beam.stream()
                .map(line -> depths(line.energy(), setup.incidence()))
                .toArray(double[][]::new);
        double[] amounts = amounts(element);
        var lines = new ArrayList<Line>();
        for (int shell = group.family().firstShell; shell <= group.family().lastShell; shell++) {
            double[] yields = new double[beam.size()];
            for (int i = 0; i < yields.length; i++) {
                yields[i] = beam.get(i).weight()
                        * Elements.fluorescence(element, shell, beam.get(i).energy());
            }
            for (Elements.Transition transition : Elements.transitions(element, shell)) {
                double[] depthsOut = depths(transition.energy(), setup.takeOff());
                double emitted = 0;
                for (int i = 0; i < yields.length; i++) {
                    emitted += yields[i] * leavingSample(amounts, depthsIn[i], depthsOut);
                }
                double rate = emitted * transition.rate() * setup.efficiency(transition.energy());
                if (rate > 1e-200 && group.family().holds(transition.line())) {
                    boolean beta = shell == Xraylib.K_SHELL && LineGroup.Family.Kb.holds(transition.line());
                    lines.add(new Line(
                            transition.energy(),
                            rate,
                            0,
                            transition.width(),
                            beta ? Origin.K_BETA : Origin.FLUORESCENCE,
                            List.of()));
                }
            }
        }
        return lines;
    }

    /** Rayleigh and Compton profiles, from the highest energy down. */
    public List<Profile> scatter() {
        var remaining = new ArrayList<Line>();
        for (BeamLine line : filteredBeam) {
            double rate = line.scatters() ? line.weight() * setup.efficiency(line.energy()) : 0;
            if (rate > 1e-200) {
                remaining.add(Line.bare(line.energy(), rate, 0, Origin.RAYLEIGH));
            }
        }
        remaining.sort(Comparator.comparingDouble(Line::energy).reversed());
        var profiles = new ArrayList<Profile>();
        for (int number = 1; !remaining.isEmpty(); number++) {
            double top = remaining.get(0).energy();
            List<Line> near = above(top / SCATTER_FAMILY, remaining);
            List<Line> wide = above(top / FAINT_REACH, remaining);
            List<Line> family = Profile.totalRate(wide) < (1 + FAINT_SHARE) * Profile.totalRate(near) ? wide : near;
            remaining.removeAll(family);
            String suffix = number == 1 ? "" : "_" + number;
            profiles.add(new Profile(Profile.SCATTER + "_Rayleigh" + suffix, merge(family)));
            if (top > LOWEST_COMPTON) {
                profiles.add(new Profile(
                        Profile.SCATTER + "_Compton" + suffix,
                        merge(family.stream().map(Emission::asCompton).toList())));
            }
        }
        return profiles;
    }

    private static List<Line> above(double energy, List<Line> lines) {
        return lines.stream().filter(line -> line.energy() > energy).toList();
    }

    private static Line asCompton(Line line) {
        return Line.bare(line.energy(), line.rate(), 0, Origin.COMPTON);
    }

    private static BeamLine defaultBeam(LineGroup group) {
        double edge = Elements.edge(group.atomicNumber(), group.family().firstShell);
        return new BeamLine(Math.max(1, DEFAULT_OVERVOLTAGE * edge), 1, false);
    }

    /** The optical depth of each layer of the matrix along a slanted path. */
    private double[] depths(double energy, double angle) {
        double[] depths = new double[setup.matrix().size()];
        for (int i = 0; i < depths.length; i++) {
            depths[i] = setup.matrix().get(i).opticalDepth(energy) / Math.sin(Math.toRadians(angle));
        }
        return depths;
    }

    /** An element's mass in each layer. One that no layer lists is a trace in all of them. */
    private double[] amounts(int element) {
        boolean listed = setup.matrix().stream()
                .anyMatch(layer -> layer.material().fractions().getOrDefault(element, 0.0) > 0);
        return setup.matrix().stream()
                .mapToDouble(layer -> layer.density()
                        * layer.thickness()
                        * (listed ? layer.material().fractions().getOrDefault(element, 0.0) : 1))
                .toArray();
    }

    private static double leavingSample(double[] amounts, double[] depthsIn, double[] depthsOut) {
        double sum = amounts.length == 0 ? 1 : 0;
        double above = 0;
        for (int i = 0; i < amounts.length; i++) {
            double depth = depthsIn[i] + depthsOut[i];
            sum += depth > 0 ? amounts[i] * Math.exp(-above) * -Math.expm1(-depth) / depth : 0;
            above += depth;
        }
        return sum;
    }

    /** Joins neighbours, keeping their mean and variance, drops the faintest and adds escape peaks. */
    private List<Line> merge(List<Line> lines) {
        List<Line> sorted =
                lines.stream().sorted(Comparator.comparingDouble(Line::energy)).toList();
        double total = Profile.totalRate(sorted);
        var merged = new ArrayList<Line>();
        int next = 0;
        while (next < sorted.size()) {
            double first = sorted.get(next).energy();
            Origin origin = sorted.get(next).origin();
            double rate = 0;
            double moment = 0;
            double square = 0;
            double width = 0;
            for (; next < sorted.size() && sorted.get(next).energy() - first < MERGE_DISTANCE; next++) {
                double share = sorted.get(next).rate() / total;
                double offset = sorted.get(next).energy() - first;
                rate += share;
                moment += share * offset;
                square += share * offset * offset;
                width += share * sorted.get(next).width();
            }
            if (rate > WEAKEST_RATE) {
                double mean = moment / rate;
                double spread = Math.max(0, square / rate - mean * mean);
                merged.add(new Line(first + mean, rate, spread, width / rate, origin, escapes(first + mean)));
            }
        }
        return merged;
    }

    /** The sensor's K lines escaping through its front face, for photons at normal incidence on a thick crystal. */
    private List<Line.Escape> escapes(double energy) {
        int sensor = setup.sensorElement();
        if (!escape || energy <= Elements.edge(sensor, Xraylib.K_SHELL)) {
            return List.of();
        }
        double attenuation = Xraylib.CS_Total(sensor, energy);
        double excited = Elements.fluorescence(sensor, Xraylib.K_SHELL, energy) / Xraylib.CS_Photo(sensor, energy);
        var escapes = new ArrayList<Line.Escape>();
        for (int line : new int[] {Xraylib.KA_LINE, Xraylib.KB_LINE}) {
            double shift = Xraylib.LineEnergy(sensor, line);
            double ratio = Xraylib.CS_Total(sensor, shift) / attenuation;
            double lost = 0.5 * excited * Xraylib.RadRate(sensor, line) * (1 - ratio * Math.log1p(1 / ratio));
            escapes.add(new Line.Escape(shift, lost / (1 - lost)));
        }
        return List.copyOf(escapes);
    }
}
