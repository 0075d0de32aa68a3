package org.csid.tools.internal.simulate;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.csid.tools.internal.simulate.Tube.Ray;

/** The tube's lines and continuum as a stack of layers scatters them, elastically and by the Compton effect. */
final class Scattering {
    private static final double ANGLE = Math.PI / 2 + Detector.TAKE_OFF_RADIANS;

    /** The continuum is a comb of peaks this far apart in keV, and so wide that it shows no ripple. */
    private static final double COMB_STEP = 0.15;

    private static final double COMB_BLUR = 0.1;

    /** As shares of the energy: the electrons' motion widens a Compton peak, and the inner ones give it wings. */
    private static final double COMPTON_BLUR = 0.009;

    private static final double COMPTON_WINGS = 0.006;
    private static final double COMPTON_SLOWED = 0.15;

    /**
     * One way from the tube to the detector.
     *
     * @param incoming the photon's energy before it is scattered
     * @param photons by element, those that 1 g/cm2 sends into a steradian
     */
    private record Way(double incoming, Peak peak, IntToDoubleFunction photons) {}

    private final List<Way> ways = new ArrayList<>();
    private final PigmentTable yields;
    private final PigmentTable depths;

    /** @param highest the energy in keV beyond which nothing is recorded */
    Scattering(double highest) {
        for (String family : List.of("K", "L")) {
            Tube.lines(family).forEach(ray -> ways.add(rayleigh("Rayleigh " + family, ray)));
            Tube.lines(family).forEach(ray -> ways.add(compton(family.equals("K") ? "Compton K" : "Rayleigh L", ray)));
        }
        double end = Math.min(Tube.KILOVOLTS, highest + 4 * COMB_STEP);
        for (int tooth = 0; Tube.SOFTEST + tooth * COMB_STEP < end; tooth++) {
            ways.add(continuum(Tube.SOFTEST + tooth * COMB_STEP));
        }
        yields = new PigmentTable(
                ways.size(),
                (element, i) -> ways.get(i).photons.applyAsDouble(element)
                        * Detector.efficiency(ways.get(i).peak.energy()));
        depths = new PigmentTable(
                ways.size(),
                (element, i) -> PigmentTable.inward(element, ways.get(i).incoming)
                        + PigmentTable.outward(element, ways.get(i).peak.energy()));
    }

    List<Peak> peaks() {
        return ways.stream().map(Way::peak).toList();
    }

    /** The counts of each peak, for a steradian of detector. Layers run from the top down. */
    double[] of(List<Paint> layers) {
        double[] counts = new double[ways.size()];
        double[] above = new double[counts.length];
        Arrays.fill(above, 1);
        for (Paint layer : layers) {
            double[] yield = yields.of(layer);
            double[] depth = depths.of(layer);
            for (int i = 0; i < counts.length; i++) {
                double passing = Math.exp(-depth[i]);
                counts[i] += above[i] * yield[i] * (1 - passing) / depth[i];
                above[i] *= passing;
            }
        }
        return counts;
    }

    private static Way rayleigh(String source, Ray ray) {
        return new Way(
                ray.energy(),
                new Peak(source, ray.energy(), 0, 0, 0),
                element -> ray.photons() * Xraylib.DCS_Rayl(element, ray.energy(), ANGLE));
    }

    private static Way compton(String source, Ray ray) {
        double energy = Xraylib.ComptonEnergy(ray.energy(), ANGLE);
        return new Way(
                ray.energy(),
                new Peak(source, energy, COMPTON_WINGS * energy, COMPTON_BLUR * energy, COMPTON_SLOWED),
                element -> ray.photons() * Xraylib.DCS_Compt(element, ray.energy(), ANGLE));
    }

    /** Both kinds of scatter that end at one energy. On the way in, Compton photons are absorbed like the others. */
    private static Way continuum(double energy) {
        double harder = 1 / (1 / energy - (1 - Math.cos(ANGLE)) / Xraylib.MEC2);
        double elastic = COMB_STEP * Tube.continuum(energy);
        double inelastic = COMB_STEP * Math.pow(harder / energy, 2) * Tube.continuum(harder);
        return new Way(
                energy,
                new Peak("Continuum", energy, 0, COMB_BLUR, 0),
                element -> elastic * Xraylib.DCS_Rayl(element, energy, ANGLE)
                        + inelastic * Xraylib.DCS_Compt(element, harder, ANGLE));
    }
}
