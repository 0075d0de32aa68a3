package org.csid.core.internal.xrf.model;

import static org.csid.core.internal.xrf.config.Parameter.BEAM_SHIFT;
import static org.csid.core.internal.xrf.config.Parameter.BEAM_WIDTH;
import static org.csid.core.internal.xrf.config.Parameter.BETA_TAIL_AREA;
import static org.csid.core.internal.xrf.config.Parameter.COMPTON_TAIL_AREA;
import static org.csid.core.internal.xrf.config.Parameter.COMPTON_TAIL_SLOPE;
import static org.csid.core.internal.xrf.config.Parameter.COMPTON_WIDTH;
import static org.csid.core.internal.xrf.config.Parameter.COMPTON_WING_AREA;
import static org.csid.core.internal.xrf.config.Parameter.ESCAPE_SCALE;
import static org.csid.core.internal.xrf.config.Parameter.ETA;
import static org.csid.core.internal.xrf.config.Parameter.FANO;
import static org.csid.core.internal.xrf.config.Parameter.GAIN;
import static org.csid.core.internal.xrf.config.Parameter.LONG_TAIL_AREA;
import static org.csid.core.internal.xrf.config.Parameter.LONG_TAIL_SLOPE;
import static org.csid.core.internal.xrf.config.Parameter.NATURAL_WIDTH;
import static org.csid.core.internal.xrf.config.Parameter.NOISE;
import static org.csid.core.internal.xrf.config.Parameter.SCATTERING_ANGLE;
import static org.csid.core.internal.xrf.config.Parameter.SHORT_TAIL_AREA;
import static org.csid.core.internal.xrf.config.Parameter.SHORT_TAIL_SLOPE;
import static org.csid.core.internal.xrf.config.Parameter.STEP_HEIGHT;
import static org.csid.core.internal.xrf.config.Parameter.TAIL_POWER;
import static org.csid.core.internal.xrf.config.Parameter.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.csid.core.internal.physics.Line;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.Parameter;

/** How a detector, with one value for each {@link Parameter}, spreads lines over the fitted channels. Immutable. */
public final class Response {
    public static final double FWHM_PER_SIGMA = 2.3548;

    /** The energy of an electron-hole pair in keV, as PyMca takes it for every sensor. */
    private static final double PAIR_ENERGY = 0.00385;

    private static final double ELECTRON_MASS = 510.999;

    /** Tails and steps have their stated size at this energy, in keV. */
    private static final double TAIL_REFERENCE = 6;

    /** Below silicon's K edge, photons are again absorbed deep in the crystal, and tails grow no further. */
    private static final double TAIL_FLOOR = 1.84;

    /** The radiative Auger satellites start this far below K beta, and fade with this slope, both in keV. */
    private static final double SATELLITE_SHIFT = 0.04;

    private static final double SATELLITE_SLOPE = 0.06;
    /** The tightly bound electrons scatter into wings this many times as wide as the Compton peak's core. */
    private static final double WING_WIDTH = 2.6;

    /** Pulses below about this energy, in keV, are not counted, so a step reaches no further. */
    private static final double DISCRIMINATOR = 0.3;

    private static final double MIN_RATE_WITH_WINGS = 0.002;
    private static final double WEAKEST_BUNDLE = 0.002;

    /** A bundle takes in the lines within this many peak widths of its strongest. */
    private static final double BUNDLE_REACH = 0.75;

    private static final double SIGMAS = 5.5;
    private static final double SLOPES = 12;
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    private final ChannelGrid grid;
    private final double[] values;
    private final double[] energies;
    private final double[] widths;

    public Response(ChannelGrid grid, double[] values) {
        this.grid = grid;
        this.values = values.clone();
        this.energies = new double[grid.length()];
        this.widths = new double[grid.length()];
        double[] positions = grid.positions();
        for (int i = 0; i < energies.length; i++) {
            int channel = grid.from() + i;

            energies[i] = get(ZERO) + get(GAIN) * positions[channel];
            widths[i] = get(GAIN) * grid.sizes()[channel];
        }
    }

    public double get(Parameter parameter) {
        return values[parameter.ordinal()];
    }

    public Response with(Parameter parameter, double value) {
        double[] changed = values.clone();
        changed[parameter.ordinal()] = value;
        return new Response(grid, changed);
    }

    /** The response {@code after}, with its calibration moved as far as this one's lies from {@code before}. */
    public Response following(Response before, Response after) {
        return after.with(ZERO, after.get(ZERO) + (get(ZERO) - before.get(ZERO)))
                .with(GAIN, after.get(GAIN) + (get(GAIN) - before.get(GAIN)));
    }

    public ChannelGrid grid() {
        return grid;
    }

    public double[] values() {
        return values.clone();
    }

    /** The energy of each fitted channel. */
    public double[] energies() {
        return energies.clone();
    }

    /** The first channel of the whole spectrum at or above an energy. */
    public int channelAt(double energy) {
        return ChannelGrid.firstAtOrAbove(grid.positions(), (energy - get(ZERO)) / get(GAIN));
    }

    public double fwhm(double energy) {
        return FWHM_PER_SIGMA * Math.sqrt(variance(energy));
    }

    /** The standard deviation of a line's peak, with any width of its own. */
    public double sigma(Line line) {
        double centre = centre(line);
        double broadening = switch (line.origin()) {
            case FLUORESCENCE, K_BETA, DIFFRACTION, BASELINE -> 0;
            case RAYLEIGH -> get(BEAM_WIDTH) * centre;
            case COMPTON -> get(COMPTON_WIDTH) * centre;
        };
        return Math.sqrt(variance(centre) + line.spread() + broadening * broadening);
    }

    /** The standard deviation of a sharp line's peak. */
    public double sigma(double energy) {
        return Math.sqrt(variance(energy));
    }

    /** One count for each keV below an edge and none above, as the detector blurs it. */
    public double[] below(double edge) {
        double[] share = new double[energies.length];
        Arrays.setAll(share, i -> widths[i] * shareAbove((energies[i] - edge) / sigma(edge)));
        return share;
    }

    /** The share of a standard Gaussian that lies above {@code x}. */
    static double shareAbove(double x) {
        double half = 0.5 * Math.exp(-0.5 * x * x) * scaledErfc(Math.abs(x) / ROOT_TWO);
        return x >= 0 ? half : 1 - half;
    }

    /** The width of a peak in the middle of the range, in channels. */
    public double typicalWidth() {
        return fwhm(energies[energies.length / 2]) / widths[widths.length / 2];
    }

    /** Where a line's peak lies. */
    public double centre(Line line) {
        double shift = line.compton() ? 1 - Math.cos(Math.toRadians(get(SCATTERING_ANGLE))) : 0;
        double energy = line.energy() * (line.origin().isScatter() ? 1 + get(BEAM_SHIFT) : 1);
        return energy / (1 + shift * energy / ELECTRON_MASS);
    }

    /** The groups of a profile's lines that the detector tells apart. The first holds the strongest line. */
    public List<List<Line>> bundles(Profile profile) {
        var bundles = new ArrayList<List<Line>>();
        for (Line line : profile.lines().stream()
                .sorted(Comparator.comparingDouble(Line::rate).reversed())
                .toList()) {
            Comparator<List<Line>> byDistance = Comparator.comparingDouble(bundle -> distance(bundle, line));
            double reach = BUNDLE_REACH * fwhm(line.energy());
            bundles.stream()
                    .min(byDistance)
                    .filter(nearest -> line.rate() < WEAKEST_BUNDLE || distance(nearest, line) < reach)
                    .ifPresentOrElse(nearest -> nearest.add(line), () -> bundles.add(new ArrayList<>(List.of(line))));
        }
        return bundles;
    }

    private static double distance(List<Line> bundle, Line line) {
        return Math.abs(bundle.get(0).energy() - line.energy());
    }

    /** The counts in each fitted channel from a profile of unit area. */
    public double[] render(Profile profile) {
        double[] counts = new double[energies.length];
        add(profile, 1, counts);
        return counts;
    }

    public void add(Profile profile, double area, double[] counts) {
        for (Line line : profile.lines()) {
            double centre = centre(line);
            double sigma = sigma(line);
            double spread = sigma * sigma - variance(centre);
            addPeak(line, centre, sigma, area * line.rate(), counts);
            for (Line.Escape escape : line.escapes()) {
                double energy = centre - escape.shift();
                double escaped = area * line.rate() * escape.ratio() * get(ESCAPE_SCALE);
                addGaussian(energy, Math.sqrt(variance(energy) + spread), escaped, counts);
            }
        }
    }

    private void addPeak(Line line, double centre, double sigma, double area, double[] counts) {
        if (line.origin() == Line.Origin.BASELINE) {
            addGaussian(centre, sigma, area, counts);
            return;
        }
        double tailing = Math.pow(TAIL_REFERENCE / Math.max(TAIL_FLOOR, centre), get(TAIL_POWER));
        double tail = line.compton() ? get(COMPTON_TAIL_AREA) : tailing * get(SHORT_TAIL_AREA);
        double slope = line.compton() ? get(COMPTON_TAIL_SLOPE) * centre : get(SHORT_TAIL_SLOPE);
        // As in PyMca, an area holds the peak and its short tail, but neither the long tail nor the step.
        double satellites = line.origin() == Line.Origin.K_BETA ? get(BETA_TAIL_AREA) : 0;
        double core = area / (1 + tail + satellites);
        addTail(centre - SATELLITE_SHIFT, sigma, SATELLITE_SLOPE, core * satellites, counts);
        double wings = line.compton() ? get(COMPTON_WING_AREA) : 0;
        addGaussian(centre, sigma, core * (1 - get(ETA)) * (1 - wings), counts);
        addGaussian(centre, WING_WIDTH * sigma, core * (1 - get(ETA)) * wings, counts);
        addNaturalWidth(
                centre,
                sigma,
                line.rate() < MIN_RATE_WITH_WINGS ? 0 : core * get(NATURAL_WIDTH) * line.width() / 2,
                counts);
        addLorentzian(centre, sigma * FWHM_PER_SIGMA / 2, core * get(ETA), counts);
        addTail(centre, sigma, slope, core * tail, counts);
        addTail(centre, sigma, get(LONG_TAIL_SLOPE), core * tailing * get(LONG_TAIL_AREA), counts);
        addStep(centre, sigma, core * tailing * get(STEP_HEIGHT) / (sigma * ROOT_TWO_PI), counts);
    }

    private double variance(double energy) {
        double noise = get(NOISE) / FWHM_PER_SIGMA;
        return noise * noise + PAIR_ENERGY * get(FANO) * Math.max(0, energy);
    }

    private int index(double energy) {
        return ChannelGrid.firstAtOrAbove(energies, energy);
    }

    /**
     * What turns a Gaussian into a Voigt profile, to first order in the Lorentzian's half width, which is a tenth of
     * the Gaussian's or less. The strength is the area times that half width.
     */
    private void addNaturalWidth(double centre, double sigma, double strength, double[] counts) {
        if (strength == 0) {
            return;
        }
        double height = strength / (Math.PI * sigma * sigma);
        int end = index(centre + VoigtWings.REACH * sigma);
        for (int i = index(centre - VoigtWings.REACH * sigma); i < end; i++) {
            counts[i] += widths[i] * height * VoigtWings.at(Math.abs(energies[i] - centre) / sigma);
        }
    }

    /** Adds a Gaussian of an area, with its centre and standard deviation in keV. */
    public void addGaussian(double centre, double sigma, double area, double[] counts) {
        if (area == 0) {
            return;
        }
        double height = area / (sigma * ROOT_TWO_PI);
        double curvature = -0.5 / (sigma * sigma);
        int end = index(centre + SIGMAS * sigma);
        for (int i = index(centre - SIGMAS * sigma); i < end; i++) {
            double offset = energies[i] - centre;
            counts[i] += widths[i] * height * Math.exp(curvature * offset * offset);
        }
    }

    private void addLorentzian(double centre, double halfWidth, double area, double[] counts) {
        if (area == 0) {
            return;
        }
        double scale = area * halfWidth / Math.PI;
        for (int i = 0; i < counts.length; i++) {
            double offset = energies[i] - centre;
            counts[i] += widths[i] * scale / (offset * offset + halfWidth * halfWidth);
        }
    }

    /** An exponential towards low energies, blurred by the Gaussian. */
    private void addTail(double centre, double sigma, double slope, double area, double[] counts) {
        if (area == 0) {
            return;
        }
        double ratio = sigma / slope;
        int end = index(centre + SIGMAS * sigma);
        for (int i = index(centre - Math.max(SLOPES * slope, SIGMAS * sigma)); i < end; i++) {
            double x = (energies[i] - centre) / sigma;
            double z = (x + ratio) / ROOT_TWO;
            double blurred = x < -SIGMAS ? 0 : 0.5 * Math.exp(-0.5 * x * x) * scaledErfc(Math.abs(z));
            double value = z >= 0 ? blurred : Math.exp(ratio * (x + 0.5 * ratio)) - blurred;
            counts[i] += widths[i] * area / slope * value;
        }
    }

    private void addStep(double centre, double sigma, double height, double[] counts) {
        if (height == 0) {
            return;
        }
        int start = index(centre - SIGMAS * sigma);
        int end = index(centre + SIGMAS * sigma);
        for (int i = index(DISCRIMINATOR); i < start; i++) {
            counts[i] += widths[i] * height;
        }
        for (int i = start; i < end; i++) {
            counts[i] += widths[i] * height * shareAbove((energies[i] - centre) / sigma);
        }
    }

    /**
     * {@code exp(z * z) * erfc(z)} for {@code z >= 0}: formula 7.1.26 of Abramowitz and Stegun, then the continued
     * fraction. The library's erfc sums a series, which is too slow here, and underflows where this does not.
     */
    private static double scaledErfc(double z) {
        if (z > 2.5) {
            return 1 / (Math.sqrt(Math.PI) * (z + 0.5 / (z + 1 / (z + 1.5 / (z + 2 / (z + 2.5 / z))))));
        }
        double t = 1 / (1 + 0.3275911 * z);
        return t * (0.254829592 + t * (-0.284496736 + t * (1.421413741 + t * (-1.453152027 + t * 1.061405429))));
    }
}
